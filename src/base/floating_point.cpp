#include "base/floating_point.hpp"

#include <gmpxx.h>

#include <algorithm>

#include <cmath>
#include "base/gmp_view.hpp"

namespace tollens::internal {
namespace {

using Integer = mpz_class;

Integer integerOf(const BitVector& word) {
  return word.width() <= 64 ? Integer(word.toSmall()) : Integer(word.toString(16), 16);
}

BitVector wordOf(std::uint32_t width, const Integer& value) {
  return value.fits_ulong_p() ? BitVector(width, value.get_ui())
                              : BitVector::parse(width, value.get_str(16), 16).value();
}

std::uint64_t lengthOf(const Integer& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }
/// The exponent of the least subnormal.
Integer leastExponent(Format format) {
  return 3 - (Integer(1) << (format.exponent - 1)) - format.significand;
}

/// A magnitude times a power of two. If that stands for a longer number, it is odd, and at least two bits
/// longer than any result needs.
struct Dyadic {
  bool isNegative;
  Integer magnitude;
  Integer exponent;

  /// The exponent of its leading bit.
  Integer top() const { return exponent + (lengthOf(magnitude) - 1); }
  Integer signedAt(const Integer& lower) const {
    return (isNegative ? -magnitude : magnitude) << Integer(exponent - lower).get_ui();
  }

  /// How many times two to the `unit` it is, rounded. The unit must not be far below its own.
  Integer inUnits(RoundingMode mode, const Integer& unit) const {
    if (unit <= exponent) return magnitude << Integer(exponent - unit).get_ui();
    const std::uint64_t shift = std::min<Integer>(unit - exponent, lengthOf(magnitude) + 1).get_ui();
    const Integer kept = magnitude >> shift;
    const bool hasHalf = mpz_tstbit(magnitude.get_mpz_t(), shift - 1) != 0;
    const bool hasMore = mpz_scan1(magnitude.get_mpz_t(), 0) < shift - 1;
    const bool grows = mode == kNearestEven ? hasHalf && (hasMore || mpz_odd_p(kept.get_mpz_t()) != 0)
                       : mode == kNearestAway
                           ? hasHalf
                           : (hasHalf || hasMore) && mode == (isNegative ? kDownwards : kUpwards);
    return kept + (grows ? 1 : 0);
  }

