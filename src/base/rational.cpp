#include "base/rational.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstring>
#include <numeric>

#include "base/gmp_view.hpp"
#include "base/hash.hpp"

namespace tollens::internal {

struct Rational::Big {
  Big() { mpq_init(value); }
  ~Big() { mpq_clear(value); }
  Big(const Big&) = delete;
  Big& operator=(const Big&) = delete;

  mpq_t value;
};

Rational::View::View(const Rational& number) : pointer_(number.isSmall() ? small_ : number.big().value) {
  if (!number.isSmall()) return;
  limbs_[0] = std::abs(number.top());
  limbs_[1] = number.bottom();
  mpz_roinit_n(mpq_numref(small_), &limbs_[0], number.sign());
  mpz_roinit_n(mpq_denref(small_), &limbs_[1], 1);
}

Rational Rational::View::copyOf(mpq_srcptr value) {
  Rational result;
  mpq_set(result.makeBig().value, value);
  return std::move(result.shrink());
}

namespace {

bool isDigits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Stein's algorithm, with no branch in its loop but the exit. `b` must be positive.
std::int64_t greatestCommonDivisor(std::int64_t a, std::int64_t b) {
  a = std::abs(a);
  if (a == 0) return b;
  int zeros = std::countr_zero(static_cast<std::uint64_t>(a));
  const int zerosOfB = std::countr_zero(static_cast<std::uint64_t>(b));
  const int shared = std::min(zeros, zerosOfB);
  for (b >>= zerosOfB; a != 0;) {
    a >>= zeros;
    const std::int64_t difference = b - a;
    zeros = __builtin_ctzll(difference | INT64_MIN);
    b = std::min(a, b);
    a = std::abs(difference);
  }
  return b << shared;
}

bool fitsInline(mpz_srcptr part) { return mpz_size(part) <= 1 && mpz_getlimbn(part, 0) <= INT32_MAX; }

}  // namespace

Rational::Rational(std::int64_t numerator, std::int64_t denominator) { setFraction(numerator, denominator); }

std::optional<Rational> Rational::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t mark = text.find_first_of("./");
  std::string above(text.substr(0, mark));
  std::string below(mark == std::string_view::npos ? "1" : text.substr(mark + 1));
  if (!isDigits(above) || !isDigits(below)) return std::nullopt;
  if (mark != std::string_view::npos && text[mark] == '.') {
    above += below;
    below = '1' + std::string(below.size(), '0');
  }
  if (below.find_first_not_of('0') == std::string::npos) return std::nullopt;

  Rational result;
  if (above.size() <= 18 && below.size() <= 18) {
    result.setFraction(std::stoll(above), std::stoll(below));
  } else {
    mpq_ptr value = result.makeBig().value;
    mpz_set_str(mpq_numref(value), above.c_str(), 10);
    mpz_set_str(mpq_denref(value), below.c_str(), 10);
    mpq_canonicalize(value);
    result.shrink();
  }
  return negative ? -result : result;
}

Rational Rational::numerator() const {
  if (isSmall()) return top();
  Rational result;
  mpq_set_z(result.makeBig().value, mpq_numref(big().value));
  return std::move(result.shrink());
}

Rational Rational::denominator() const {
  if (isSmall()) return bottom();
  Rational result;
  mpq_set_z(result.makeBig().value, mpq_denref(big().value));
  return std::move(result.shrink());
}

Rational Rational::floor() const {
  if (isSmall()) return top() / bottom() - (top() % bottom() < 0 ? 1 : 0);
  Rational result;
  mpz_fdiv_q(mpq_numref(result.makeBig().value), mpq_numref(big().value), mpq_denref(big().value));
  return std::move(result.shrink());
}

Rational Rational::powerOfTwo(std::int64_t exponent) {
  return (exponent < 0 ? Rational(1, 2) : Rational(2)).power(std::abs(exponent));
}

Rational Rational::power(std::uint64_t exponent) const {
  if (exponent <= 1) return exponent == 0 ? 1 : *this;
  Rational result = power(exponent / 2);
  requireRoomForProduct(result, result);
  result *= result;
  return exponent % 2 == 0 ? result : result * *this;
}

std::int64_t Rational::magnitude() const {
  const View view(*this);
  return static_cast<std::int64_t>(mpz_sizeinbase(view.numerator(), 2) -
                                   mpz_sizeinbase(view.denominator(), 2));
}

Rational Rational::gcd(const Rational& a, const Rational& b) {
  Rational result;
  if (a.isSmall() && b.isSmall()) {
    return std::move(result.setCoprime(std::gcd(a.top(), b.top()), std::lcm(a.bottom(), b.bottom())));
  }
  const View x(a);
  const View y(b);
  mpq_ptr value = result.makeBig().value;
  mpz_gcd(mpq_numref(value), x.numerator(), y.numerator());
  mpz_lcm(mpq_denref(value), x.denominator(), y.denominator());
  return std::move(result.shrink());
}

