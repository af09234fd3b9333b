// Guesses of sorts, as their text. A wrong guess only wastes a candidate, which the parser rejects.
#pragma once

#include <map>

#include "cli/shrink/tree.hpp"

namespace tollens::cli::reduction {

/// What the operator table says.
class Operators {
 public:
  Operators();

  /// Of a literal, or of an operator's application, given `sorts` of its operands. Empty if unknown.
  std::string sortOf(const Tree& tree, Node term, std::span<const std::string> sorts) const;
  bool takesAnyNumber(std::string_view symbol) const;

 private:
  struct Row {
    std::vector<std::string> operands;
    std::string result;
    bool takesAnyNumber;
  };

  std::map<std::string, Row, std::less<>> rows_;
};

/// At most two, the simplest first.
std::vector<std::string> literalsOf(const std::string& sort);

}  // namespace tollens::cli::reduction
