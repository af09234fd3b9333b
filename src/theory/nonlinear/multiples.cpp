// The lemmas in which a whole sum is a factor.
#include <algorithm>
#include <map>

#include "theory/nonlinear/linearization.hpp"

namespace tollens::internal::nonlinear {
namespace {

using namespace algebra;

constexpr std::size_t kLongestSum = 200;
constexpr std::size_t kHighestDegree = 12;
constexpr int kMostRemainders = 6;

}  // namespace

/// The multiplier is measured from zero, or from one of its bounds.
void Linearization::scale(const Comparison& comparison, Term multiplier) {
  const auto& [sum, signs] = comparison;
  const Rational& value = model_.valueOf(multiplier);
  Rational given = sum.constant * value;
  for (const auto& [unknown, coefficient] : sum.monomials) {
    if (store_.children(unknown).size() + store_.children(multiplier).size() > kHighestDegree) return;
    given.addProduct(coefficient, model_.valueOf(model_.times(unknown, multiplier)));
  }
  const auto send = [&](Term factor, Signs side) {
    return lemmas_.sendProduct(Inference::ScaledComparison, {{termOf(sum), signs}, {factor, side}});
  };
  if (signs == kZero) {
    if (!given.isZero()) send(multiplier, kAnySign);
    return;
  }
  for (const Comparison* bound : bounds_[multiplier]) {
    const Rational product =
        bound->sum.monomials[0].coefficient * given + bound->sum.constant * model_.valueOf(sum);
    if (!allows(signs * bound->signs, product.sign()) && send(termOf(bound->sum), bound->signs)) return;
  }
  const Signs side = onlySign(value.sign());
  if (!allows(signs * side, given.sign())) send(multiplier, given.isZero() ? side : side | kZero);
}

void Linearization::scaleComparisons(std::size_t newProducts) {
  bounds_.clear();
  for (const Comparison& comparison : model_.comparisons) {
    if (comparison.sum.monomials.size() == 1)
      bounds_[comparison.sum.monomials[0].term].push_back(&comparison);
  }
  forSome(model_.comparisons, [&](const Comparison& comparison) {
    const std::vector<Monomial>& summands = comparison.sum.monomials;
    if (summands.size() > kLongestSum || (newProducts > 0 && !model_.valueOf(comparison.sum).isZero()))
      return;
    std::map<Term, std::size_t> counts;
    for (const Monomial& summand : summands) {
      model_.budget.spend(10 + 20 * model_.multiplesOf(summand.term).size());
      for (const Abstraction::Multiple multiple : model_.multiplesOf(summand.term))
        ++counts[multiple.cofactor];
    }
    for (const auto& [multiplier, count] : counts) {
      if (count + newProducts >= summands.size() && (newProducts == 0 || count < summands.size()))
        scale(comparison, multiplier);
    }
  });
}

/// Remainders by one divisor then differ by a multiple of it.
LinearSum Linearization::withoutRemainders(LinearSum sum) {
  const auto isRemainder = [&](const Monomial& summand) {
    return store_.kind(summand.term) == Kind::INTS_MODULUS;
  };
  for (int i = 0; i < kMostRemainders && std::ranges::any_of(sum.monomials, isRemainder); ++i) {
    Term& remainder = std::ranges::find_if(sum.monomials, isRemainder)->term;
    const Expression t = lemmas_.expression(remainder);
    remainder = lemmas_.normalFormOf(t[0] - t[1] * t[0].div(t[1]));
    sum = LinearSum::expand(store_, sum.monomials, SIZE_MAX).value();
    model_.budget.spend(200 + 20 * sum.monomials.size());
  }
  return sum;
}

void Linearization::factor(const LinearSum& sum) {
  std::map<Term, std::vector<const Monomial*>> byFactor;
  for (const Monomial& summand : sum.monomials) {
    for (const Term factor : factorsOf(store_, summand.term)) {
      model_.budget.spend(20);
      if (byFactor[factor].empty() || byFactor[factor].back() != &summand)
        byFactor[factor].push_back(&summand);
    }
  }
  for (const auto& [common, summands] : byFactor) {
    if (summands.size() < 2) continue;
    LinearSum rest;
    Rational given;
    for (const auto* summand : summands) {
      given.addProduct(summand->coefficient, model_.valueOf(summand->term));
      if (summand->term == common) rest.constant = summand->coefficient;
      if (summand->term != common)
        rest.monomials.push_back({model_.without(summand->term, common), summand->coefficient});
    }
    const int restSign = model_.valueOf(rest).sign();
    const Rational& value = model_.valueOf(common);
    const bool isIntegral = rest.hasOnlyIntegerUnknowns(store_) && rest.constant.isInteger() &&
                            std::ranges::all_of(rest.monomials, &Rational::isInteger, &Monomial::coefficient);
    if (given.sign() != restSign * value.sign()) {
      lemmas_.correctSign(Inference::Factoring,
                          {{termOf(rest), onlySign(restSign)}, {common, onlySign(value.sign())}},
                          given.sign());
    } else if (isIntegral && restSign != 0 && given.abs() < value.abs()) {
      rest.constant -= restSign;
      lemmas_.sendProduct(Inference::Factoring, {{termOf(rest), onlySign(restSign) | kZero},
                                                 {common, onlySign(value.sign()) | kZero}});
    }
  }
}

void Linearization::factorComparisons() {
  forSome(model_.comparisons, [&](const Comparison& comparison) {
    if (comparison.sum.monomials.size() > kLongestSum) return;
    const auto multiplies = [&](const Monomial& summand) { return isProduct(store_, summand.term); };
    const LinearSum sum = withoutRemainders(comparison.sum);
    if (std::ranges::any_of(sum.monomials, multiplies)) factor(sum);
  });
}

/// The square of x - k y is least at k = xy / y², which is rounded as far as the lemma stays violated.
void Linearization::completeSquares() {
  forSome(model_.splits(), [&](const Split& split) {
    const Term first = model_.times(split.left, split.left);
    const Term second = model_.times(split.right, split.right);
    if (first == second || !model_.knows(first) || !model_.knows(second)) return;
    const Rational& mixed = model_.valueOf(split.product);
    const Rational& xx = model_.valueOf(first);
    const Rational& yy = model_.valueOf(second);
    if (mixed * mixed <= xx * yy || yy.sign() <= 0) return;
    for (const std::int64_t bits : {-1, 0, 1, 2, 4, 8, 16}) {
      const Rational k = bits < 0 ? mixed.sign()
                                  : (mixed / yy * Rational::powerOfTwo(bits) + Rational(1, 2)).floor() *
                                        Rational::powerOfTwo(-bits);
      if (xx + k * (k * yy - 2 * mixed) >= 0) continue;
      const Term difference = lemmas_.expression(split.left) - lemmas_.expression(split.right) * k;
      lemmas_.sendProduct(Inference::Square, {{difference, kAnySign}, {difference, kAnySign}});
      return;
    }
  });
}

}  // namespace tollens::internal::nonlinear
