#include "theory/float/real_conversions.hpp"

#include "algebra/real_algebraic.hpp"
#include "eval/operations.hpp"
#include "term/expression.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

constexpr std::size_t kMostPartners = 100;

/// An infinity counts as one last place beyond the largest value.
Rational positionOf(const Float& x) {
  if (x.isFinite()) return x.toNumber();
  const Float largest = x.next(x.isNegative());
  return 2 * largest.toNumber() - largest.next(x.isNegative()).toNumber();
}

/// Whether it and the float below it have positions that are cheap to write out.
bool isAffordable(const Float& threshold) {
  return threshold.isModerate() && threshold.next(false).isModerate();
}

Float rounded(const TermStore& store, Format format, RoundingMode mode, Term real) {
  return Float::ofNumber(format, mode, store.real(real).lower());
}

}  // namespace

void RealConversions::send(Term formula) {
  context_.environment.budget.spend(1000);
  if (sent_.insert(formula))
    context_.lemmas.push_back({.formula = formula, .inference = Inference::RealConversion});
}

/// A change of sign, or to a format that is no smaller, is exact.
void RealConversions::lookThrough(const Link& link) {
  const Kind kind = store_.kind(link.asFloat);
  if (kind != FLOATINGPOINT_NEG && kind != FLOATINGPOINT_ABS && kind != FLOATINGPOINT_TO_FP_FROM_FP) return;
  const Expression source(store_, store_.children(link.asFloat).back());
  if (!link.floatValue.format().includes(formatOf(store_, store_.sort(source)))) return;
  const Expression real = source.apply(FLOATINGPOINT_TO_REAL);
  const Expression image = kind == FLOATINGPOINT_NEG   ? -real
                           : kind == FLOATINGPOINT_ABS ? real.apply(ABS)
                                                       : real;
  send(source.of(isFinite(store_, source)).implies(image.is(link.asReal)));
}

bool RealConversions::checkReal(const Link& link) {
  const Expression x(store_, link.asFloat);
  const Expression real = x.of(link.asReal);
  const Expression finite = x.of(isFinite(store_, x));
  const Format format = link.floatValue.format();
  if (!link.floatValue.isFinite()) {
    const std::size_t earlier = sent_.size();
    send(finite || real.is(openResultOf(store_, real)));
    return sent_.size() == earlier;
  }
  if (link.floatValue.isModerate() && link.realValue == number(link.floatValue)) return true;
  lookThrough(link);
  for (const Float& near : {link.floatValue, rounded(store_, format, kDownwards, link.realValue),
                            rounded(store_, format, kUpwards, link.realValue)}) {
    if (!near.isFinite() || !near.isModerate()) continue;
    const Expression known = x.of(makeFloat(store_, near));
    send(finite.implies(x.apply(FLOATINGPOINT_LEQ, known).is(real <= near.toNumber()) &&
                        known.apply(FLOATINGPOINT_LEQ, x).is(real >= near.toNumber())));
  }
  return false;
}

/// The condition on the real for its float to be at least the threshold, in the order that tells the zeros
/// apart.
Term RealConversions::reachesFrom(const Link& link, const Float& threshold) {
  const Expression real(store_, link.asReal);
  const Rational low = positionOf(threshold.next(false));
  const Rational high = positionOf(threshold);
  const auto reachesAt = [&](int quarters) {
    const RoundingMode mode = modeOf(encodingOf(store_, link.modeValue));
    return Float::ofNumber(threshold.format(), mode, low + (high - low) * Rational(quarters, 4)).rank() >=
           threshold.rank();
  };
  if (low == high) return real >= 0;
  if (reachesAt(0) || !reachesAt(4)) return booleanValue(reachesAt(0));
  if (reachesAt(1)) return real > low;
  if (!reachesAt(3)) return real >= high;
  return reachesAt(2) ? real >= (low + high) / 2 : real > (low + high) / 2;
}

bool RealConversions::checkRounding(const Link& link) {
  const Expression x(store_, link.asFloat);
  const Float right = floatOf(
      store_,
      applyOperator(store_, store_.kind(x), std::array{store_.child(x, 0), link.modeValue, link.realValue}));
  if (right == link.floatValue) return true;
  send(!x.apply(FLOATINGPOINT_IS_NAN));
  for (const Float& near : {right, link.floatValue}) {
    for (const Float& threshold : {near, near.next(true)}) {
      if (near.isNaN() || threshold.isNaN() || threshold.next(false).isNaN() || !isAffordable(threshold))
        continue;
      const Expression isAtLeast = threshold == Float::zero(threshold.format())
                                       ? x.apply(FLOATINGPOINT_IS_POS)
                                       : x.of(makeFloat(store_, threshold)).apply(FLOATINGPOINT_LEQ, x);
      send(x.of(link.mode).is(link.modeValue).implies(isAtLeast.is(reachesFrom(link, threshold))));
    }
  }
  return false;
}

