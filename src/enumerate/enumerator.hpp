// The terms of a grammar, bottom up, in order of size.
#pragma once

#include <functional>

#include "base/budget.hpp"
#include "enumerate/grammar.hpp"

namespace tollens::internal {

/// Only the terms that the caller keeps become parts of larger ones. So to skip those that are equivalent to
/// an earlier one, after rewriting or on all samples, prunes all terms that contain them.
class Enumerator {
 public:
  enum class Verdict : std::uint8_t { Keep, Skip, Stop };
  using Handler = std::function<Verdict(NonTerminal, Term)>;

  Enumerator(TermStore& store, Budget& budget, Grammar grammar)
      : store_(store), budget_(budget), grammar_(std::move(grammar)), kept_(grammar_.sorts.size()) {}

  /// Offers all terms with one more operator or leaf than the last call did. False if it was stopped.
  bool grow(const Handler& handler);

 private:
  bool combine(const Production& production, std::size_t operand, std::size_t size, const Handler& handler);

  TermStore& store_;
  Budget& budget_;
  Grammar grammar_;
  std::size_t size_ = 0;
  std::vector<std::vector<std::vector<Term>>> kept_;  ///< By non-terminal and size.
  std::vector<Term> children_;
};

}  // namespace tollens::internal
