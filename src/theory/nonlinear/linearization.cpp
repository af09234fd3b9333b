#include "theory/nonlinear/linearization.hpp"

#include <algorithm>

namespace tollens::internal::nonlinear {
namespace {

using namespace algebra;

/// In a larger group, only neighbours are compared.
constexpr std::size_t kLargestCompleteGroup = 6;
constexpr std::size_t kMostComparedProducts = 200;

}  // namespace

void Linearization::correctSigns() {
  for (const Term product : model_.products) {
    Product factors;
    int sign = 1;
    for (const Term factor : store_.children(product)) {
      factors.push_back({factor, onlySign(model_.valueOf(factor).sign())});
      sign *= model_.valueOf(factor).sign();
    }
    model_.budget.spend(20 + 8 * factors.size());
    const int given = model_.valueOf(product).sign();
    if (given != sign) lemmas_.correctSign(Inference::ProductSign, std::move(factors), given);
  }
}

Linearization::Magnitude Linearization::magnitudeOf(Term unknown) {
  if (!unknown) return {lemmas_.expression(store_.makeNumber(kIntegerSort, 1)), 1, 1};
  const Rational& value = model_.valueOf(unknown);
  const Expression term = lemmas_.expression(unknown);
  return value.sign() < 0 ? Magnitude{-term, -1, -value} : Magnitude{term, 1, value};
}

void Linearization::orderMultiples() {
  TermSet factors;
  for (const Split& split : model_.splits()) {
    if (!model_.isWrong(split)) continue;
    factors.insert(split.left);
    for (const Term factor : store_.children(split.product)) factors.insert(factor);
  }
  forSome(factors.keys(), [&](Term factor) { orderMultiplesOf(factor); });
}

/// The factor itself is a multiple too, with a null cofactor for one.
void Linearization::orderMultiplesOf(Term factor) {
  if (model_.multiplesOf(factor).empty() || model_.valueOf(factor).isZero()) return;
  std::vector<Abstraction::Multiple> group(model_.multiplesOf(factor).begin(),
                                           model_.multiplesOf(factor).end());
  group.push_back({factor, {}});
  model_.budget.spend(100 * group.size());
  std::ranges::stable_sort(group, {}, [&](Abstraction::Multiple multiple) {
    return multiple.cofactor ? model_.valueOf(multiple.cofactor).abs() : 1;
  });
  const std::size_t reach = group.size() <= kLargestCompleteGroup ? group.size() : 1;
  for (std::size_t low = 0; low < group.size(); ++low) {
    for (std::size_t high = low + 1; high < group.size() && high <= low + reach; ++high)
      orderPair(factor, group[low], group[high]);
  }
}

/// Integers that differ do so by one at least.
void Linearization::orderPair(Term factor, Abstraction::Multiple low, Abstraction::Multiple high) {
  model_.budget.spend(100);
  const Magnitude a = magnitudeOf(low.cofactor);
  const Magnitude b = magnitudeOf(high.cofactor);
  const Rational& common = model_.valueOf(factor);
  const bool steps =
      a.value != b.value && store_.sort(a.term) == kIntegerSort && store_.sort(b.term) == kIntegerSort;
  const Rational given =
      model_.valueOf(high.product) * b.sign - model_.valueOf(low.product) * a.sign - (steps ? common : 0);
  const int gap = steps || a.value != b.value ? 1 : 0;
  if (given.sign() == gap * common.sign() || (steps && given.isZero())) return;
  lemmas_.correctSign(Inference::ProductOrder,
                      {{b.term - a.term - int{steps}, onlySign(gap)}, {factor, onlySign(common.sign())}},
                      given.sign());
}

/// L R - l r is (L - l) R + l (R - r).
bool Linearization::compareProducts(const Split& large, const Split& small) {
  const auto isAtLeast = [&](Term a, Term b) {
    return a != b && model_.valueOf(a).abs() >= model_.valueOf(b).abs();
  };
  if (!isAtLeast(large.left, small.left) || !isAtLeast(large.right, small.right)) return false;
  const auto [bigLeft, bigRight, left, right] = std::array{magnitudeOf(large.left), magnitudeOf(large.right),
                                                           magnitudeOf(small.left), magnitudeOf(small.right)};
  const bool isTie = model_.valueOf(large.product).abs() == model_.valueOf(small.product).abs();
  if (isTie && (bigLeft.value == left.value || bigRight.value.isZero())) return false;
  const Signs growth = isTie ? kPositive : kNonNegative;
  return lemmas_.sendSum(Inference::Monotonicity,
                         {{{bigLeft.term - left.term, growth}, {bigRight.term, growth}},
                          {{left.term, kNonNegative}, {bigRight.term - right.term, kNonNegative}}});
}

void Linearization::compareProducts() {
  const std::vector<Split>& splits = model_.splits();
  forSome(splits, [&](const Split& wrong) {
    if (!model_.isWrong(wrong)) return;
    const std::size_t first = random_.below(splits.size());
    for (std::size_t i = 0; i < std::min(splits.size(), kMostComparedProducts); ++i) {
      const Split& other = splits[(first + i) % splits.size()];
      model_.budget.spend(40);
      const bool seemsLess = model_.valueOf(wrong.product).abs() <= model_.valueOf(other.product).abs();
      const Split& large = seemsLess ? wrong : other;
      const Split& small = seemsLess ? other : wrong;
      if (compareProducts(large, small) || compareProducts(large, {small.product, small.right, small.left}))
        return;
    }
  });
}

/// Its value if that is small already, and else a multiple of the step beside it.
Rational Linearization::simplified(Term unknown, const Rational& step, bool downwards) {
  constexpr int kLargestPart = 256;
  const Rational& value = model_.valueOf(unknown);
  const bool isSimple = value.isInteger() ? step <= 1 || value.abs() <= kLargestPart
                                          : value.denominator() * step <= 1 && value.abs() <= kLargestPart;
  return isSimple ? value : (downwards ? (value / step).floor() : (value / step).ceil()) * step;
}

/// The point may move by less than the square root of the error, and the plane still cuts the model off.
void Linearization::addTangentPlane(const Split& split) {
  const Rational error =
      model_.valueOf(split.product) - model_.valueOf(split.left) * model_.valueOf(split.right);
  if (error.isZero()) return;
  const Rational step = Rational::powerOfTwo((error.magnitude() - 1) >> 1);
  const Expression x = lemmas_.expression(split.left);
  const Expression y = lemmas_.expression(split.right);
  const Rational a = simplified(x, step, true);
  const auto send = [&](Factor first, Factor second) {
    lemmas_.sendProduct(Inference::TangentPlane, {first, second});
  };
  if (split.left != split.right) {
    const Rational b = simplified(y, step, error < 0);
    for (const Signs first : {kNonNegative, kNonPositive}) {
      for (const Signs second : {kNonNegative, kNonPositive}) send({x - a, first}, {y - b, second});
    }
    return;
  }
  send({x - a, kAnySign}, {x - a, kAnySign});
  if (error < 0) return;
  const Rational reach = store_.sort(x) == kIntegerSort ? std::max<Rational>(step, 1) : step;
  send({x - a, kNonNegative}, {x - (a + reach), kNonPositive});
  send({x - a, kNonPositive}, {x - (a - reach), kNonNegative});
}

void Linearization::addTangentPlanes() {
  forSome(model_.splits(), [&](const Split& split) { addTangentPlane(split); });
}

}  // namespace tollens::internal::nonlinear
