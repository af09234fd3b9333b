// IEEE 754 binary floating point in any format, as SMT-LIB has it: with a single NaN. Each result is computed
// exactly, on integers, and then rounded once.
#pragma once

#include "base/bit_vector.hpp"
#include "tollens/kind.hpp"

namespace tollens::internal {

inline constexpr RoundingMode kNearestEven = RoundingMode::ROUND_NEAREST_TIES_TO_EVEN;
inline constexpr RoundingMode kUpwards = RoundingMode::ROUND_TOWARD_POSITIVE;
inline constexpr RoundingMode kDownwards = RoundingMode::ROUND_TOWARD_NEGATIVE;
inline constexpr RoundingMode kTowardZero = RoundingMode::ROUND_TOWARD_ZERO;
inline constexpr RoundingMode kNearestAway = RoundingMode::ROUND_NEAREST_TIES_TO_AWAY;
inline constexpr RoundingMode kRoundingModes[] = {kNearestEven, kUpwards, kDownwards, kTowardZero,
                                                  kNearestAway};

/// In bits. The significand counts the hidden one.
struct Format {
  std::uint32_t exponent;
  std::uint32_t significand;

  std::uint32_t width() const { return exponent + significand; }
  bool includes(Format other) const { return exponent >= other.exponent && significand >= other.significand; }
  bool operator==(const Format&) const = default;
};

class Float {
 public:
  /// From its encoding, which may be any of those of NaN.
  Float(Format format, BitVector bits);
  static Float nan(Format format) { return {format, BitVector::ones(format.width())}; }
  static Float zero(Format format, bool negative = false) {
    return Float(format, {format.width(), 0}).withSign(negative);
  }
  static Float one(Format format, bool negative = false);
  static Float largest(Format format, bool negative = false) {
    return infinity(format, negative).next(negative);
  }
  static Float infinity(Format format, bool negative = false);
  /// Zero gives +0.
  static Float ofNumber(Format format, RoundingMode mode, const Rational& number);
  static Float ofWord(Format format, RoundingMode mode, const BitVector& word, bool isSigned);

  Format format() const { return format_; }
  const BitVector& bits() const { return bits_; }
  bool operator==(const Float&) const = default;

  bool isNaN() const { return !isFinite() && !fraction().isZero(); }
  bool isInfinite() const { return !isFinite() && fraction().isZero(); }
  bool isFinite() const { return !exponentField().isOnes(); }
  bool isZero() const { return (bits_ << 1).isZero(); }
  bool isSubnormal() const { return exponentField().isZero() && !isZero(); }
  bool isNormal() const { return isFinite() && !exponentField().isZero(); }
  bool isNegative() const { return bits_.isNegative(); }
  BitVector exponentField() const { return bits_.extract(format_.width() - 2, format_.significand - 1); }
  BitVector fraction() const { return bits_.resize(format_.significand - 1); }

  Float withSign(bool negative) const;
  Float operator-() const { return withSign(!isNegative()); }
  /// Its position among the floats in order, in which -0 comes just before +0.
  BitVector rank() const;
  /// NaN beyond the infinities.
  static Float ofRank(Format format, const BitVector& rank);
  Float next(bool upwards) const;
  // These two are false of NaN, and take the zeros to be equal.
  bool isLess(const Float& other) const { return isAtMost(other) && !other.isAtMost(*this); }
  bool isAtMost(const Float& other) const;

  Float plus(RoundingMode mode, const Float& other) const;
  Float times(RoundingMode mode, const Float& other) const;
  Float over(RoundingMode mode, const Float& other) const;
  Float timesPlus(RoundingMode mode, const Float& factor, const Float& summand) const;
  /// Throws std::bad_alloc if both parts of the format are huge.
  Float remainder(const Float& divisor) const;
  Float squareRoot(RoundingMode mode) const;
  Float roundedToIntegral(RoundingMode mode) const;
  Float convertedTo(Format format, RoundingMode mode) const;

  /// False if its exponent makes it costly as a rational.
  bool isModerate() const;
  /// Of a finite one. Throws std::bad_alloc if it is too large to be written out.
  Rational toNumber() const;
  /// As a signed integer with two more bits. Nothing unless its magnitude is below two to the width.
  std::optional<BitVector> toInteger(RoundingMode mode, std::uint32_t width) const;

 private:
  Format format_;
  BitVector bits_;
};

}  // namespace tollens::internal
