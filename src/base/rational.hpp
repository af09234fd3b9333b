// Exact rationals in eight bytes.
#pragma once

#include <compare>
#include <cstdint>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace tollens::internal {

/// A number whose numerator and denominator fit 31 bits is stored inline, and never touches GMP or the
/// heap; products and cross sums of such parts fit 64 bits unchecked. Any other number points to a GMP
/// rational. The form is canonical: lowest terms, and inline whenever it fits.
class Rational {
 public:
  Rational() = default;
  Rational(std::int64_t value) { setInteger(value); }  // NOLINT(google-explicit-constructor)
  /// The denominator must not be zero, and neither part INT64_MIN.
  Rational(std::int64_t numerator, std::int64_t denominator);

  /// From "-12", "3.25" or "1/3".
  static std::optional<Rational> parse(std::string_view text);

  static Rational powerOfTwo(std::int64_t exponent);

  /// For the code that calls GMP itself; see gmp_view.hpp.
  class View;

  Rational(const Rational& other) : bits_(other.isSmall() ? other.bits_ : other.cloneBig()) {}
  Rational(Rational&& other) noexcept : bits_(std::exchange(other.bits_, kZero)) {}
  Rational& operator=(const Rational& other) {
    if (isSmall() && other.isSmall()) {
      bits_ = other.bits_;
    } else if (this != &other) {
      *this = Rational(other);
    }
    return *this;
  }
  Rational& operator=(Rational&& other) noexcept {
    std::swap(bits_, other.bits_);
    return *this;
  }
  ~Rational() {
    if (!isSmall()) freeBig();
  }

  bool isSmall() const { return (bits_ & 1) != 0; }
  bool isZero() const { return bits_ == kZero; }
  bool isInteger() const { return isSmall() ? isSmallInteger() : bigIsInteger(); }
  int sign() const { return isSmall() ? int{top() > 0} - int{top() < 0} : bigSign(); }

  Rational numerator() const;
  Rational denominator() const;
  Rational floor() const;
  Rational ceil() const { return -(-*this).floor(); }
  Rational abs() const { return sign() < 0 ? -*this : *this; }

  Rational power(std::uint64_t exponent) const;
  /// Less than one away from the binary logarithm of its size. It must not be zero.
  std::int64_t magnitude() const;

  /// The greatest rational of which both are integer multiples; zero for two zeros.
  static Rational gcd(const Rational& a, const Rational& b);

  Rational& operator+=(const Rational& other) {
    if (!bothSmallIntegers(other)) return apply(Operation::Add, other);
    return setInteger(top() + other.top());
  }
  Rational& operator-=(const Rational& other) {
    if (!bothSmallIntegers(other)) return apply(Operation::Subtract, other);
    return setInteger(top() - other.top());
  }
  Rational& operator*=(const Rational& other) {
    if (!bothSmallIntegers(other)) return apply(Operation::Multiply, other);
    return setInteger(top() * other.top());
  }
  /// `*this += a * b`, with one reduction instead of two.
  Rational& addProduct(const Rational& a, const Rational& b) {
    if (!isSmallInteger() || !a.bothSmallIntegers(b)) return addProductSlowly(a, b);
    return setInteger(top() + a.top() * b.top());
  }
  /// The divisor must not be zero.
  Rational& operator/=(const Rational& other) { return apply(Operation::Divide, other); }

  Rational operator-() const {
    Rational result = *this;
    return std::move(result.negate());
  }
  Rational& negate() {
    if (!isSmall()) return applyBig(Operation::Multiply, -1);
    bits_ = static_cast<std::uint64_t>(-top()) << 32 | static_cast<std::uint32_t>(bits_);
    return *this;
  }
  friend Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
  friend Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
  friend Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
  friend Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }

  friend bool operator==(const Rational& a, const Rational& b) {
    return a.bits_ == b.bits_ || (!a.isSmall() && !b.isSmall() && a.compareBig(b) == 0);
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.isSmall() && b.isSmall()) return a.top() * b.bottom() <=> b.top() * a.bottom();
    return a.compareBig(b) <=> 0;
  }

  /// Of an integer that `isSmall`.
  std::int64_t toSmallInteger() const { return top(); }
  /// For heuristics only.
  double toDouble() const;
  /// The machine words that it takes, as a measure of the work on it.
  std::size_t words() const { return isSmall() ? 1 : bigWords(); }
  /// GMP cannot be interrupted, and aborts when memory runs out; so a result of over five million digits
  /// counts
  /// as a failed allocation.
  static void requireRoomForProduct(const Rational& a, const Rational& b) {
    if (a.words() + b.words() > (1 << 18)) throw std::bad_alloc();
  }
  std::uint64_t hash() const;
  /// As "-12" or "1/3".
  std::string toString() const;

 private:
  enum class Operation : std::uint8_t { Add, Subtract, Multiply, Divide };
  struct Big;

  // Inline: numerator << 32 | denominator << 1 | 1.
  static constexpr std::uint64_t kZero = 3;
  static constexpr std::int64_t kLargestSmall = INT32_MAX;

  static bool fits(std::int64_t part) { return part >= -kLargestSmall && part <= kLargestSmall; }
  std::int64_t top() const { return static_cast<std::int64_t>(bits_) >> 32; }
  std::int64_t bottom() const { return static_cast<std::uint32_t>(bits_) >> 1; }
  bool isSmallInteger() const { return static_cast<std::uint32_t>(bits_) == kZero; }
  bool bothSmallIntegers(const Rational& other) const { return isSmallInteger() && other.isSmallInteger(); }

  // These three overwrite an inline number.
  Rational& setInteger(std::int64_t value) {
    if (!fits(value)) return setCoprime(value, 1);
    bits_ = static_cast<std::uint64_t>(value) << 32 | kZero;
    return *this;
  }
  Rational& setCoprime(std::int64_t numerator, std::int64_t denominator);
  Rational& setFraction(std::int64_t numerator, std::int64_t denominator);

  Rational& apply(Operation operation, const Rational& other);
  Rational& applyBig(Operation operation, const Rational& other);
  Rational& addProductSlowly(const Rational& a, const Rational& b);
  std::size_t bigWords() const;
  Big& big() const;
  Big& makeBig();
  Rational& shrink();
  std::uint64_t cloneBig() const;
  void freeBig();
  bool bigIsInteger() const;
  int bigSign() const;
  int compareBig(const Rational& other) const;

  std::uint64_t bits_ = kZero;
};

}  // namespace tollens::internal
