#include "theory/nonlinear/intervals.hpp"

#include <algorithm>

#include "algebra/enclosure.hpp"

namespace tollens::internal::nonlinear {
namespace {

using arith::kLower;
using arith::kUpper;
using arith::Side;

constexpr int kRounds = 6;
constexpr std::size_t kLongestSum = 100;
constexpr std::size_t kMostSplits = 2000;
constexpr std::size_t kMostBrokenBounds = 8;
constexpr std::int64_t kSignificantBits = 24;
constexpr std::size_t kLargestBound = 24;  ///< In words.

using BoundId = std::uint32_t;  ///< Zero is none.
using Box = std::array<BoundId, 2>;

/// Without a value it is infinite.
struct End {
  std::optional<Rational> value;
  bool isStrict = false;
};
using Interval = std::array<End, 2>;

Interval negated(const Interval& x) {
  const auto mirror = [](const End& end) {
    return End{end.value ? std::optional(-*end.value) : std::nullopt, end.isStrict};
  };
  return {mirror(x[kUpper]), mirror(x[kLower])};
}

bool isNonNegative(const Interval& x) { return x[kLower].value && x[kLower].value->sign() >= 0; }
bool isPositive(const Interval& x) {
  return isNonNegative(x) && (x[kLower].isStrict || !x[kLower].value->isZero());
}

End times(const End& a, const End& b) {
  const auto isExactlyZero = [](const End& end) { return end.value && end.value->isZero() && !end.isStrict; };
  if (isExactlyZero(a) || isExactlyZero(b)) return {0};
  if (!a.value || !b.value)
    return {(a.value && a.value->isZero()) || (b.value && b.value->isZero()) ? std::optional<Rational>(0)
                                                                             : std::nullopt};
  return {*a.value * *b.value, a.isStrict || b.isStrict};
}

End outermost(Side side, const End& a, const End& b) {
  if (!a.value || !b.value) return {};
  if (*a.value == *b.value) return {a.value, a.isStrict && b.isStrict};
  return (*a.value > *b.value) == (side == kUpper) ? a : b;
}

Interval times(const Interval& x, const Interval& y) {
  if (isNonNegative(x) && isNonNegative(y)) return {times(x[kLower], y[kLower]), times(x[kUpper], y[kUpper])};
  if (!isNonNegative(x) && isNonNegative(negated(x))) return negated(times(negated(x), y));
  if (!isNonNegative(y) && isNonNegative(negated(y))) return negated(times(x, negated(y)));
  if (isNonNegative(y)) return times(y, x);
  if (isNonNegative(x)) return {times(x[kUpper], y[kLower]), times(x[kUpper], y[kUpper])};
  return {outermost(kLower, times(x[kLower], y[kUpper]), times(x[kUpper], y[kLower])),
          outermost(kUpper, times(x[kLower], y[kLower]), times(x[kUpper], y[kUpper]))};
}

/// Infinite on both sides if it may be zero, or is empty around zero.
Interval inverseOf(const Interval& x) {
  if (isNonNegative(x) == isNonNegative(negated(x))) return {};
  if (isPositive(negated(x))) return negated(inverseOf(negated(x)));
  if (!isPositive(x)) return {};
  return {x[kUpper].value ? End{1 / *x[kUpper].value, x[kUpper].isStrict} : End{0, true},
          x[kLower].value->isZero() ? End{} : End{1 / *x[kLower].value, x[kLower].isStrict}};
}

class Propagation {
 public:
  Propagation(Abstraction& model, Lemmas& lemmas) : model_(model), lemmas_(lemmas) {}

