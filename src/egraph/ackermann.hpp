// Dynamic Ackermann lemmas (de Moura and Bjørner, 2007). A congruence that keeps occurring in explanations
// becomes a clause. Its new atoms let the search learn what the atoms of the input cannot express.
#pragma once

#include <unordered_map>
#include <vector>

#include "egraph/theory.hpp"

namespace tollens::internal {

class AckermannLemmas {
 public:
  explicit AckermannLemmas(TheoryContext& context);

  /// An explanation used the congruence of two applications.
  void noteCongruence(Term a, Term b);
  void noteConflict() { ++conflicts_; }

  /// Sends the lemmas that are due, within a quota that grows with the conflicts.
  void flush();
  /// For when terms go away.
  void clear();

 private:
  TheoryContext& context_;
  std::uint32_t threshold_;
  std::unordered_map<std::uint64_t, std::uint32_t> hits_;
  std::vector<std::pair<Term, Term>> due_;
  std::uint64_t conflicts_ = 0;
  std::uint64_t sent_ = 0;
};

}  // namespace tollens::internal
