// Words of any width, with arithmetic modulo two to that width.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/rational.hpp"

namespace tollens::internal {

/// Up to 64 bits are stored inline, and more in a GMP integer. Both operands of an operator must have the
/// same width. Bit zero is the least significant.
class BitVector {
 public:
  using Width = std::uint32_t;
  static constexpr Width kWidest = 1 << 24;

  /// Of no bits.
  BitVector() = default;
  BitVector(Width width, std::uint64_t value) : width_(width), word_(value) {
    if (isWide()) widen();
    if (width < 64) word_ &= (std::uint64_t{1} << width) - 1;
  }
  static BitVector ones(Width width) { return ~BitVector(width, 0); }
  static BitVector leastSigned(Width width) { return BitVector(width, 1) << (width - 1); }
  /// These two reduce modulo two to the width. Nothing unless all digits belong to the base.
  static std::optional<BitVector> parse(Width width, std::string_view digits, int base);
  static BitVector ofInteger(Width width, const Rational& value);

  BitVector(const BitVector& other)
      : width_(other.width_), word_(other.isWide() ? other.cloneWide() : other.word_) {}
  BitVector(BitVector&& other) noexcept : width_(std::exchange(other.width_, 0)), word_(other.word_) {}
  BitVector& operator=(BitVector other) noexcept {
    std::swap(width_, other.width_);
    std::swap(word_, other.word_);
    return *this;
  }
  ~BitVector() {
    if (isWide()) freeWide();
  }

  Width width() const { return width_; }
  bool bit(Width i) const { return isWide() ? wideBit(i) : (word_ >> i & 1) != 0; }
  void setBit(Width i, bool value);
  bool isNegative() const { return bit(width_ - 1); }
  bool isZero() const { return isWide() ? trailingZeros() == width_ : word_ == 0; }
  bool isOne() const { return bit(0) && countOnes() == 1; }
  bool isOnes() const { return countOnes() == width_; }
  Width countOnes() const;
  /// The width, for zero.
  Width trailingZeros() const { return nextBit(0, true); }
  /// The first position from `from` on that has this value; the width if there is none.
  Width nextBit(Width from, bool value) const;
  /// The position of the highest one, counted from one.
  Width significantBits() const;
  /// The value, but at most the width.
  Width asShift() const;

  friend BitVector operator+(const BitVector& a, const BitVector& b);
  friend BitVector operator-(const BitVector& a, const BitVector& b);
  friend BitVector operator*(const BitVector& a, const BitVector& b);
  /// As SMT-LIB's unsigned ones: by zero they give all ones, and the dividend.
  friend BitVector operator/(const BitVector& a, const BitVector& b);
  friend BitVector operator%(const BitVector& a, const BitVector& b);
  friend BitVector operator&(const BitVector& a, const BitVector& b);
  friend BitVector operator|(const BitVector& a, const BitVector& b);
  friend BitVector operator^(const BitVector& a, const BitVector& b);
  BitVector operator~() const;
  BitVector operator-() const { return BitVector(width_, 0) - *this; }
  BitVector operator<<(Width amount) const;
  BitVector operator>>(Width amount) const;
  BitVector shiftRightSigned(Width amount) const {
    return isNegative() ? ~(~*this >> amount) : *this >> amount;
  }
  /// Of an odd number.
  BitVector inverse() const;

  /// Cut, or filled with zeros.
  BitVector resize(Width width) const;
  BitVector signExtend(Width width) const { return isNegative() ? ~(~*this).resize(width) : resize(width); }
  BitVector extract(Width high, Width low) const { return (*this >> low).resize(high - low + 1); }
  BitVector concat(const BitVector& low) const {
    return resize(width_ + low.width_) << low.width_ | low.resize(width_ + low.width_);
  }

  friend bool operator==(const BitVector& a, const BitVector& b) {
    return a.width_ == b.width_ && std::is_eq(a <=> b);
  }
  /// Unsigned.
  friend std::strong_ordering operator<=>(const BitVector& a, const BitVector& b) {
    return a.isWide() ? a.compareWide(b) <=> 0 : a.word_ <=> b.word_;
  }
  bool isSignedLess(const BitVector& other) const {
    return isNegative() != other.isNegative() ? isNegative() : *this < other;
  }

  /// Of a word of at most 64 bits.
  std::uint64_t toSmall() const { return word_; }
  Rational toInteger() const { return Rational::parse(toString(10)).value_or(0); }
  /// Without leading zeros.
  std::string toString(int base) const;
  std::uint64_t hash() const;

 private:
  struct Wide;

  bool isWide() const { return width_ > 64; }
  Wide& wide() const;
  template <class Compute>
  static BitVector computeWide(Width width, Compute compute);
  void widen();
  std::uint64_t cloneWide() const;
  void freeWide();
  bool wideBit(Width i) const;
  int compareWide(const BitVector& other) const;

  Width width_ = 0;
  std::uint64_t word_ = 0;  ///< The bits, or the address of a Wide.
};

}  // namespace tollens::internal