/// Rounding moves a real by less than a last place, and leaves a small integer alone.
void RealConversions::boundError(const Link& rounding, const Link& exact) {
  if (!rounding.mode || exact.mode || rounding.floatValue != exact.floatValue ||
      !exact.floatValue.isFinite() || rounding.realValue == exact.realValue)
    return;
  const Format format = exact.floatValue.format();
  const Expression x(store_, exact.asFloat);
  const Expression real = x.of(rounding.asReal);
  const Expression isSame = x.is(rounding.asFloat);
  const Float limit = Float::ofNumber(format, kTowardZero, Rational::powerOfTwo(format.significand));
  const Expression isSmall = real.isWithin(-limit.toNumber(), limit.toNumber());
  if (store_.isNumber(rounding.realValue) && store_.number(rounding.realValue).isInteger())
    send((isSame && isSmall && real.apply(IS_INTEGER)).implies(real.is(exact.asReal)));
  const Expression isInside =
      x.apply(FLOATINGPOINT_IS_NORMAL) &&
      x.apply(FLOATINGPOINT_ABS).apply(FLOATINGPOINT_LT, makeFloat(store_, Float::largest(format)));
  send((isSame && isInside)
           .implies((real - exact.asReal).apply(ABS) <=
                    x.of(exact.asReal).apply(ABS) *
                        Rational::powerOfTwo(1 - std::int64_t{format.significand})));
}

/// The condition on the two modes under which the first rounds no higher; null if the assignment breaks it.
Term RealConversions::roundsNoHigher(const Link& low, const Link& high) {
  if (!low.mode || !high.mode) return kTrue;
  if (low.modeValue == makeMode(store_, kDownwards)) return store_.make(EQUAL, {low.mode, low.modeValue});
  if (high.modeValue == makeMode(store_, kUpwards)) return store_.make(EQUAL, {high.mode, high.modeValue});
  return low.modeValue == high.modeValue ? store_.make(EQUAL, {low.mode, high.mode}) : Term{};
}

/// A finite float is what its own real rounds to in every mode.
void RealConversions::order(const Link& low, const Link& high) {
  context_.environment.budget.spend(50);
  const auto isExact = [](const Link& link) { return !link.mode && link.floatValue.isFinite(); };
  const Term modes = roundsNoHigher(low, high);
  if (low.floatValue.format() != high.floatValue.format() || (!isExact(low) && !low.mode) ||
      (!isExact(high) && !high.mode) || !modes)
    return;
  const bool isStrict =
      isExact(low) && isExact(high) && store_.real(low.realValue) < store_.real(high.realValue);
  if (store_.real(low.realValue) > store_.real(high.realValue) ||
      (isStrict ? low.floatValue.isLess(high.floatValue) : low.floatValue.isAtMost(high.floatValue)))
    return;
  Expression premise = Expression(store_, low.asReal).apply(isStrict ? LT : LEQ, high.asReal);
  premise = premise && premise.of(modes);
  for (const Link* link : {&low, &high})
    premise = link->mode ? premise : premise && premise.of(isFinite(store_, link->asFloat));
  send(premise.implies(
      store_.make(isStrict ? FLOATINGPOINT_LT : FLOATINGPOINT_LEQ, {low.asFloat, high.asFloat})));
}

bool RealConversions::check(const std::function<Term(Term)>& valueOf) {
  std::vector<Link> links;
  bool areRight = true;
  for (const Term term : terms_) {
    const Terms operands = store_.operands(term);
    const bool rounds = store_.isFloat(term);
    const Term asFloat = rounds ? term : operands[0];
    const Term asReal = rounds ? operands[1] : term;
    const Link link{asFloat,
                    asReal,
                    rounds ? operands[0] : Term{},
                    floatOf(store_, valueOf(asFloat)),
                    valueOf(asReal),
                    rounds ? valueOf(operands[0]) : Term{}};
    const bool isKnown = store_.isValue(link.realValue);
    context_.environment.budget.spend(
        300 + (store_.isNumber(link.realValue) ? 50 * store_.number(link.realValue).words() : 0));
    areRight &= isKnown && (rounds ? checkRounding(link) : checkReal(link));
    if (isKnown) links.push_back(link);
  }
  for (std::size_t i = 0; i < links.size() && !areRight; ++i) {
    for (const Link& other : std::span(links).first(i).last(std::min(i, kMostPartners))) {
      order(links[i], other);
      order(other, links[i]);
      boundError(links[i], other);
      boundError(other, links[i]);
    }
  }
  return areRight;
}

void RealConversions::popScope() {
  terms_.resize(scopes_.back().first);
  sent_.truncate(scopes_.back().second);
  scopes_.pop_back();
}

}  // namespace tollens::internal