  void run() {
    collectSplits();
    std::size_t known = 0;
    for (int round = 0; round < kRounds && known < bounds_.size() && conflict_.empty(); ++round) {
      known = bounds_.size();
      for (const Comparison& comparison : model_.comparisons) {
        if (comparison.sum.monomials.size() <= (round == 0 ? 1 : kLongestSum)) propagate(comparison);
      }
      for (auto split = splits_.rbegin(); round > 0 && split != splits_.rend(); ++split) propagate(*split);
      if (round == 0) known = 0;
    }
    std::vector<BoundId> broken = conflict_;
    for (BoundId id = 1; id < bounds_.size() && conflict_.empty() && broken.size() < kMostBrokenBounds;
         ++id) {
      if (model_.knows(bounds_[id].unknown) && isBroken(bounds_[id])) broken.push_back(id);
    }
    explain(broken);
    for (const Split& split : conflict_.empty() ? model_.splits() : std::vector<Split>{})
      sendViolatedCorners(split);
  }

 private:
  struct Bound {
    Term unknown;
    Side side;
    End end;
    std::vector<BoundId> premises;
    const Split* split;  ///< Null if it comes from a comparison.
  };

  /// With the parts that linear arithmetic does not know yet, each after its product.
  void collectSplits() {
    splits_ = model_.splits();
    TermSet seen;
    for (const Term product : model_.products) seen.insert(product);
    for (std::size_t i = 0; i < splits_.size() && splits_.size() < kMostSplits; ++i) {
      if (isProduct(model_.store, splits_[i].left) && seen.insert(splits_[i].left))
        splits_.push_back(model_.splitOf(splits_[i].left));
    }
  }

  Interval intervalOf(Term unknown) {
    return {bounds_[boxes_[unknown][kLower]].end, bounds_[boxes_[unknown][kUpper]].end};
  }

  bool isBroken(const Bound& bound) {
    const int beyond =
        (model_.valueOf(bound.unknown) - *bound.end.value).sign() * (bound.side == kUpper ? 1 : -1);
    return beyond > 0 || (beyond == 0 && bound.end.isStrict);
  }

  /// A derived bound of a real is rounded outwards, and must gain enough to be worth its lemmas.
  bool improves(Term unknown, Side side, End& end, bool isGiven) {
    Rational& value = *end.value;
    if (model_.store.sort(unknown) == kIntegerSort) {
      value = side == kUpper ? (end.isStrict ? value.ceil() - 1 : value.floor())
                             : (end.isStrict ? value.floor() + 1 : value.ceil());
      end.isStrict = false;
    } else if (!isGiven && !value.isSmall()) {
      const algebra::Enclosure near = algebra::rounded({value, value}, kSignificantBits);
      value = side == kUpper ? near.upper : near.lower;
    }
    if (value.words() > kLargestBound && !isGiven) return false;
    const auto [old, opposite] =
        std::pair(intervalOf(unknown)[side], intervalOf(unknown)[arith::opposite(side)]);
    if (!old.value) return true;
    const Rational gain = side == kUpper ? *old.value - value : value - *old.value;
    if (gain.sign() <= 0) return gain.isZero() && end.isStrict && !old.isStrict;
    return isGiven || gain * 16 >= (opposite.value ? (*opposite.value - *old.value).abs() : old.value->abs());
  }

  template <class Premises>
  void offer(Term unknown, Side side, End end, const Split* split, bool isGiven, Premises premises) {
    model_.budget.spend(60);
    if (!end.value || !conflict_.empty() || !improves(unknown, side, end, isGiven)) return;
    bounds_.push_back({unknown, side, std::move(end), premises(), split});
    boxes_[unknown][side] = bounds_.size() - 1;
    const auto [lower, upper] = intervalOf(unknown);
    if (lower.value && upper.value &&
        (*lower.value > *upper.value || (lower.value == upper.value && (lower.isStrict || upper.isStrict))))
      conflict_.assign(boxes_[unknown].begin(), boxes_[unknown].end());
  }

  void propagate(const Comparison& comparison) {
    if (!allows(comparison.signs, 1)) propagate(comparison, kLower);
    if (!allows(comparison.signs, -1)) propagate(comparison, kUpper);
  }

