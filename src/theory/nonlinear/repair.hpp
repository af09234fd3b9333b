// Exact models from the linear one.
#pragma once

#include "theory/nonlinear/abstraction.hpp"

namespace tollens::internal::nonlinear {

/// A *base* unknown keeps its value, unless it is given another. All that an operator of arithmetic makes of
/// those is computed exactly, except where the operator leaves its result open.
class Repair {
 public:
  Repair(TermStore& store, Budget& budget, const arith::LinearTheory& linear)
      : store_(store), budget_(budget), linear_(linear) {}

  /// Before any value is asked for.
  void give(Term unknown, Term value) { given_.set(unknown, value); }
  /// Whether all comparisons hold, if need be after some equations were solved for an unknown each; and
  /// shared terms are equal just if their values are the same term. Arrays and datatypes can hold no closed
  /// forms.
  bool succeeds(const Abstraction& model, bool hasStructures);
  /// A number, a root or a closed form. It throws ApiUnsupportedException if that cannot be decided.
  Term valueOf(Term term);

 private:
  Term baseValueOf(Term unknown);
  Term takenBranchOf(Term meaning);
  Term apply(Kind kind, Term a, Term b);
  // These two may leave an algebraic number as a closed form.
  Term resultOf(Term root);
  Term resultOf(const LinearSum& sum);
  bool solve(const LinearSum& equation, const TermSet& barred);
  bool satisfy(const Abstraction& model);
  bool identifySharedValues(bool hasStructures);

  TermStore& store_;
  Budget& budget_;
  const arith::LinearTheory& linear_;
  TermMap<Term> given_;
  TermMap<Term> values_;
  TermSet solved_;
};

}  // namespace tollens::internal::nonlinear
