// After Brain, Niemetz, Preiner, Reynolds, Barrett and Tinelli, "Invertibility conditions for floating-point
// formulas" (2019): if any operand gives the target, the opposite operation does, rounded either up or down.
#include "theory/float/inverse_floats.hpp"

#include "term/floats.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

class FloatInverter {
 public:
  FloatInverter(const TermStore& store, Random& random, const InversionTask& task)
      : store_(store),
        random_(random),
        task_(task),
        kind_(store.kind(task.term)),
        sort_(store.sort(store.operands(task.term)[task.position])),
        mode_(kRoundingModes[random.below(3)]) {}

  BitVector inverse() {
    if (store_.kind(sort_) == INTERNAL_ROUNDING_SORT)
      return kind_ == EQUAL && wantsTrue() ? *task_.operands[1 - task_.position]
                                           : BitVector(kModeWidth, random_.below(5));
    if (kind_ == FLOATINGPOINT_TO_FP_FROM_IEEE_BV) return task_.target;
    if (store_.kind(sort_) == INTERNAL_BITVECTOR_SORT) {
      const std::uint32_t width = store_.payload(sort_);
      return target().toInteger(mode_, width).value_or(randomWord(random_, width + 2)).resize(width);
    }
    return (store_.isBoolean(task_.term) ? satisfy() : solve()).bits();
  }

 private:
  Format format() const { return formatOf(store_, sort_); }
  Float x(std::size_t i) const { return {format(), *task_.operands[i]}; }
  Float target() const { return {formatOf(store_, store_.sort(task_.term)), task_.target}; }
  bool wantsTrue() const { return task_.target.bit(0); }
  bool coin() { return random_.below(2) == 0; }

  /// Mostly within a factor of a few. NaN if that passes an infinity.
  Float beside(const Float& value, bool upwards) {
    const std::uint32_t width = format().width();
    const std::uint32_t reach =
        1 + random_.below(random_.below(8) == 0 ? width - 1 : format().significand + 1);
    const BitVector distance = randomWord(random_, reach).resize(width) + BitVector(width, 1);
    return Float::ofRank(format(), upwards ? value.rank() + distance : value.rank() - distance);
  }

  Float any() {
    switch (random_.below(10)) {
      case 0: return Float::zero(format(), coin());
      case 1: return coin() ? Float::nan(format()) : Float::infinity(format(), coin());
      case 2: return {format(), randomWord(random_, format().width())};
      case 3: return beside(Float::zero(format()), true).withSign(coin());
      case 4:
      case 5: return beside(x(task_.position), coin());
      default: return beside(Float::one(format()), coin()).withSign(coin());
    }
  }

  Float satisfy() {
    if (kind_ == FLOATINGPOINT_LT || kind_ == FLOATINGPOINT_LEQ) return passBound();
    if (!wantsTrue()) return any();
    switch (kind_) {
      case EQUAL:
      case FLOATINGPOINT_EQ:
        return kind_ == EQUAL || !x(1 - task_.position).isNaN() ? x(1 - task_.position) : any();
      case FLOATINGPOINT_IS_ZERO: return Float::zero(format(), coin());
      case FLOATINGPOINT_IS_INF: return Float::infinity(format(), coin());
      case FLOATINGPOINT_IS_NAN: return Float::nan(format());
      case FLOATINGPOINT_IS_SUBNORMAL:
        return Float(format(), randomWord(random_, format().significand - 1).resize(format().width()))
            .withSign(coin());
      case FLOATINGPOINT_IS_NEG:
      case FLOATINGPOINT_IS_POS: return (coin() ? any() : x(0)).withSign(kind_ == FLOATINGPOINT_IS_NEG);
      default: return any();
    }
  }

  Float passBound() {
    const Float bound = x(1 - task_.position);
    const bool upwards = (task_.position == 1) == wantsTrue();
    Float candidate = any();
    const bool suits = upwards ? bound.isLess(candidate) : candidate.isLess(bound);
    if (bound.isNaN() || (suits && (bound.isZero() || !bound.isFinite() || random_.below(4) == 0)))
      return candidate;
    if (!wantsTrue() && random_.below(50) == 0) return Float::nan(format());
    return wantsTrue() == (kind_ == FLOATINGPOINT_LEQ) && random_.below(8) == 0 ? bound
                                                                                : beside(bound, upwards);
  }

  /// NaN arises only where that is the target, or the other operand is to blame.
  Float solve() {
    const Float exact = opposite();
    return exact.isNaN() && (!target().isNaN() || coin()) ? any() : exact;
  }

  Float opposite() {
    const std::size_t position = task_.position;
    switch (kind_) {
      case FLOATINGPOINT_NEG: return -target();
      case FLOATINGPOINT_ABS: return target().withSign(random_.below(4) == 0 ? coin() : x(0).isNegative());
      case FLOATINGPOINT_ADD: return target().plus(mode_, -x(3 - position));
      case FLOATINGPOINT_MULT:
        if (store_.child(task_.term, 1) == store_.child(task_.term, 2))
          return target().squareRoot(mode_).withSign(coin());
        return target().over(mode_, x(3 - position));
      case FLOATINGPOINT_DIV: return position == 1 ? target().times(mode_, x(2)) : x(1).over(mode_, target());
      case FLOATINGPOINT_FMA:
        return position == 3 ? (-x(1)).timesPlus(mode_, x(2), target())
                             : target().plus(mode_, -x(3)).over(mode_, x(3 - position));
      case FLOATINGPOINT_SQRT: return target().times(mode_, target());
      case FLOATINGPOINT_REM:
        return position == 1 ? x(0).plus(mode_, -target()) : coin() ? target() : target().plus(mode_, x(1));
      case FLOATINGPOINT_RTI: return coin() ? target() : beside(target(), coin());
      default: return target().convertedTo(format(), mode_);
    }
  }

  const TermStore& store_;
  Random& random_;
  const InversionTask& task_;
  Kind kind_;
  Sort sort_;  ///< Of the operand that is to change.
  RoundingMode mode_;
};

}  // namespace

bool concernsFloats(const TermStore& store, const InversionTask& task) {
  const Kind kind = store.kind(task.term);
  return isFloatOperator(kind) ||
         (kind != ITE && store.isFloatOrMode(store.operands(task.term)[task.position]));
}

BitVector guessFloatInverse(const TermStore& store, Random& random, const InversionTask& task) {
  const Term last = store.children(task.term).back();
  if (store.kind(task.term) == INTERNAL_SATURATE && task.position == 1)
    return Float::ofWord(formatOf(store, store.sort(last)), kNearestEven, task.target, true).bits();
  return FloatInverter(store, random, task).inverse();
}

}  // namespace tollens::internal
