#include "theory/arith/approximate_simplex.hpp"

#include <algorithm>

namespace tollens::internal::arith {
namespace {

constexpr double kFeasibility = 1e-9;  ///< Relative to the bound, unless that is small.
constexpr double kLeastSlope = 1e-9;
constexpr double kLeastPivot = 1e-9;  ///< Relative to the largest entry of its column.
constexpr double kNearStep = 1e-9;

double toleranceAt(double bound) { return kFeasibility * (1 + std::abs(bound)); }

}  // namespace

ApproximateSimplex::ApproximateSimplex(Var size, Budget& budget)
    : budget_(budget), tableau_(budget), variables_(size), gradient_(size) {
  tableau_.resize(size);
}

void ApproximateSimplex::setVariable(Var var, double value, double lower, double upper) {
  variables_[var] = {value, lower, upper};
}

void ApproximateSimplex::addRow(Var basic, std::span<const Tableau::Entry> row) {
  std::vector<BasicSummand<Approximation>> sum;
  for (const Tableau::Entry& entry : row) sum.push_back({entry.var, entry.coefficient.toDouble()});
  tableau_.addRow(basic, sum);
}

bool ApproximateSimplex::run(std::size_t mostSteps) {
  for (std::size_t step = 0; step < mostSteps; ++step) {
    computeGradient();
    const std::optional<Var> entering = steepestEdge();
    if (!entering) return true;
    if (!advance(*entering)) return false;
  }
  return false;
}

int ApproximateSimplex::violationOf(Var var) const {
  const auto& [value, lower, upper, place] = variables_[var];
  return value < lower - toleranceAt(lower) ? -1 : value > upper + toleranceAt(upper) ? 1 : 0;
}

void ApproximateSimplex::computeGradient() {
  std::ranges::fill(gradient_, 0);
  budget_.spend(variables_.size());
  for (Var var = 0; var < variables_.size(); ++var) {
    const int violation = isBasic(var) ? violationOf(var) : 0;
    if (violation == 0) continue;
    budget_.charge(tableau_.row(var).size());
    for (const auto& entry : tableau_.row(var)) gradient_[entry.var] -= violation * entry.coefficient.value;
  }
}

/// The gain for each unit of distance, over the square of the rows that a pivot would change.
std::optional<Var> ApproximateSimplex::steepestEdge() const {
  std::optional<Var> best;
  double bestMerit = 0;
  for (Var var = 0; var < variables_.size(); ++var) {
    const double slope = gradient_[var];
    const Variable& own = variables_[var];
    const bool canMove = slope > 0 ? own.value < own.upper : own.value > own.lower;
    if (std::abs(slope) <= kLeastSlope || !canMove || slope * slope <= bestMerit) continue;
    double length = 1;
    for (const auto use : tableau_.column(var)) length += std::pow(tableau_.coefficient(use).value, 2);
    budget_.charge(tableau_.column(var).size());
    if (slope * slope <= bestMerit * length) continue;
    bestMerit = slope * slope / length;
    best = var;
  }
  return best;
}

/// Each bound that a variable crosses ahead lowers the slope by its rate.
std::vector<ApproximateSimplex::Breakpoint> ApproximateSimplex::breakpointsOf(Var entering,
                                                                              double direction) const {
  double largest = 0;
  for (const auto use : tableau_.column(entering))
    largest = std::max(largest, std::abs(tableau_.coefficient(use).value));
  std::vector<Breakpoint> breakpoints;
  for (const auto use : tableau_.column(entering)) {
    const double rate = direction * tableau_.coefficient(use).value;
    const Variable& moved = variables_[use.row];
    const int violation = violationOf(use.row) * (rate > 0 ? 1 : -1);
    const auto add = [&](Place place) {
      const double step = ((place == Place::AtLower ? moved.lower : moved.upper) - moved.value) / rate;
      if (std::isfinite(step)) breakpoints.push_back({std::max(step, 0.0), std::abs(rate), use.row, place});
    };
    if (std::abs(rate) < kLeastPivot * largest || violation > 0) continue;
    if (violation < 0) add(rate > 0 ? Place::AtLower : Place::AtUpper);
    add(rate > 0 ? Place::AtUpper : Place::AtLower);
  }
  budget_.spend(4 * breakpoints.size());
  std::ranges::stable_sort(breakpoints, {}, &Breakpoint::step);
  return breakpoints;
}

/// To the least sum along the edge. Of the breakpoints there, the largest pivot is the most stable. Returns
/// false if rounding has made the edge endless.
bool ApproximateSimplex::advance(Var entering) {
  Variable& own = variables_[entering];
  const bool rises = gradient_[entering] > 0;
  const double direction = rises ? 1 : -1;
  const std::vector<Breakpoint> breakpoints = breakpointsOf(entering, direction);
  Breakpoint stop{direction * ((rises ? own.upper : own.lower) - own.value), 0, entering,
                  rises ? Place::AtUpper : Place::AtLower};
  double slope = std::abs(gradient_[entering]) * (1 - kLeastSlope);
  const auto last =
      std::ranges::find_if(breakpoints, [&](const Breakpoint& point) { return (slope -= point.rate) <= 0; });
  if (last != breakpoints.end() && last->step < stop.step) {
    for (const Breakpoint& point : breakpoints) {
      if (std::abs(point.step - last->step) <= kNearStep * last->step && point.rate > stop.rate) stop = point;
    }
  }
  if (!std::isfinite(stop.step)) return false;
  own.value += direction * stop.step;
  for (const auto use : tableau_.column(entering))
    variables_[use.row].value += direction * stop.step * tableau_.coefficient(use).value;
  Variable& stopped = variables_[stop.var];
  stopped.place = stop.place;
  stopped.value = stop.place == Place::AtLower ? stopped.lower : stopped.upper;
  const auto column = tableau_.column(entering);
  if (stop.var != entering)
    tableau_.pivot(stop.var, std::ranges::find(column, stop.var, &Occurrence::row)->inRow);
  return true;
}

}  // namespace tollens::internal::arith
