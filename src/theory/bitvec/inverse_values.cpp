// After Niemetz, Preiner and Biere, "Propagation based local search for bit-precise reasoning". Below, x is
// the operand that changes, s the other one, and t the target.
#include "theory/bitvec/inverse_values.hpp"

#include <algorithm>
#include "theory/float/inverse_floats.hpp"

namespace tollens::internal {
namespace {

using enum Kind;
using Width = BitVector::Width;

class Inverter {
 public:
  Inverter(const TermStore& store, Random& random, const InversionTask& task)
      : store_(store),
        random_(random),
        task_(task),
        kind_(store.kind(task.term)),
        isLeft_(task.position == 0),
        x_(*task.operands[task.position]),
        s_(*task.operands[isLeft_ ? task.operands.size() - 1 : 0]),
        t_(task.target),
        width_(x_.width()) {}

  BitVector inverse() {
    switch (kind_) {
      case NOT:
      case BITVECTOR_NOT: return ~t_;
      case AND:
      case OR: return t_;
      case ITE: return isLeft_ ? ~x_ : t_;
      case EQUAL: return t_.bit(0) ? s_ : random_.below(2) == 0 ? any() : x_ ^ powerOfTwo();
      case BITVECTOR_AND: return t_ | (~s_ & anyOrSame());
      case BITVECTOR_OR: return (t_ & ~s_) | (s_ & anyOrSame());
      case BITVECTOR_XOR: return t_ ^ s_;
      case BITVECTOR_NEG: return -t_;
      case BITVECTOR_ADD: return x_ + (t_ - task_.current);
      case BITVECTOR_SUB: return isLeft_ ? x_ + (t_ - task_.current) : x_ - (t_ - task_.current);
      case BITVECTOR_MULT: return factor(s_, t_);
      case BITVECTOR_UDIV: return isLeft_ ? dividendForQuotient() : divisorForQuotient();
      case BITVECTOR_UREM: return isLeft_ ? dividendForRemainder() : divisorForRemainder();
      case BITVECTOR_SHL:
      case BITVECTOR_LSHR:
      case BITVECTOR_ASHR: return isLeft_ ? unshifted(s_.asShift()) : amount();
      case BITVECTOR_ULT: return ordered(s_);
      case BITVECTOR_SLT: return ordered(s_ ^ signBit()) ^ signBit();
      case BITVECTOR_SIGN_EXTEND: return t_.resize(width_);
      case BITVECTOR_BIT: return withPart(store_.index(task_.term));
      case BITVECTOR_EXTRACT: return withPart(store_.index(task_.term, 1));
      case BITVECTOR_CONCAT: return ownPart();
      default: return any();
    }
  }

  BitVector consistent() {
    switch (kind_) {
      case BITVECTOR_AND: return t_ | any();
      case BITVECTOR_OR: return t_ & any();
      case BITVECTOR_MULT: return (any() | word(1)) << random_.below(t_.trailingZeros() + 1);
      case BITVECTOR_UDIV:
        return isLeft_ ? between(t_, ones()) : between(word(t_.isOnes() ? 0 : 1), ones() / t_);
      case BITVECTOR_UREM: return isLeft_ ? t_ : between(t_ + word(1), ones());
      case BITVECTOR_SHL:
      case BITVECTOR_LSHR:
      case BITVECTOR_ASHR: {
        const Width some = random_.below(filledBits(t_) + 1);
        return isLeft_ ? unshifted(some) : word(some);
      }
      case BITVECTOR_XOR:
      case BITVECTOR_ADD:
      case BITVECTOR_SUB:
      case EQUAL:
      case BITVECTOR_ULT:
      case BITVECTOR_SLT: return any();
      default: return inverse();
    }
  }

 private:
  BitVector word(std::uint64_t value) const { return {width_, value}; }
  BitVector ones() const { return BitVector::ones(width_); }
  BitVector signBit() const { return BitVector::leastSigned(width_); }
  BitVector any() { return randomWord(random_, width_); }
  BitVector anyOrSame() { return random_.below(4) == 0 ? any() : x_; }
  BitVector powerOfTwo() { return word(1) << random_.below(width_); }