std::uint64_t Rational::hash() const {
  if (isSmall()) return mix(0, bits_);
  std::uint64_t hash = sign() < 0 ? 1 : 2;
  for (mpz_srcptr part : {mpq_numref(big().value), mpq_denref(big().value)}) {
    for (std::size_t i = 0; i < mpz_size(part); ++i) hash = mix(hash, mpz_limbs_read(part)[i]);
  }
  return hash;
}

double Rational::toDouble() const { return mpq_get_d(View(*this).get()); }

std::string Rational::toString() const {
  const View view(*this);
  std::string text(mpz_sizeinbase(view.numerator(), 10) + mpz_sizeinbase(view.denominator(), 10) + 3, '\0');
  mpq_get_str(text.data(), 10, view.get());
  text.resize(std::strlen(text.c_str()));
  return text;
}

Rational& Rational::setCoprime(std::int64_t numerator, std::int64_t denominator) {
  if (fits(numerator) && fits(denominator)) {
    bits_ = static_cast<std::uint64_t>(numerator) << 32 | denominator << 1 | 1;
  } else {
    mpq_set_si(makeBig().value, numerator, denominator);
  }
  return *this;
}

Rational& Rational::setFraction(std::int64_t numerator, std::int64_t denominator) {
  assert(denominator != 0);
  if (denominator < 0) {
    numerator = -numerator;
    denominator = -denominator;
  }
  // One division first, since the binary algorithm is slow on operands of different sizes.
  const std::int64_t common =
      denominator == 1 ? 1 : greatestCommonDivisor(numerator % denominator, denominator);
  return common == 1 ? setCoprime(numerator, denominator)
                     : setCoprime(numerator / common, denominator / common);
}

Rational& Rational::apply(Operation operation, const Rational& other) {
  if (!isSmall() || !other.isSmall()) return applyBig(operation, other);
  const std::int64_t a = top();
  const std::int64_t b = bottom();
  const std::int64_t c = other.top();
  const std::int64_t d = other.bottom();
  switch (operation) {
    case Operation::Add: return setFraction(a * d + c * b, b * d);
    case Operation::Subtract: return setFraction(a * d - c * b, b * d);
    case Operation::Multiply: return setFraction(a * c, b * d);
    case Operation::Divide: break;
  }
  return setFraction(a * d, b * c);
}

Rational& Rational::applyBig(Operation operation, const Rational& other) {
  const View left(*this);
  const View right(other);
  mpq_ptr result = isSmall() ? makeBig().value : big().value;
  switch (operation) {
    case Operation::Add: mpq_add(result, left.get(), right.get()); break;
    case Operation::Subtract: mpq_sub(result, left.get(), right.get()); break;
    case Operation::Multiply: mpq_mul(result, left.get(), right.get()); break;
    case Operation::Divide: mpq_div(result, left.get(), right.get()); break;
  }
  return shrink();
}

Rational& Rational::addProductSlowly(const Rational& a, const Rational& b) {
  if (isSmall() && a.isSmall() && b.isSmall()) {
    const std::int64_t below = a.bottom() * b.bottom();
    if (below == bottom()) return setFraction(top() + a.top() * b.top(), below);
    std::int64_t own = 0;
    std::int64_t added = 0;
    std::int64_t denominator = 0;
    if (!__builtin_mul_overflow(top(), below, &own) &&
        !__builtin_mul_overflow(a.top() * b.top(), bottom(), &added) &&
        !__builtin_mul_overflow(below, bottom(), &denominator) && !__builtin_add_overflow(own, added, &own) &&
        own != INT64_MIN) {
      return setFraction(own, denominator);
    }
  }
  return *this += a * b;
}

std::size_t Rational::bigWords() const {
  return mpz_size(mpq_numref(big().value)) + mpz_size(mpq_denref(big().value));
}

Rational::Big& Rational::big() const { return *std::bit_cast<Big*>(bits_); }

Rational::Big& Rational::makeBig() {
  assert(isSmall());
  bits_ = std::bit_cast<std::uint64_t>(new Big);
  return big();
}

Rational& Rational::shrink() {
  mpq_srcptr value = big().value;
  if (!fitsInline(mpq_numref(value)) || !fitsInline(mpq_denref(value))) return *this;
  const std::int64_t numerator = mpz_get_si(mpq_numref(value));
  const std::int64_t denominator = mpz_get_si(mpq_denref(value));
  freeBig();
  return setCoprime(numerator, denominator);
}

std::uint64_t Rational::cloneBig() const {
  auto* copy = new Big;
  mpq_set(copy->value, big().value);
  return std::bit_cast<std::uint64_t>(copy);
}

void Rational::freeBig() {
  delete &big();
  bits_ = kZero;
}

bool Rational::bigIsInteger() const { return mpz_cmp_ui(mpq_denref(big().value), 1) == 0; }

int Rational::bigSign() const { return mpq_sgn(big().value); }

int Rational::compareBig(const Rational& other) const {
  return mpq_cmp(View(*this).get(), View(other).get());
}

}  // namespace tollens::internal