  /// With all other summands at their ends on this side, each is bounded on the other.
  void propagate(const Comparison& comparison, Side side) {
    const std::vector<Monomial>& summands = comparison.sum.monomials;
    std::vector<BoundId> ends;
    Rational total = comparison.sum.constant;
    int strict = allows(comparison.signs, 0) ? 0 : 1;
    for (const auto& [unknown, coefficient] : summands) {
      const End& end = bounds_[ends.emplace_back(boxes_[unknown][arith::scaled(side, coefficient)])].end;
      if (end.value) total.addProduct(coefficient, *end.value);
      strict += end.isStrict ? 1 : 0;
    }
    model_.budget.spend(20 * summands.size());
    const auto open = std::ranges::count(ends, 0);
    for (std::size_t i = 0; i < summands.size() && open <= 1; ++i) {
      if (open == 1 && ends[i] != 0) continue;
      const auto& [unknown, coefficient] = summands[i];
      const End own = bounds_[ends[i]].end;
      const End limit{own.value.value_or(0) - total / coefficient, strict > (own.isStrict ? 1 : 0)};
      offer(unknown, arith::opposite(arith::scaled(side, coefficient)), limit, nullptr, summands.size() == 1,
            [&] {
              std::vector<BoundId> others = ends;
              others[i] = 0;
              return others;
            });
    }
  }

  void offer(Term unknown, const Interval& range, const Split& split, Term first, Term second) {
    for (const Side side : {kLower, kUpper}) {
      offer(unknown, side, range[side], &split, false, [&] {
        const std::array boxes{Box(boxes_[first]), Box(boxes_[second])};
        return std::vector{boxes[0][0], boxes[0][1], boxes[1][0], boxes[1][1]};
      });
    }
  }

  void propagate(const Split& split) {
    const auto [product, left, right] = split;
    model_.budget.spend(200);
    Interval range = times(intervalOf(left), intervalOf(right));
    if (left == right && !isNonNegative(range)) range[kLower] = {0};
    offer(product, range, split, left, right);
    if (left == right) return offer(left, rootsOf(split), split, product, left);
    offer(left, times(intervalOf(product), inverseOf(intervalOf(right))), split, product, right);
    offer(right, times(intervalOf(product), inverseOf(intervalOf(left))), split, product, left);
  }

  Interval rootsOf(const Split& square) {
    const Interval range = intervalOf(square.product);
    const auto rootOf = [&](Side side) {
      const End& end = range[side];
      const auto root =
          end.value ? algebra::encloseFunction(Kind::SQRT, {*end.value, *end.value}, kSignificantBits / 2)
                    : std::nullopt;
      model_.budget.spend(root ? 500 : 1);
      return root ? End{side == kUpper ? root->upper : root->lower, end.isStrict} : End{};
    };
    Interval roots{{{}, rootOf(kUpper)}};
    roots[kLower] = negated(roots)[kLower];
    const bool isBelowZero = isNonNegative(negated(intervalOf(square.left)));
    if (!isPositive(range) || (!isBelowZero && !isNonNegative(intervalOf(square.left)))) return roots;
    roots[kLower] = rootOf(kLower);
    return isBelowZero ? negated(roots) : roots;
  }

  /// The unknown minus the bound, within that or beyond it.
  Factor factorOf(const Bound& bound, bool isWithin, bool mayBeStrict) {
    const Signs side = (bound.side == kLower) == isWithin ? algebra::kPositive : algebra::kNegative;
    const bool isStrict = mayBeStrict && bound.end.isStrict == isWithin;
    return {lemmas_.expression(bound.unknown) - *bound.end.value, isStrict ? side : side | algebra::kZero};
  }

