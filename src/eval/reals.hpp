// Arithmetic on numbers, roots and closed forms.
#pragma once

#include "base/budget.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

struct RealResult {
  Term term;
  /// Else the term is still to be evaluated: it is an undefined case, or the meaning of a derived operator.
  bool isFinal = true;
};

/// For any operator of arithmetic, `=` and `distinct`. The result is exact, and algebraic unless a
/// transcendental function took part. Throws ApiUnsupportedException for any other operator, and for a
/// comparison of closed forms that cannot be decided.
RealResult applyToReals(TermStore& store, Kind kind, Terms operands, Budget& budget);

/// The sign of the first minus the second. It throws likewise.
int compareReals(TermStore& store, Term a, Term b, Budget& budget);

}  // namespace tollens::internal
