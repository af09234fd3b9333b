// What FLINT is used for. The routines may live in a module with a runtime of its own, so they throw nothing.
#pragma once

#include "algebra/allowance.hpp"
#include "algebra/polynomial.hpp"
#include "algebra/real_algebraic.hpp"

namespace tollens::internal::algebra::flint {

enum class Outcome : std::uint8_t { Done, Refused, OutOfMemory };

/// All coefficients must be integers.
struct Routines {
  Outcome (*factor)(const Polynomial& p, Allowance& allowance, std::vector<Polynomial>& factors);
  /// Without `q`, the discriminant. Either is right up to its sign.
  Outcome (*resultant)(const Polynomial& p, const Polynomial* q, Variable x, Allowance& allowance,
                       Polynomial& result);
  /// In no order.
  Outcome (*isolate)(const Coefficients& p, Allowance& allowance, std::vector<IsolatedRoot>& roots);
};

const Routines& routines();

}  // namespace tollens::internal::algebra::flint
