// Concrete values, and keeping the values of shared terms apart.
#include "theory/arith/linear_theory.hpp"

namespace tollens::internal::arith {

DeltaRational LinearTheory::valueOf(const Affine& affine) const {
  DeltaRational total{affine.constant};
  for (const auto& [var, coefficient] : affine.sum) total.addProduct(coefficient, simplex_.value(var));
  return total;
}

/// Chooses δ so small that every bound holds, and that shared terms with different values stay different.
void LinearTheory::buildModel() {
  delta_ = 1;
  const auto keepOrder = [&](const DeltaRational& low, const DeltaRational& high) {
    if (low.delta <= high.delta) return;
    const Rational crossing = (high.real - low.real) / (low.delta - high.delta);
    if (delta_ >= crossing) delta_ = 1 / (1 / crossing + 1).floor();
  };
  budget_.spend(simplex_.size() + 8 * shared_.size());
  for (Var var = 0; var < simplex_.size(); ++var) {
    if (const DeltaRational* lower = simplex_.limit(var, kLower)) keepOrder(*lower, simplex_.value(var));
    if (const DeltaRational* upper = simplex_.limit(var, kUpper)) keepOrder(simplex_.value(var), *upper);
  }
  std::vector<DeltaRational> values;
  values.reserve(shared_.size());
  for (const Affine& affine : shared_) values.push_back(valueOf(affine));
  if (std::ranges::all_of(values, [](const DeltaRational& value) { return value.delta.isZero(); })) return;
  std::ranges::sort(values);
  for (std::size_t i = 1; i < values.size(); ++i) keepOrder(values[i - 1], values[i]);
}

Rational LinearTheory::numberOf(Term term) const {
  const DeltaRational exact = sharedIndex_.contains(term) ? valueOf(shared_[sharedIndex_[term] - 1])
                                                          : simplex_.value(variableOf_[term] - 1);
  return exact.delta.isZero() ? exact.real : exact.real + exact.delta * delta_;
}

Term LinearTheory::value(Term term) const {
  return override_ ? override_(term) : store_.makeNumber(store_.sort(term), numberOf(term));
}

bool LinearTheory::separate(std::span<const TermPair> pairs) {
  if (override_) return false;
  const Tableau& tableau = simplex_.tableau();
  const auto move = [&](const Summand& summand) {
    if (!tableau.isBasic(summand.var)) return nudge(summand.var);
    return std::ranges::any_of(tableau.row(summand.var),
                               [&](const Tableau::Entry& entry) { return nudge(entry.var); });
  };
  bool moved = false;
  for (const auto& [a, b] : pairs) {
    const Affine& left = shared_[sharedIndex_[a] - 1];
    const Affine& right = shared_[sharedIndex_[b] - 1];
    if (valueOf(left) != valueOf(right)) continue;
    moved |= std::ranges::any_of(left.sum, move) || std::ranges::any_of(right.sum, move);
  }
  return moved;
}

/// Moves a non-basic variable by a random amount that keeps all bounds, and all integers whole.
bool LinearTheory::nudge(Var var) {
  if (simplex_.isFixed(var)) return false;
  Rational rates = simplex_.isInteger(var) ? 1 : 0;
  for (const Occurrence use : simplex_.tableau().column(var)) {
    if (simplex_.isInteger(use.row)) rates = Rational::gcd(rates, simplex_.tableau().coefficient(use));
  }
  const auto spread = static_cast<std::uint32_t>(16 * shared_.size());
  for (const Side side : {kUpper, kLower}) {
    const auto room = simplex_.room(var, side);
    if (room && room->real.sign() <= 0) continue;
    const Rational step = !rates.isZero()               ? 1 / rates
                          : room && room->real < spread ? room->real / (spread + 1)
                                                        : 1;
    const Rational most = room ? std::min<Rational>((*room / step).floor(), spread) : spread;
    if (most < 1) continue;
    const Rational amount = step * (1 + random_.below(most.toSmallInteger()));
    simplex_.shift(var, {side == kUpper ? amount : -amount});
    return true;
  }
  return false;
}

}  // namespace tollens::internal::arith
