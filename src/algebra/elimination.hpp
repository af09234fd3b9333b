// Factors, resultants and real roots. All may throw as `Allowance::spend` does.
#pragma once

#include "algebra/allowance.hpp"
#include "algebra/polynomial.hpp"
#include "algebra/real_algebraic.hpp"

namespace tollens::internal::algebra {

/// Irreducible, primitive and different. A constant has none.
std::vector<Polynomial> factorsOf(Polynomial p, Allowance& allowance);

// These two are right up to a constant factor. The degree of `p` in `x` must be positive.
Polynomial resultantOf(Polynomial p, Polynomial q, Variable x, Allowance& allowance);
Polynomial discriminantOf(Polynomial p, Variable x, Allowance& allowance);

/// As polynomials in the divisor's highest variable, whose leading coefficient there must be constant.
Polynomial remainderOf(Polynomial p, const Polynomial& divisor, Allowance& allowance);

/// Of a polynomial in at most one variable: each once, in increasing order. A constant has none.
std::vector<RealAlgebraic> realRootsOf(Polynomial p, Allowance& allowance);

}  // namespace tollens::internal::algebra
