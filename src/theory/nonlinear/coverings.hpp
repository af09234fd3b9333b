// Cylindrical algebraic coverings (Ábrahám, Davenport, England and Kremer, 2021), which decide a conjunction
// over the reals. An integer variable also excludes the space between two integers.
#pragma once

#include "algebra/allowance.hpp"
#include "algebra/real_algebraic.hpp"
#include "base/statistics.hpp"
#include "theory/nonlinear/problem.hpp"

namespace tollens::internal::nonlinear {

struct CoveringResult {
  /// The positions of atoms without a common solution: a minimal set, if the allowance sufficed to show that.
  std::vector<std::uint32_t> conflict;
  std::vector<algebra::RealAlgebraic> values;  ///< If there is no conflict.
};

/// For the conjunction of all the problem's atoms. The hints are tried first, and the attempt chooses the
/// order of the variables. Throws as the allowance does.
CoveringResult decideByCoverings(const Problem& problem, std::span<const Rational> hints,
                                 std::uint64_t attempt, algebra::Allowance& allowance,
                                 Statistics& statistics);

}  // namespace tollens::internal::nonlinear