  /// Often near an end, where a uniform choice would never be.
  BitVector between(const BitVector& low, const BitVector& high) {
    const bool isUniform = random_.below(2) == 0;
    const BitVector offset = (any() >> (isUniform ? 0 : random_.below(width_ + 1))) % (high - low + word(1));
    return random_.below(2) == 0 ? low + offset : high - offset;
  }

  BitVector ordered(const BitVector& bound) {
    const BitVector gap = word(t_.bit(0) ? 1 : 0);
    return isLeft_ == t_.bit(0) ? between(word(0), bound - gap) : between(bound + gap, ones());
  }

  /// The high bits do not matter if the other factor is even.
  BitVector factor(const BitVector& other, const BitVector& product) {
    if (other.isZero()) return any();
    const Width zeros = other.trailingZeros();
    const BitVector kept = ones() >> zeros;
    return ((product >> zeros) * (other >> zeros).inverse() & kept) | (anyOrSame() & ~kept);
  }

  BitVector dividendForQuotient() {
    if (s_.isZero()) return any();
    const BitVector least = s_ * t_;
    return least + between(word(0), std::min(s_ - word(1), ~least));
  }

  BitVector divisorForQuotient() {
    if (t_.isOnes()) return word(s_.isOnes() ? random_.below(2) : 0);
    return between(s_ / (t_ + word(1)) + word(1), s_ / t_);
  }

  BitVector dividendForRemainder() { return t_ + s_ * between(word(0), ~t_ / s_); }

  BitVector divisorForRemainder() {
    if (s_ == t_) return between(t_ + word(1), ones());
    const BitVector times = word(1 + random_.below(8));
    return ((s_ - t_) % times).isZero() ? (s_ - t_) / times : s_ - t_;
  }

  /// How many of its bits the shift could have filled in.
  Width filledBits(const BitVector& value) const {
    if (kind_ == BITVECTOR_SHL) return value.trailingZeros();
    return width_ - (kind_ == BITVECTOR_ASHR && value.isNegative() ? ~value : value).significantBits();
  }

  BitVector unshifted(Width amount) {
    if (kind_ == BITVECTOR_SHL) return t_ >> amount | (anyOrSame() & ~(ones() >> amount));
    if (kind_ == BITVECTOR_ASHR) amount = std::min(amount, width_ - 1);
    return t_ << amount | (anyOrSame() & ~(ones() << amount));
  }

  BitVector amount() {
    const BitVector least = word(filledBits(t_) - std::min(filledBits(t_), filledBits(s_)));
    return filledBits(t_) == width_ ? between(least, ones()) : least;
  }

  BitVector withPart(Width low) {
    return (anyOrSame() & ~(BitVector::ones(t_.width()).resize(width_) << low)) | t_.resize(width_) << low;
  }

  BitVector ownPart() const {
    Width low = 0;
    for (const BitVector* lower : task_.operands.subspan(task_.position + 1)) low += lower->width();
    return t_.extract(low + width_ - 1, low);
  }

  const TermStore& store_;
  Random& random_;
  const InversionTask& task_;
  Kind kind_;
  bool isLeft_;
  const BitVector& x_;
  const BitVector& s_;
  const BitVector& t_;
  Width width_;
};

}  // namespace

BitVector randomWord(Random& random, Width width) {
  if (width <= 64) return {width, random.next()};
  return randomWord(random, width / 2).concat(randomWord(random, width - width / 2));
}

BitVector guessInverse(const TermStore& store, Random& random, const InversionTask& task) {
  return concernsFloats(store, task) ? guessFloatInverse(store, random, task)
                                     : Inverter(store, random, task).inverse();
}

BitVector guessConsistent(const TermStore& store, Random& random, const InversionTask& task) {
  return concernsFloats(store, task) ? guessFloatInverse(store, random, task)
                                     : Inverter(store, random, task).consistent();
}

}  // namespace tollens::internal
