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

/// For any operator of arithmetic, `=` and `distinct`. The result is exact, but it is a closed form if a
/// transcendental function took part or its degree might be high. Throws ApiUnsupportedException for any
/// other operator, and for a comparison of transcendental numbers that cannot be decided.
RealResult applyToReals(TermStore& store, Kind kind, Terms operands, Budget& budget);

/// The value of a closed form without transcendental functions. Any other result stays as it is.
Term settleReal(TermStore& store, Term result, Budget& budget);

/// The sign of the first minus the second. It throws likewise.
int compareReals(TermStore& store, Term a, Term b, Budget& budget);

}  // namespace tollens::internal
