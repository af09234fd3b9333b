#include "eval/floats.hpp"

#include "algebra/real_algebraic.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

bool isInClass(Kind kind, const Float& x) {
  switch (kind) {
    case FLOATINGPOINT_IS_NORMAL: return x.isNormal();
    case FLOATINGPOINT_IS_SUBNORMAL: return x.isSubnormal();
    case FLOATINGPOINT_IS_ZERO: return x.isZero();
    case FLOATINGPOINT_IS_INF: return x.isInfinite();
    case FLOATINGPOINT_IS_NAN: return x.isNaN();
    default: return !x.isNaN() && x.isNegative() == (kind == FLOATINGPOINT_IS_NEG);
  }
}

bool areOrdered(Kind kind, const Float& x, const Float& y) {
  switch (kind) {
    case FLOATINGPOINT_LEQ: return x.isAtMost(y);
    case FLOATINGPOINT_LT: return x.isLess(y);
    case FLOATINGPOINT_GEQ: return y.isAtMost(x);
    case FLOATINGPOINT_GT: return y.isLess(x);
    default: return x.isAtMost(y) && y.isAtMost(x);
  }
}

class Application {
 public:
  Application(const TermStore& store, Term head, Sort source, std::span<const BitVector* const> words)
      : store_(store), head_(head), source_(source), words_(words) {}

  bool holds(Kind kind) const {
    for (std::size_t i = 1; i < words_.size(); ++i) {
      if (!areOrdered(kind, x(i - 1), x(i))) return false;
    }
    return words_.size() > 1 || isInClass(kind, x(0));
  }

  BitVector saturated() const {
    const std::uint32_t width = store_.payload(head_);
    return x(1).toInteger(mode(), width).value_or(BitVector::leastSigned(width + 2));
  }

  Float result(Kind kind) const {
    switch (kind) {
      case FLOATINGPOINT_FP:
        return {{words_[1]->width(), words_[2]->width() + 1},
                words_[0]->concat(*words_[1]).concat(*words_[2])};
      case FLOATINGPOINT_ABS: return x(0).withSign(false);
      case FLOATINGPOINT_NEG: return -x(0);
      case FLOATINGPOINT_REM: return x(0).remainder(x(1));
      case FLOATINGPOINT_ADD: return x(1).plus(mode(), x(2));
      case FLOATINGPOINT_SUB: return x(1).plus(mode(), -x(2));
      case FLOATINGPOINT_MULT: return x(1).times(mode(), x(2));
      case FLOATINGPOINT_DIV: return x(1).over(mode(), x(2));
      case FLOATINGPOINT_FMA: return x(1).timesPlus(mode(), x(2), x(3));
      case FLOATINGPOINT_SQRT: return x(1).squareRoot(mode());
      case FLOATINGPOINT_RTI: return x(1).roundedToIntegral(mode());
      case FLOATINGPOINT_TO_FP_FROM_FP: return x(1).convertedTo(target(), mode());
      case FLOATINGPOINT_TO_FP_FROM_IEEE_BV: return {target(), *words_[0]};
      default: return Float::ofWord(target(), mode(), *words_[1], kind == FLOATINGPOINT_TO_FP_FROM_SBV);
    }
  }

 private:
  Float x(std::size_t i) const { return {formatOf(store_, source_), *words_[i]}; }
  RoundingMode mode() const { return modeOf(*words_[0]); }
  Format target() const { return {store_.indexIn(head_, 0), store_.indexIn(head_, 1)}; }

  const TermStore& store_;
  Term head_;
  Sort source_;
  std::span<const BitVector* const> words_;
};

/// An irrational lies on no border between two results.
Term roundReal(TermStore& store, Terms values) {
  const Format format{store.indexIn(values[0], 0), store.indexIn(values[0], 1)};
  const RoundingMode mode = modeOf(encodingOf(store, values[1]));
  const algebra::RealAlgebraic real = store.real(values[2]);
  for (std::int64_t bits = format.significand;; real.narrow(bits *= 2)) {
    const Float result = Float::ofNumber(format, mode, real.lower());
    if (result == Float::ofNumber(format, mode, real.upper())) return makeFloat(store, result);
  }
}

/// Null where the result is left open.
Term applyPartial(TermStore& store, Kind kind, Terms values) {
  const Float y = floatOf(store, values.back());
  if (kind == FLOATINGPOINT_TO_REAL) return y.isFinite() ? store.makeNumber(kRealSort, y.toNumber()) : Term{};
  if (hasHead(kind)) {
    const std::uint32_t width = store.payload(values[0]);
    const std::optional<BitVector> integer = y.toInteger(modeOf(encodingOf(store, values[1])), width);
    if (!integer) return {};
    const BitVector word = integer->resize(width);
    const bool fits =
        *integer == (kind == FLOATINGPOINT_TO_UBV ? word.resize(width + 2) : word.signExtend(width + 2));
    return fits ? store.makeWord(word) : Term{};
  }
  const Float x = floatOf(store, values[0]);
  if (x.isZero() && y == -x) return {};
  return values[x.isNaN() || (kind == FLOATINGPOINT_MIN ? y.isLess(x) : x.isLess(y)) ? 1 : 0];
}

}  // namespace

BitVector applyToFloats(const TermStore& store, Kind kind, Term head, Sort source,
                        std::span<const BitVector* const> words) {
  const Application application(store, head, source, words);
  if (isFloatPredicate(kind)) return {1, application.holds(kind) ? 1U : 0U};
  return kind == INTERNAL_SATURATE ? application.saturated() : application.result(kind).bits();
}

Term applyFloatOperator(TermStore& store, Kind kind, Terms values) {
  if (kind == FLOATINGPOINT_TO_FP_FROM_REAL) return roundReal(store, values);
  const Term term = store.make(kind, values);
  if (isPartialOnFloats(kind)) {
    const Term result = applyPartial(store, kind, values);
    return result ? result : openResultOf(store, term);
  }
  std::deque<BitVector> encodings;
  std::vector<const BitVector*> words;
  for (const Term value : store.operands(term))
    words.push_back(&encodings.emplace_back(encodingOf(store, value)));
  return decode(store, store.sort(term),
                applyToFloats(store, kind, values[0], store.sort(values.back()), words));
}

}  // namespace tollens::internal