  /// A function that is linear in each factor is a weighted mean of its values at the corners of their box.
  /// So one clause gives a product its bound, where the planes would need a search.
  void sendMean(const Bound& bound) {
    const std::vector<BoundId>& box = bound.premises;
    if (std::ranges::count(box, 0) > 0) return;
    const auto endAt = [&](std::size_t i) -> const Rational& { return *bounds_[box[i]].end.value; };
    const Rational area = (endAt(1) - endAt(0)) * (endAt(3) - endAt(2));
    if (area.sign() <= 0) return;
    std::vector<Product> summands;
    for (const std::size_t i : {0, 1}) {
      for (const std::size_t j : {0, 1}) {
        const Rational weight = (endAt(1 - i) * endAt(3 - j) - *bound.end.value) / (i == j ? area : -area);
        summands.push_back({{model_.store.makeNumber(kRealSort, weight), algebra::onlySign(weight.sign())},
                            factorOf(bounds_[box[i]], true, false),
                            factorOf(bounds_[box[2 + j]], true, false)});
      }
    }
    std::erase_if(summands, [](const Product& summand) { return summand[0].signs == algebra::kZero; });
    lemmas_.sendSum(Inference::ProductBound, summands);
  }

  /// A bound of a factor is found by refuting what lies beyond it.
  void sendPlanes(BoundId id) {
    const Split& split = *bounds_[id].split;
    if (bounds_[id].unknown == split.product && split.left != split.right) sendMean(bounds_[id]);
    std::vector<BoundId> corners = bounds_[id].premises;
    corners.push_back(id);
    for (const BoundId first : corners) {
      for (const BoundId second : corners) {
        if (bounds_[first].unknown != split.left || bounds_[second].unknown != split.right) continue;
        if (bounds_[id].unknown != split.product && first != id && second != id) continue;
        const bool isAtZero = bounds_[first].end.value->isZero() || bounds_[second].end.value->isZero();
        lemmas_.sendProduct(Inference::ProductBound, {factorOf(bounds_[first], first != id, false),
                                                      factorOf(bounds_[second], second != id, false)});
        if (isAtZero)
          lemmas_.sendProduct(Inference::ProductBound, {factorOf(bounds_[first], first != id, true),
                                                        factorOf(bounds_[second], second != id, true)});
      }
    }
    if (split.left == split.right)
      lemmas_.sendProduct(Inference::ProductSign,
                          {{split.left, algebra::kAnySign}, {split.left, algebra::kAnySign}});
  }

  void explain(std::vector<BoundId> open) {
    std::vector<bool> seen(bounds_.size());
    while (!open.empty()) {
      const BoundId id = open.back();
      open.pop_back();
      if (seen[id]) continue;
      seen[id] = true;
      if (bounds_[id].split != nullptr) sendPlanes(id);
      open.insert(open.end(), bounds_[id].premises.begin(), bounds_[id].premises.end());
    }
  }

  void sendViolatedCorners(const Split& split) {
    if (!model_.isWrong(split)) return;
    for (const BoundId first : Box(boxes_[split.left])) {
      for (const BoundId second : Box(boxes_[split.right])) {
        if (first == 0 || second == 0) continue;
        const Rational& a = *bounds_[first].end.value;
        const Rational& b = *bounds_[second].end.value;
        const Rational given = model_.valueOf(split.product) - b * model_.valueOf(split.left) -
                               a * (model_.valueOf(split.right) - b);
        model_.budget.spend(50);
        if (given.sign() == (bounds_[first].side == bounds_[second].side ? -1 : 1))
          lemmas_.sendProduct(Inference::ProductBound, {factorOf(bounds_[first], true, false),
                                                        factorOf(bounds_[second], true, false)});
      }
    }
  }

  Abstraction& model_;
  Lemmas& lemmas_;
  std::vector<Split> splits_;
  std::vector<Bound> bounds_{1};
  boost::unordered_flat_map<Term, Box> boxes_;
  std::vector<BoundId> conflict_;
};

}  // namespace

void propagateIntervals(Abstraction& model, Lemmas& lemmas) { Propagation(model, lemmas).run(); }

}  // namespace tollens::internal::nonlinear
