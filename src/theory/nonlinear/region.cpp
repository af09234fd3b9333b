#include "theory/nonlinear/region.hpp"

#include <algorithm>

namespace tollens::internal::nonlinear {
namespace {

/// Integers first, then fractions, then irrationals; each by their size.
std::tuple<int, std::int64_t, Rational> complexityOf(const RealAlgebraic& value) {
  if (!value.isRational()) return {2, std::ssize(value.minimalPolynomial()), 0};
  return {value.isInteger() ? 0 : 1, value.rational().denominator().magnitude(), value.rational().abs()};
}

}  // namespace

bool Survey::precedes(Cut a, Cut b) {
  if (a.value == nullptr || b.value == nullptr) {
    const auto rank = [](Cut cut) { return cut.value != nullptr ? 0 : cut.isAfter ? 1 : -1; };
    return rank(a) < rank(b);
  }
  const std::strong_ordering order = *a.value <=> *b.value;
  return order != 0 ? order < 0 : !a.isAfter && b.isAfter;
}

bool Survey::contains(const Gap& gap, const RealAlgebraic& value) {
  return precedes(gap.start, {&value, true}) && precedes({&value, false}, gap.end);
}

Survey::Survey(std::span<const Region> regions) {
  std::vector<std::pair<Gap, const Region*>> spans;
  spans.reserve(regions.size());
  for (const Region& region : regions) {
    const Cut start = region.lower ? Cut{&region.lower->value, !region.isPoint} : Cut{nullptr, false};
    const Cut end = region.upper ? Cut{&region.upper->value, region.isPoint} : Cut{nullptr, true};
    spans.emplace_back(Gap{start, end}, &region);
  }
  std::ranges::stable_sort(spans, precedes, [](const auto& span) { return span.first.start; });
  const Cut infinity{nullptr, true};
  Cut reached{nullptr, false};
  for (auto next = spans.begin(); precedes(reached, infinity);) {
    const Region* best = nullptr;
    Cut farthest = reached;
    for (; next != spans.end() && !precedes(reached, next->first.start); ++next) {
      if (!precedes(farthest, next->first.end)) continue;
      farthest = next->first.end;
      best = next->second;
    }
    if (best != nullptr) {
      covering_.push_back(best);
    } else {
      farthest = next != spans.end() ? next->first.start : infinity;
      gaps_.push_back({reached, farthest});
    }
    reached = farthest;
  }
}

RealAlgebraic Survey::choose(const RealAlgebraic& hint, bool wantsInteger) const {
  const bool suits = wantsInteger ? hint.isInteger() : hint.isRational();
  std::optional<RealAlgebraic> best;
  const auto offer = [&](const RealAlgebraic& value) {
    if (!best || complexityOf(value) < complexityOf(*best)) best = value;
  };
  for (const Gap& gap : gaps_) {
    if (suits && contains(gap, hint)) return hint;
    const bool isPoint =
        gap.start.value != nullptr && gap.end.value != nullptr && *gap.start.value == *gap.end.value;
    // An inner point lies on no root, and so makes a wider cell.
    const RealAlgebraic inner = isPoint ? *gap.start.value : simplestBetween(gap.start.value, gap.end.value);
    offer(inner);
    for (const RealAlgebraic* edge : {gap.start.value, gap.end.value}) {
      if (edge != nullptr && edge->isInteger() && (wantsInteger || !inner.isInteger()) &&
          contains(gap, *edge))
        offer(*edge);
    }
  }
  return *best;
}

}  // namespace tollens::internal::nonlinear
