// Normal forms of arithmetic. An atom is `(<= p c)`, `(>= p c)` or `(= p c)`, for a number c and a sum p
// of unknowns with coprime integer coefficients, the first positive; or `(= x y)` for two unknowns. Over
// the integers there is no `>=`, and c is an integer. Of the other operators only `div` and `to_int` remain
// in linear terms.
#include <algorithm>

#include "rewrite/linear_sum.hpp"
#include "rewrite/rule.hpp"
#include "term/derived.hpp"

namespace tollens::internal {
namespace {

/// A longer sum is expanded only in an atom. Doing so at each link of a chain would be quadratic.
constexpr std::size_t kLongestExpansion = 64;

Term ifChanged(Term term, Term result) { return result == term ? Term{} : result; }

Term times(TermStore& store, const Rational& factor, Term term) {
  return store.make(Kind::MULT,
                    {store.makeNumber(factor.isInteger() ? kIntegerSort : kRealSort, factor), term});
}

Term normalizeSum(RuleContext& context, Term term) {
  TermStore& store = context.store;
  if (!isLinearOperation(store, term)) return {};
  const auto sum = LinearSum::expand(store, {{term, 1}}, kLongestExpansion);
  context.budget.spend(sum ? 4 * sum->monomials.size() + sum->constant.words() : kLongestExpansion);
  return sum ? ifChanged(term, sum->toTerm(store, store.sort(term))) : Term{};
}

/// The left side minus the right.
LinearSum differenceOfSides(RuleContext& context, Term atom) {
  const Terms sides = context.store.children(atom);
  LinearSum difference = LinearSum::of(context.store, {{sides[0], 1}, {sides[1], -1}});
  context.budget.spend(8 * difference.monomials.size() + difference.constant.words());
  return difference;
}

Term normalizeComparison(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Kind kind = store.kind(term);
  LinearSum sum = differenceOfSides(context, term);
  if (kind == Kind::GT || kind == Kind::GEQ) sum.scale(-1);
  const bool strict = kind == Kind::LT || kind == Kind::GT;
  if (sum.monomials.empty()) return booleanValue(strict ? sum.constant < 0 : sum.constant <= 0);

  // A strict comparison is the negation of the weak one in the other direction.
  const bool upper = (sum.makePrimitive().sign() > 0) != strict;
  const Term left = sum.unknownsToTerm(store);
  const Rational bound = -sum.constant;
  Term weak;
  if (store.sort(left) == kRealSort) {
    weak = store.make(upper ? Kind::LEQ : Kind::GEQ, {left, store.makeNumber(kRealSort, bound)});
  } else {
    weak = store.make(Kind::LEQ,
                      {left, store.makeNumber(kIntegerSort, upper ? bound.floor() : bound.ceil() - 1)});
    if (!upper) weak = store.negate(weak);
  }
  return ifChanged(term, strict ? store.negate(weak) : weak);
}

Term normalizeEquality(RuleContext& context, Term term) {
  TermStore& store = context.store;
  if (!store.isNumeric(store.child(term, 0))) return {};
  LinearSum sum = differenceOfSides(context, term);
  if (sum.monomials.empty()) return booleanValue(sum.constant.isZero());
  sum.makePrimitive();
  const std::vector<Monomial>& parts = sum.monomials;
  if (parts.size() == 2 && sum.constant.isZero() && parts[0].coefficient == 1 && parts[1].coefficient == -1 &&
      store.sort(parts[0].term) == store.sort(parts[1].term)) {
    return ifChanged(term, store.make(Kind::EQUAL, {parts[0].term, parts[1].term}));
  }
  const Term left = sum.unknownsToTerm(store);
  if (store.sort(left) == kIntegerSort && !sum.constant.isInteger()) return kFalse;
  return ifChanged(term, store.make(Kind::EQUAL, {left, store.makeNumber(store.sort(left), -sum.constant)}));
}

Term divideByZero(RuleContext& context, Term term) {
  TermStore& store = context.store;
  if (!store.isNumber(store.child(term, 1)) || !store.number(store.child(term, 1)).isZero()) return {};
  return undefinedResultOf(store, term);
}

Term divideByNumber(RuleContext& context, Term term) {
  TermStore& store = context.store;
  if (!store.isNumber(store.child(term, 1))) return {};
  const Term inverse = store.makeNumber(kRealSort, 1 / store.number(store.child(term, 1)));
  return store.make(Kind::MULT, {inverse, store.child(term, 0)});
}

/// Leaves a divisor above one, and takes its multiples out of the dividend.
Term normalizeQuotient(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Term dividend = store.child(term, 0);
  if (!store.isNumber(store.child(term, 1))) return {};
  const Rational& divisor = store.number(store.child(term, 1));
  if (divisor < 0) {
    return times(store, -1,
                 store.make(Kind::INTS_DIVISION, {dividend, store.makeNumber(kIntegerSort, -divisor)}));
  }
  LinearSum rest = LinearSum::of(store, dividend);
  context.budget.spend(8 * rest.monomials.size());
  LinearSum whole{{}, (rest.constant / divisor).floor()};
  rest.constant -= whole.constant * divisor;
  std::erase_if(rest.monomials, [&](const Monomial& monomial) {
    const Rational quotient = monomial.coefficient / divisor;
    if (quotient.isInteger()) whole.monomials.push_back({monomial.term, quotient});
    return quotient.isInteger();
  });
  if (whole.monomials.empty() && whole.constant.isZero()) return {};
  const Term remaining =
      store.make(Kind::INTS_DIVISION, {rest.toTerm(store, kIntegerSort), store.child(term, 1)});
  return store.make(Kind::ADD, {whole.toTerm(store, kIntegerSort), remaining});
}

Term eliminateModulus(RuleContext& context, Term term) {
  TermStore& store = context.store;
  if (!store.isNumber(store.child(term, 1))) return {};
  const Term quotient = store.make(Kind::INTS_DIVISION, store.children(term));
  return store.make(Kind::SUB,
                    {store.child(term, 0), times(store, store.number(store.child(term, 1)), quotient)});
}

Term eliminateAbs(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Term x = store.child(term, 0);
  const Term isNonNegative = store.make(Kind::GEQ, {x, store.makeNumber(kIntegerSort, 0)});
  return store.make(Kind::ITE, {isNonNegative, x, store.make(Kind::NEG, {x})});
}

/// Rounding a rational combination of integers is an integer division.
Term roundIntegers(RuleContext& context, Term term) {
  TermStore& store = context.store;
  LinearSum sum = LinearSum::of(store, store.child(term, 0));
  context.budget.spend(8 * sum.monomials.size());
  if (!sum.hasOnlyIntegerUnknowns(store)) return {};
  Rational unit = Rational::gcd(1, sum.constant);
  for (const Monomial& monomial : sum.monomials) unit = Rational::gcd(unit, monomial.coefficient);
  sum.scale(unit.denominator());
  return store.make(Kind::INTS_DIVISION,
                    {sum.toTerm(store, kIntegerSort), store.makeNumber(kIntegerSort, unit.denominator())});
}

/// `(ite c x (- x 256))` becomes `x + 256 * (ite c 0 -1)`, in which reasoning on divisibility can see a
/// wrap-around. Small steps stay inside, where they keep a problem within difference logic.
Term factorWrapAround(RuleContext& context, Term term) {
  constexpr int kLeastModulus = 16;
  TermStore& store = context.store;
  const Terms parts = store.children(term);
  if (store.sort(term) != kIntegerSort || store.isNumber(parts[1]) || store.isNumber(parts[2])) return {};
  if (!isLinearOperation(store, parts[1]) && !isLinearOperation(store, parts[2])) return {};
  auto gap = LinearSum::expand(store, {{parts[1], 1}, {parts[2], -1}}, kLongestExpansion);
  context.budget.spend(kLongestExpansion);
  if (!gap) return {};
  Rational modulus = gap->constant.abs();
  for (const auto& [unknown, coefficient] : gap->monomials) {
    if (store.kind(unknown) != Kind::ITE) return {};
    modulus = Rational::gcd(modulus, coefficient);
  }
  if (modulus < kLeastModulus) return {};
  gap->scale(1 / modulus);
  const Term wraps =
      store.make(Kind::ITE, {parts[0], gap->toTerm(store, kIntegerSort), store.makeNumber(kIntegerSort, 0)});
  return store.make(Kind::ADD, {parts[2], times(store, modulus, wraps)});
}

Term eliminateIsInteger(RuleContext& context, Term term) {
  const Term x = context.store.child(term, 0);
  return context.store.make(Kind::LEQ, {x, context.store.make(Kind::TO_INTEGER, {x})});
}

constexpr CodedRule kRules[] = {
    {"sum-normalize", Kind::ADD, normalizeSum, ProofRule::POLYNOMIAL},
    {"sum-normalize", Kind::SUB, normalizeSum, ProofRule::POLYNOMIAL},
    {"sum-normalize", Kind::NEG, normalizeSum, ProofRule::POLYNOMIAL},
    {"sum-normalize", Kind::TO_REAL, normalizeSum, ProofRule::POLYNOMIAL},
    {"sum-normalize", Kind::MULT, normalizeSum, ProofRule::POLYNOMIAL},

    {"comparison-normalize", Kind::LT, normalizeComparison, ProofRule::RESOLUTION},
    {"comparison-normalize", Kind::LEQ, normalizeComparison, ProofRule::RESOLUTION},
    {"comparison-normalize", Kind::GT, normalizeComparison, ProofRule::RESOLUTION},
    {"comparison-normalize", Kind::GEQ, normalizeComparison, ProofRule::RESOLUTION},
    {"equation-normalize", Kind::EQUAL, normalizeEquality, ProofRule::RESOLUTION},
    {"associate-left", Kind::DIVISION, associateLeft, ProofRule::DEFINITION},
    {"divide-by-zero", Kind::DIVISION, divideByZero, ProofRule::DEFINITION},
    {"divide-by-number", Kind::DIVISION, divideByNumber, ProofRule::DEFINITION},
    {"associate-left", Kind::INTS_DIVISION, associateLeft, ProofRule::DEFINITION},
    {"divide-by-zero", Kind::INTS_DIVISION, divideByZero, ProofRule::DEFINITION},
    {"div-normalize", Kind::INTS_DIVISION, normalizeQuotient, ProofRule::RESOLUTION},
    {"divide-by-zero", Kind::INTS_MODULUS, divideByZero, ProofRule::DEFINITION},
    {"mod-eliminate", Kind::INTS_MODULUS, eliminateModulus, ProofRule::DEFINITION},
    {"ite-wrap-around", Kind::ITE, factorWrapAround, ProofRule::RESOLUTION},
    {"abs-eliminate", Kind::ABS, eliminateAbs, ProofRule::DEFINITION},
    {"to-int-of-integers", Kind::TO_INTEGER, roundIntegers, ProofRule::RESOLUTION},
    {"is-int-eliminate", Kind::IS_INTEGER, eliminateIsInteger, ProofRule::DEFINITION},
};

}  // namespace

std::span<const CodedRule> arithmeticRules() { return kRules; }

}  // namespace tollens::internal
