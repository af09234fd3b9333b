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

Float rounded(const TermStore& store, Format format, RoundingMode mode, Term real) {
  return Float::ofNumber(format, mode, store.real(real).lower());
}

}  // namespace

void RealConversions::send(Term formula) {
  context_.environment.budget.spend(1000);
  if (sent_.insert(formula))
    context_.lemmas.push_back({.formula = formula, .inference = Inference::RealConversion});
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
  if (link.realValue == number(link.floatValue)) return true;
  for (const Float& near : {link.floatValue, rounded(store_, format, kDownwards, link.realValue),
                            rounded(store_, format, kUpwards, link.realValue)}) {
    if (!near.isFinite()) continue;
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
      if (near.isNaN() || threshold.isNaN() || threshold.next(false).isNaN()) continue;
      const Expression isAtLeast = threshold == Float::zero(threshold.format())
                                       ? x.apply(FLOATINGPOINT_IS_POS)
                                       : x.of(makeFloat(store_, threshold)).apply(FLOATINGPOINT_LEQ, x);
      send(x.of(link.mode).is(link.modeValue).implies(isAtLeast.is(reachesFrom(link, threshold))));
    }
  }
  return false;
}

/// A finite float is what its own real rounds to in every mode.
void RealConversions::order(const Link& low, const Link& high) {
  context_.environment.budget.spend(50);
  const auto isExact = [](const Link& link) { return !link.mode && link.floatValue.isFinite(); };
  if (low.floatValue.format() != high.floatValue.format() || (!isExact(low) && !low.mode) ||
      (!isExact(high) && !high.mode) || (low.mode && high.mode && low.modeValue != high.modeValue))
    return;
  const bool isStrict =
      isExact(low) && isExact(high) && store_.real(low.realValue) < store_.real(high.realValue);
  if (store_.real(low.realValue) > store_.real(high.realValue) ||
      (isStrict ? low.floatValue.isLess(high.floatValue) : low.floatValue.isAtMost(high.floatValue)))
    return;
  Expression premise = Expression(store_, low.asReal).apply(isStrict ? LT : LEQ, high.asReal);
  if (low.mode && high.mode) premise = premise && premise.of(low.mode).is(high.mode);
  for (const Link* link : {&low, &high})
    premise = link->mode ? premise : premise && premise.of(isFinite(store_, link->asFloat));
  send(premise.implies(
      store_.make(isStrict ? FLOATINGPOINT_LT : FLOATINGPOINT_LEQ, {low.asFloat, high.asFloat})));
}

bool RealConversions::check(const std::function<Term(Term)>& valueOf) {
  std::vector<Link> links;
  bool areRight = true;
  for (const Term term : terms_) {
    context_.environment.budget.spend(300);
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
    areRight &= isKnown && (rounds ? checkRounding(link) : checkReal(link));
    if (isKnown) links.push_back(link);
  }
  for (std::size_t i = 0; i < links.size() && !areRight; ++i) {
    for (const Link& other : std::span(links).first(i).last(std::min(i, kMostPartners))) {
      order(links[i], other);
      order(other, links[i]);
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
