#pragma once

#include <vector>

#include "base/budget.hpp"
#include "base/rational.hpp"

namespace tollens::internal::arith {

/// Reduces the integer lattice whose basis vectors are `basis`, by the algorithm of Lenstra, Lenstra and
/// Lovász. Returns a unimodular matrix whose rows give the new coordinates of a point from its old ones.
/// Along the last rows, a ball crosses the fewest lattice planes. Rounding errors can only make the basis
/// worse.
std::vector<std::vector<Rational>> reducedCoordinates(std::vector<std::vector<double>> basis, Budget& budget);

}  // namespace tollens::internal::arith
