// Finite model finding: the search first tries to give each quantified sort one element, then two, and so on.
#pragma once

#include <map>
#include <set>

#include "egraph/egraph.hpp"

namespace tollens::internal {

/// Under a guard, each term equals one of the first so many constants of its sort; the n-th term, one of the
/// first n. No clause has the guard positively, so no refutation uses those that have it negated.
class SizeBound {
 public:
  SizeBound(TheoryContext& context, const EGraph& egraph) : context_(context), egraph_(egraph) {}

  /// To be decided before all else; null if it is assigned.
  Lit decision() const { return guard_ && context_.core.value(guard_) == Truth::Unset ? guard_ : Lit{}; }
  std::uint32_t size() const { return size_; }
  /// On a full assignment: whether the terms of these sorts keep the bound, and `limits` are asserted under
  /// it. If not, the search has more to do.
  bool check(const std::set<Sort>& sorts, Terms terms, Terms limits);
  /// Those that the e-graph has.
  std::vector<Term> constants() const;

 private:
  Term constant(Sort sort, std::uint32_t number) const;

  TheoryContext& context_;
  const EGraph& egraph_;
  Lit guard_;
  std::uint32_t size_ = 1;
  TermSet limits_;
  std::map<Sort, std::uint32_t> bounded_;  ///< How many terms have their lemma.
};

}  // namespace tollens::internal
