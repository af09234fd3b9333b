// The primal simplex method. It starts from any feasible point, which need not be a vertex.
#include <algorithm>
#include <cmath>

#include "theory/arith/simplex.hpp"

namespace tollens::internal::arith {

/// Bland's rule takes over while no step gains anything, so it cannot cycle.
std::optional<std::vector<Rational>> Simplex::maximize(Var slack) {
  if (isDormant(slack)) wake(slack);
  for (std::size_t stalled = 0;;) {
    const auto position = stalled > patience_ ? chooseEntering(slack, kLower, true) : steepestEdge(slack);
    if (!position) return std::nullopt;
    const Var entering = tableau_.row(slack)[*position].var;
    const Side direction = scaled(kUpper, tableau_.row(slack)[*position].coefficient);
    const auto column = tableau_.column(entering);
    const std::optional<Breakpoint> stop = firstBreakpoint(entering, direction);
    if (!stop) {
      std::vector<Rational> rates(size());
      rates[entering] = direction == kUpper ? 1 : -1;
      for (const Occurrence use : column) rates[use.row] = rates[entering] * tableau_.coefficient(use);
      return rates;
    }
    ++statistics_[Counter::OptimizationPivots];
    stalled = stop->step.sign() == 0 ? stalled + 1 : 0;
    shift(entering, direction == kUpper ? stop->step : DeltaRational{} - stop->step);
    if (stop->var != entering)
      tableau_.pivot(stop->var, std::ranges::find(column, stop->var, &Occurrence::row)->inRow);
  }
}

/// The position in the row of the variable that gains most for the distance that all move (Goldfarb and
/// Reid). The norms are computed afresh, which costs less than one exact pivot. Their rounding cannot make it
/// wrong.
std::optional<std::uint32_t> Simplex::steepestEdge(Var slack) const {
  const auto row = tableau_.row(slack);
  std::optional<std::uint32_t> best;
  double steepest = 0;
  for (std::uint32_t i = 0; i < row.size(); ++i) {
    budget_.charge(2);
    if (!canMove(row[i].var, scaled(kUpper, row[i].coefficient))) continue;
    double squares = 1;
    for (const Occurrence use : tableau_.column(row[i].var)) {
      const double rate = use.row == slack ? 0 : tableau_.coefficient(use).toDouble();
      squares += rate * rate;
    }
    budget_.charge(2 * tableau_.column(row[i].var).size());
    const double slope = std::abs(row[i].coefficient.toDouble()) / std::sqrt(squares);
    if (best && !(slope > steepest)) continue;
    best = i;
    steepest = slope;
  }
  return best;
}

/// Of those with the least step, that of the least variable.
std::optional<Simplex::Breakpoint> Simplex::firstBreakpoint(Var entering, Side direction) const {
  std::optional<Breakpoint> first;
  const auto consider = [&](Var var, const Rational& rate) {
    const DeltaRational* const bound = limit(var, scaled(direction, rate));
    if (bound == nullptr) return;
    DeltaRational step = (*bound - value(var)) / (direction == kUpper ? rate : -rate);
    if (!first || step < first->step || (step == first->step && var < first->var))
      first = {std::move(step), var, 0};
  };
  budget_.spend(4 + 4 * tableau_.column(entering).size());
  consider(entering, 1);
  for (const Occurrence use : tableau_.column(entering)) consider(use.row, tableau_.coefficient(use));
  return first;
}

}  // namespace tollens::internal::arith
