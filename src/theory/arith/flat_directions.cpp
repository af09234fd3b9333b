// Branching across the directions in which the problem is flat, as in Lenstra's algorithm for a fixed
// dimension. A thin slanted region crosses few planes of a reduced basis, however many it crosses of each
// variable.
#include <algorithm>
#include <map>

#include "theory/arith/integer_search.hpp"
#include "theory/arith/lattice_reduction.hpp"

namespace tollens::internal::arith {
namespace {

constexpr std::size_t kMostDimensions = 24;
constexpr std::size_t kMostSlabs = 64;
/// Stands in for the width of a direction that no slab limits.
constexpr double kUnlimitedWidth = 1e7;

}  // namespace

/// A step along a free variable of the equations is as long as the share of each slab that it crosses.
void IntegerSearch::branchOnFlatDirection(Advice& advice) {
  Diophantine lattice(simplex_, budget_);
  if (Advice ignored; !solveEquations(lattice, ignored)) return;
  std::map<Var, std::vector<double>> steps;
  std::size_t slabs = 0;
  for (Var var = 0; var < simplex_.size() && slabs < kMostSlabs; ++var) {
    const auto width = rangeOf(var);
    if (!width || width->isZero() || (!simplex_.isSlack(var) && *width > 1)) continue;
    const Expression reduced = lattice.reduce(expressionOf(var));
    if (!lattice.isIntegral(reduced.sum)) continue;
    for (const auto& [free, coefficient] : reduced.sum) {
      steps[free].resize(kMostSlabs + kMostDimensions);
      steps[free][slabs] = (coefficient / *width).toDouble();
    }
    ++slabs;
    if (steps.size() > kMostDimensions) return;
  }
  std::vector<Var> frees;
  std::vector<std::vector<double>> basis;
  for (auto& [free, step] : steps) {
    step.resize(slabs + steps.size());
    step[slabs + frees.size()] = 1 / kUnlimitedWidth;
    frees.push_back(free);
    basis.push_back(std::move(step));
  }
  const auto coordinates = reducedCoordinates(std::move(basis), budget_);
  for (auto row = coordinates.rbegin(); row != coordinates.rend(); ++row) {
    Expression direction;
    for (std::size_t i = 0; i < frees.size(); ++i) {
      if (!(*row)[i].isZero()) direction.sum.push_back({frees[i], (*row)[i]});
    }
    if (branchOnSum(lattice.overOriginals(std::move(direction)).sum, Inference::FlatBranch, advice)) return;
  }
}

}  // namespace tollens::internal::arith
