// A long run of pivots is made in floating point, and only the basis at its end is reached exactly (King,
// Barrett and Tinelli, "Leveraging linear and mixed integer programming for SMT"). A wrong basis only costs
// time.
#include <algorithm>
#include <limits>

#include "theory/arith/approximate_simplex.hpp"
#include "theory/arith/simplex.hpp"

namespace tollens::internal::arith {
namespace {

constexpr double kInfinitesimal = 1e-6;
constexpr std::size_t kStepsPerVariable = 3;

double approximate(const DeltaRational& number) {
  return number.real.toDouble() + kInfinitesimal * number.delta.toDouble();
}

}  // namespace

bool Simplex::haveBigNumbers(std::span<const Var> rows) const {
  return !std::ranges::all_of(rows, [&](Var basic) {
    return std::ranges::all_of(tableau_.row(basic), &Rational::isSmall, &Tableau::Entry::coefficient);
  });
}

void Simplex::followApproximation() {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  ApproximateSimplex guide(size(), budget_);
  for (Var var = 0; var < size(); ++var) {
    if (isDormant(var)) continue;
    const DeltaRational* const lower = limit(var, kLower);
    const DeltaRational* const upper = limit(var, kUpper);
    guide.setVariable(var, approximate(value(var)), lower != nullptr ? approximate(*lower) : -kInfinity,
                      upper != nullptr ? approximate(*upper) : kInfinity);
    if (tableau_.isBasic(var) && !isFree(var)) guide.addRow(var, tableau_.row(var));
  }
  if (!guide.run(kStepsPerVariable * size())) return;
  ++statistics_[Counter::ApproximateBases];
  adoptBasis(guide);
  for (Var var = 0; var < size(); ++var) {
    if (isDormant(var) || tableau_.isBasic(var)) continue;
    using enum ApproximateSimplex::Place;
    const auto place = guide.isBasic(var) ? Unmoved : guide.placeOf(var);
    if (const auto side =
            place == Unmoved ? violatedSide(var) : std::optional(place == AtLower ? kLower : kUpper))
      shift(var, *limit(var, *side) - value(var));
  }
}

/// By the pivots with the least fill first (Markowitz).
void Simplex::adoptBasis(const ApproximateSimplex& guide) {
  std::vector<Var> leaving;
  for (Var var = 0; var < size(); ++var) {
    if (tableau_.isBasic(var) && !isFree(var) && !guide.isBasic(var)) leaving.push_back(var);
  }
  while (!leaving.empty()) {
    budget_.spend(leaving.size());
    std::iter_swap(std::ranges::min_element(leaving, {}, [&](Var var) { return tableau_.row(var).size(); }),
                   leaving.end() - 1);
    const Var basic = leaving.back();
    leaving.pop_back();
    const auto row = tableau_.row(basic);
    const auto cost = [&](const Tableau::Entry& entry) {
      return guide.isBasic(entry.var) ? tableau_.column(entry.var).size() : SIZE_MAX;
    };
    const auto entering = std::ranges::min_element(row, {}, cost);
    if (entering == row.end() || cost(*entering) == SIZE_MAX) continue;
    const auto position = static_cast<std::uint32_t>(entering - row.begin());
    retireIdleRows(entering->var);
    pivot(basic, position);
  }
}

}  // namespace tollens::internal::arith
