// Lemmas on order, on remainders and on single values.
#include "wordblast/lemmas.hpp"

#include <algorithm>
#include "term/expression.hpp"

namespace tollens::internal::wordblast {

using enum Kind;

Term Lemmas::implication(std::vector<Term> premises, Term conclusion) {
  budget_.spend(100 * (1 + premises.size()));
  std::erase(premises, kTrue);
  for (Term& premise : premises) premise = store_.negate(premise);
  premises.push_back(conclusion);
  return premises.size() == 1 ? conclusion : store_.make(OR, premises);
}

Term Lemmas::hasItsValue(Term term) {
  return store_.isValue(term) ? kTrue
                              : store_.make(EQUAL, {term, decode(store_, store_.sort(term), valueOf_(term))});
}

Term Lemmas::onValue(Term operation) {
  std::vector<Term> premises;
  std::vector<Float> floats;
  for (const Term operand : store_.operands(operation)) {
    premises.push_back(hasItsValue(operand));
    if (store_.isFloat(operand)) floats.push_back(floatAt(operand));
  }
  return implication(std::move(premises),
                     store_.make(EQUAL, {operation, makeFloat(store_, resultOn(operation, floats))}));
}

Term Lemmas::firstBroken(std::initializer_list<Term> lemmas) const {
  const Term* const broken =
      std::ranges::find_if(lemmas, [&](Term lemma) { return !valueOf_(lemma).bit(0); });
  return broken != lemmas.end() ? *broken : Term{};
}

/// A sum never underflows, and a root lies between its operand and one.
Term Lemmas::onIdentities(Term operation) {
  const Kind kind = store_.kind(operation);
  if (kind == FLOATINGPOINT_REM) return onRemainder(operation);
  if (kind != FLOATINGPOINT_ADD && kind != FLOATINGPOINT_SQRT) return {};
  const Expression result(store_, operation);
  const Expression x = result[1];
  if (kind == FLOATINGPOINT_ADD)
    return firstBroken({!result.apply(FLOATINGPOINT_IS_ZERO) ||
                        x.apply(FLOATINGPOINT_EQ, result[2].apply(FLOATINGPOINT_NEG))});
  const Expression one = x.of(makeFloat(store_, Float::one(floatAt(x).format())));
  return firstBroken({!one.apply(FLOATINGPOINT_LEQ, x) || result.apply(FLOATINGPOINT_LEQ, x),
                      !x.apply(FLOATINGPOINT_LEQ, one) || !result.apply(FLOATINGPOINT_LT, x)});
}

Term Lemmas::onRemainder(Term operation) {
  const Term x = store_.child(operation, 0);
  const Term y = store_.child(operation, 1);
  const auto is = [&](Kind test, Term term) { return store_.make(test, {term}); };
  const auto bySize = [&](Kind order, Term a, Term b) {
    return store_.make(order, {is(FLOATINGPOINT_ABS, a), is(FLOATINGPOINT_ABS, b)});
  };
  const Term isInvalid = store_.make(
      OR, {store_.negate(isFinite(store_, x)), is(FLOATINGPOINT_IS_NAN, y), is(FLOATINGPOINT_IS_ZERO, y)});
  const Term isValid = store_.negate(isInvalid);
  const Term half =
      makeFloat(store_, Float::one(floatAt(y).format())
                            .over(kNearestEven, Float::ofNumber(floatAt(y).format(), kNearestEven, 2)));
  const auto halved = [&](RoundingMode mode) {
    return store_.make(FLOATINGPOINT_MULT, {makeMode(store_, mode), y, half});
  };
  return firstBroken({
      store_.make(EQUAL, {isInvalid, is(FLOATINGPOINT_IS_NAN, operation)}),
      implication({isValid}, store_.make(AND, {bySize(FLOATINGPOINT_LEQ, operation, x),
                                               bySize(FLOATINGPOINT_LT, operation, y)})),
      implication({is(FLOATINGPOINT_IS_ZERO, operation)},
                  store_.make(EQUAL, {is(FLOATINGPOINT_IS_NEG, operation), is(FLOATINGPOINT_IS_NEG, x)})),
      implication({isValid}, bySize(FLOATINGPOINT_LEQ, operation, halved(kTowardZero))),
      implication({isValid, bySize(FLOATINGPOINT_LEQ, x, halved(kTowardZero))},
                  store_.make(EQUAL, {operation, x})),
  });
}

/// With what the same operator gives for other floats in the same mode, unless either result is NaN.
Term Lemmas::compare(Term operation, Terms floats, Term result) {
  const Kind kind = store_.kind(operation);
  const Terms own = floatsOf(operation);
  const bool multiplies = kind >= FLOATINGPOINT_MULT && kind <= FLOATINGPOINT_FMA;
  const bool seemsAbove = floatAt(result).isLess(floatAt(operation));
  budget_.spend(60 * own.size());
  if (!seemsAbove && !floatAt(operation).isLess(floatAt(result))) return {};
  std::vector<Term> premises;
  for (std::size_t i = 0; i < own.size(); ++i) {
    const bool isFactor = multiplies && i < 2;
    const bool falls = isFactor && floatAt(own[1 - i]).isNegative() != (kind == FLOATINGPOINT_DIV && i == 1);
    const auto [low, high] =
        falls == seemsAbove ? std::pair(floats[i], own[i]) : std::pair(own[i], floats[i]);
    const bool isNegative = floatAt(own[i]).isNegative();
    if (!floatAt(low).isAtMost(floatAt(high)) || (isFactor && floatAt(floats[i]).isNegative() != isNegative))
      return {};
    if (low != high) premises.push_back(store_.make(FLOATINGPOINT_LEQ, {low, high}));
    const bool needsSign = isFactor && (own[1 - i] != floats[1 - i] || (kind == FLOATINGPOINT_DIV && i == 1));
    for (const Term factor : needsSign ? std::vector{low, high} : std::vector<Term>{})
      premises.push_back(store_.make(isNegative ? FLOATINGPOINT_IS_NEG : FLOATINGPOINT_IS_POS, {factor}));
  }
  return implication(std::move(premises),
                     store_.negate(seemsAbove ? store_.make(FLOATINGPOINT_LT, {result, operation})
                                              : store_.make(FLOATINGPOINT_LT, {operation, result})));
}

Term Lemmas::compareWithKnownResults(Term operation) {
  const Kind kind = store_.kind(operation);
  const Terms x = floatsOf(operation);
  if (x.size() < 2) return {};
  const Format format = floatAt(operation).format();
  const auto isNegative = [&](std::size_t i) { return floatAt(x[i]).isNegative(); };
  const auto flipped = [&](Term term, bool flips) {
    return flips ? store_.make(FLOATINGPOINT_NEG, {term}) : term;
  };
  const auto zero = [&](bool negative) { return makeFloat(store_, Float::zero(format, negative)); };
  const auto one = [&](bool negative) { return makeFloat(store_, Float::one(format, negative)); };
  std::vector<std::vector<Term>> rows;  // The floats, and then the result.
  if (kind == FLOATINGPOINT_ADD)
    rows = {{x[0], zero(false), x[0]}, {zero(false), x[1], x[1]}, {x[0], flipped(x[0], true), zero(false)}};
  if (kind == FLOATINGPOINT_FMA)
    rows = {{x[0], zero(isNegative(1)), x[2], x[2]}, {zero(isNegative(0)), x[1], x[2], x[2]}};
  if (kind == FLOATINGPOINT_MULT) rows = {{one(isNegative(0)), x[1], flipped(x[1], isNegative(0))}};
  if (kind == FLOATINGPOINT_DIV)
    rows = {{flipped(x[1], isNegative(0) != isNegative(1)), x[1], one(isNegative(0) != isNegative(1))}};
  if (kind == FLOATINGPOINT_MULT || kind == FLOATINGPOINT_DIV)
    rows.push_back({x[0], one(isNegative(1)), flipped(x[0], isNegative(1))});
  for (const std::vector<Term>& row : rows) {
    if (const Term lemma = compare(operation, Terms(row).first(x.size()), row.back())) return lemma;
  }
  return {};
}

/// Equal operands give an equal result, whatever the operator.
Term Lemmas::onOrder(Term operation, Terms others) {
  const Kind kind = store_.kind(operation);
  const Terms own = store_.operands(operation);
  const bool isMonotone = kind != FLOATINGPOINT_REM && !floatsOf(operation).empty();
  if (const Term lemma = isMonotone ? compareWithKnownResults(operation) : Term{}) return lemma;
  for (const Term other : others) {
    const Terms theirs = store_.operands(other);
    budget_.spend(10);
    if (store_.kind(other) != kind || store_.sort(other) != store_.sort(operation) ||
        store_.sort(theirs.back()) != store_.sort(own.back()) || valueOf_(other) == valueOf_(operation) ||
        valueOf_(theirs[0]) != valueOf_(own[0]))
      continue;
    const auto isEqualAt = [&](std::size_t i) {
      return own[i] == theirs[i] ? kTrue : store_.make(EQUAL, {own[i], theirs[i]});
    };
    std::vector<Term> floats(floatsOf(other).begin(), floatsOf(other).end());
    Term lemma = isMonotone ? compare(operation, floats, other) : Term{};
    if (!lemma && (kind == FLOATINGPOINT_ADD || kind == FLOATINGPOINT_MULT || kind == FLOATINGPOINT_FMA)) {
      std::swap(floats[0], floats[1]);
      lemma = compare(operation, floats, other);
    }
    if (lemma) return implication({isEqualAt(0)}, lemma);
    if (!std::ranges::equal(own, theirs, {}, std::ref(valueOf_), std::ref(valueOf_))) continue;
    std::vector<Term> equations(own.size());
    for (std::size_t i = 0; i < own.size(); ++i) equations[i] = isEqualAt(i);
    return implication(std::move(equations), store_.make(EQUAL, {operation, other}));
  }
  return {};
}

}  // namespace tollens::internal::wordblast