  /// The hidden bit, and a carry out of the significand, just add to the exponent field.
  Float rounded(Format format, RoundingMode mode) const {
    if (magnitude == 0) return Float::zero(format, isNegative);
    const Integer least = leastExponent(format);
    const Integer unit = std::max<Integer>(top() - (format.significand - 1), least);
    const Integer encoding = ((unit - least) << (format.significand - 1)) + inUnits(mode, unit);
    if (encoding < integerOf(Float::infinity(format).bits()))
      return Float(format, wordOf(format.width(), encoding)).withSign(isNegative);
    const bool staysFinite = mode == kTowardZero || mode == (isNegative ? kUpwards : kDownwards);
    return staysFinite ? Float::largest(format, isNegative) : Float::infinity(format, isNegative);
  }
};

Dyadic exact(const Float& x) {
  const Integer field = integerOf(x.exponentField());
  const int hidden = field != 0 ? 1 : 0;
  return {x.isNegative(), integerOf(x.fraction()) + (Integer(hidden) << (x.format().significand - 1)),
          leastExponent(x.format()) + field - hidden};
}

Dyadic productOf(const Dyadic& a, const Dyadic& b) {
  return {a.isNegative != b.isNegative, a.magnitude * b.magnitude, a.exponent + b.exponent};
}

Dyadic quotientOf(const Dyadic& a, const Dyadic& b, Format format) {
  const std::uint64_t shift = format.significand + 2 + lengthOf(b.magnitude);
  const Integer dividend = a.magnitude << shift;
  return {a.isNegative != b.isNegative, dividend / b.magnitude * 2 + (dividend % b.magnitude != 0 ? 1 : 0),
          a.exponent - b.exponent - shift - 1};
}

/// A summand far below the last place of the other counts only by its sign.
Float roundedSum(Dyadic a, Dyadic b, Format format, RoundingMode mode) {
  if (a.magnitude == 0 || (b.magnitude != 0 && a.top() < b.top())) std::swap(a, b);
  if (b.magnitude == 0) b.exponent = a.exponent;
  const Integer floor = std::min<Integer>(a.exponent, a.top() - format.significand) - 3;
  if (b.top() < floor) b = {b.isNegative, 1, floor};
  const Integer unit = std::min(a.exponent, b.exponent);
  const Integer sum = a.signedAt(unit) + b.signedAt(unit);
  if (sum == 0) return Float::zero(format, a.isNegative == b.isNegative ? a.isNegative : mode == kDownwards);
  return Dyadic{sum < 0, abs(sum), unit}.rounded(format, mode);
}

}  // namespace

Float::Float(Format format, BitVector bits) : format_(format), bits_(std::move(bits)) {
  if (isNaN())
    bits_ = BitVector::ones(format.width()) >> (format.significand - 1) << (format.significand - 2);
}

Float Float::one(Format format, bool negative) {
  return Float(format, BitVector::ones(format.width()) >> (format.significand + 1)
                                                              << (format.significand - 1))
      .withSign(negative);
}

Float Float::infinity(Format format, bool negative) {
  return Float(format, BitVector::ones(format.width()) << (format.significand - 1)).withSign(negative);
}

Float Float::ofNumber(Format format, RoundingMode mode, const Rational& number) {
  const mpq_class fraction(Rational::View(number).get());
  return quotientOf({fraction < 0, abs(fraction.get_num()), 0}, {false, fraction.get_den(), 0}, format)
      .rounded(format, mode);
}

Float Float::ofWord(Format format, RoundingMode mode, const BitVector& word, bool isSigned) {
  const bool negative = isSigned && word.isNegative();
  return Dyadic{negative, integerOf(negative ? -word : word), 0}.rounded(format, mode);
}

Float Float::withSign(bool negative) const {
  BitVector bits = bits_;
  bits.setBit(format_.width() - 1, negative);
  return {format_, std::move(bits)};
}

BitVector Float::rank() const {
  return isNegative() ? ~bits_ : bits_ ^ BitVector::leastSigned(format_.width());
}

Float Float::ofRank(Format format, const BitVector& rank) {
  return {format, rank.isNegative() ? rank ^ BitVector::leastSigned(format.width()) : ~rank};
}

Float Float::next(bool upwards) const {
  const BitVector step(format_.width(), 1);
  return ofRank(format_, upwards ? rank() + step : rank() - step);
}

bool Float::isAtMost(const Float& other) const {
  return !isNaN() && !other.isNaN() && (rank() <= other.rank() || (isZero() && other.isZero()));
}

Float Float::plus(RoundingMode mode, const Float& other) const {
  if (isFinite() && other.isFinite()) return roundedSum(exact(*this), exact(other), format_, mode);
  return isFinite() ? other : other.isFinite() || other == *this ? *this : nan(format_);
}

Float Float::times(RoundingMode mode, const Float& other) const {
  if (isFinite() && other.isFinite()) return productOf(exact(*this), exact(other)).rounded(format_, mode);
  if (isNaN() || other.isNaN() || isZero() || other.isZero()) return nan(format_);
  return infinity(format_, isNegative() != other.isNegative());
}

Float Float::over(RoundingMode mode, const Float& other) const {
  if (isNaN() || other.isNaN() || (isZero() && other.isZero()) || (isInfinite() && other.isInfinite()))
    return nan(format_);
  if (isInfinite() || other.isZero()) return infinity(format_, isNegative() != other.isNegative());
  if (other.isInfinite()) return zero(format_, isNegative() != other.isNegative());
  return quotientOf(exact(*this), exact(other), format_).rounded(format_, mode);
}

Float Float::timesPlus(RoundingMode mode, const Float& factor, const Float& summand) const {
  if (!isFinite() || !factor.isFinite()) return times(mode, factor).plus(mode, summand);
  return summand.isFinite()
             ? roundedSum(productOf(exact(*this), exact(factor)), exact(summand), format_, mode)
             : summand;
}

/// Modulo twice the divisor, which also tells whether the quotient is even.
Float Float::remainder(const Float& divisor) const {
  constexpr double kCostliestPower = 2e7;  // A fraction of a second, in which GMP cannot be stopped.
  if (!isFinite() || divisor.isNaN() || divisor.isZero()) return nan(format_);
  if (divisor.isInfinite() || isZero()) return *this;
  const Dyadic x = exact(*this);
  const Dyadic y = exact(divisor.withSign(false));
  if (x.top() < y.top() - 1) return *this;
  const Integer unit = std::min(x.exponent, y.exponent);
  const Integer size = y.signedAt(unit);
  const Integer modulus = 2 * size;
  const auto limbs = static_cast<double>(mpz_size(modulus.get_mpz_t()));
  const Integer doublings = x.exponent - unit;
  if (static_cast<double>(lengthOf(doublings)) * std::pow(limbs, 1.5) > kCostliestPower)
    throw std::bad_alloc();
  Integer rest = 2;
  mpz_powm(rest.get_mpz_t(), rest.get_mpz_t(), doublings.get_mpz_t(), modulus.get_mpz_t());
  rest = rest * x.magnitude % modulus;
  rest -= 2 * rest <= size ? Integer(0) : 2 * rest < 3 * size ? size : modulus;
  return Dyadic{x.isNegative != (rest < 0), abs(rest), unit}.rounded(format_, kNearestEven);
}

Float Float::squareRoot(RoundingMode mode) const {
  if (isZero() || *this == infinity(format_)) return *this;
  if (isNaN() || isNegative()) return nan(format_);
  const Dyadic x = exact(*this);
  const std::uint64_t shift =
      2 * (format_.significand + 2) + (mpz_odd_p(x.exponent.get_mpz_t()) != 0 ? 1 : 0);
  const Integer square = x.magnitude << shift;
  const Integer root = sqrt(square);
  return Dyadic{false, 2 * root + (root * root != square ? 1 : 0), (x.exponent - shift) / 2 - 1}.rounded(
      format_, mode);
}

/// In a format whose largest value is no integer, this can overflow.
Float Float::roundedToIntegral(RoundingMode mode) const {
  const Dyadic x = exact(*this);
  return !isFinite() || x.exponent >= 0 ? *this
                                        : Dyadic{x.isNegative, x.inUnits(mode, 0), 0}.rounded(format_, mode);
}

Float Float::convertedTo(Format format, RoundingMode mode) const {
  return isFinite() ? exact(*this).rounded(format, mode)
         : isNaN()  ? nan(format)
                    : infinity(format, isNegative());
}

bool Float::isModerate() const {
  constexpr int kMostDoublings = 100'000;
  return !isFinite() || isZero() || abs(exact(*this).top()) <= kMostDoublings;
}

Rational Float::toNumber() const {
  if (isZero()) return 0;
  const Dyadic x = exact(*this);
  if (abs(x.exponent) > BitVector::kWidest) throw std::bad_alloc();
  return Rational::View::copyOf(mpq_class(x.signedAt(x.exponent)).get_mpq_t()) *
         Rational::powerOfTwo(x.exponent.get_si());
}

std::optional<BitVector> Float::toInteger(RoundingMode mode, std::uint32_t width) const {
  const Dyadic x = exact(*this);
  if (!isFinite() || x.top() >= width) return std::nullopt;
  const BitVector magnitude = wordOf(width + 2, x.inUnits(mode, 0));
  return x.isNegative ? -magnitude : magnitude;
}

}  // namespace tollens::internal
