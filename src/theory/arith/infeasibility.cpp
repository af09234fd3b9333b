// Simplex on the sum of infeasibilities (King, Barrett and Dutertre, 2013). No step makes that sum worse,
// where repairing one row at a time may wander for very long.
#include <algorithm>

#include "theory/arith/simplex.hpp"

namespace tollens::internal::arith {

/// Nothing if it gives up. Floating point pays only where the numbers are big.
std::optional<bool> Simplex::minimizeInfeasibility(std::size_t mostSteps) {
  const bool isUnderTest = patience_ == 1;
  bool mayApproximate = approximates_;
  for (std::size_t step = 0; step < mostSteps; ++step) {
    const std::vector<Var> violated = violatedVariables();
    if (violated.empty() || budget_.work() >= pauseAt_) return true;
    if (mayApproximate && (isUnderTest || haveBigNumbers(violated))) {
      mayApproximate = false;
      followApproximation();
      continue;
    }
    for (const Var basic : violated) {
      if (chooseEntering(basic, *violatedSide(basic), true)) continue;
      explainRow(basic, *violatedSide(basic));
      return false;
    }
    const Sum gradient = gradientOf(violated);
    const Summand* best = nullptr;
    for (const Summand& candidate : gradient) {
      if (!canMove(candidate.var, scaled(kUpper, candidate.coefficient))) continue;
      if (best == nullptr || tableau_.column(candidate.var).size() < tableau_.column(best->var).size())
        best = &candidate;
    }
    if (best == nullptr) {
      conflict_.clear();
      for (const Var basic : violated) conflict_.push_back({boundOf(basic, *violatedSide(basic)), 1});
      for (const auto& [var, slope] : gradient)
        conflict_.push_back({boundOf(var, scaled(kUpper, slope)), slope.abs()});
      return false;
    }
    ++statistics_[Counter::InfeasibilitySteps];
    advance(best->var, best->coefficient);
  }
  return std::nullopt;
}

std::vector<Var> Simplex::violatedVariables() {
  std::erase_if(suspects_,
                [&](Var var) { return !(variables_[var].suspect = violatedSide(var).has_value()); });
  std::ranges::make_heap(suspects_, std::greater{});
  return suspects_;
}

/// How fast raising each non-basic variable reduces the sum.
Sum Simplex::gradientOf(const std::vector<Var>& violated) {
  gradient_.resize(size());
  Sum gradient;
  for (const Var basic : violated) {
    const Rational direction = *violatedSide(basic) == kLower ? 1 : -1;
    budget_.spend(3 * tableau_.row(basic).size());
    for (const Tableau::Entry& entry : tableau_.row(basic)) {
      if (gradient_[entry.var].isZero()) gradient.push_back({entry.var, 0});
      gradient_[entry.var].addProduct(direction, entry.coefficient);
    }
  }
  for (Summand& summand : gradient) std::swap(summand.coefficient, gradient_[summand.var]);
  std::erase_if(gradient, [](const Summand& summand) { return summand.coefficient.isZero(); });
  return gradient;
}

/// Moves a variable for as long as the sum falls and no satisfied bound breaks.
void Simplex::advance(Var entering, const Rational& slope) {
  retireIdleRows(entering);
  const Side direction = scaled(kUpper, slope);
  std::vector<Breakpoint> breakpoints;
  const auto consider = [&](Var var, const Rational& rate) {
    const Side ahead = scaled(direction, rate);
    const auto violated = violatedSide(var);
    const auto distanceTo = [&](Side side) {
      return (*limit(var, side) - value(var)) / (direction == kUpper ? rate : -rate);
    };
    if (violated == opposite(ahead)) breakpoints.push_back({distanceTo(*violated), var, rate.abs()});
    if (violated != ahead && boundOf(var, ahead) != 0) breakpoints.push_back({distanceTo(ahead), var, 0});
  };
  consider(entering, 1);
  for (const Occurrence use : tableau_.column(entering)) consider(use.row, tableau_.coefficient(use));
  budget_.spend(10 * breakpoints.size());
  std::ranges::stable_sort(breakpoints, {}, &Breakpoint::step);

  Rational remaining = slope.abs();
  const auto stop = std::ranges::find_if(breakpoints, [&](const Breakpoint& point) {
    return point.slopeLoss.isZero() || (remaining -= point.slopeLoss).sign() <= 0;
  });
  shift(entering, direction == kUpper ? stop->step : DeltaRational{} - stop->step);
  if (stop->var == entering) return;
  const auto column = tableau_.column(entering);
  pivot(stop->var, std::ranges::find(column, stop->var, &Occurrence::row)->inRow);
}

}  // namespace tollens::internal::arith
