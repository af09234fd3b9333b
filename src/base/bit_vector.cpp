#include "base/bit_vector.hpp"

#include <gmp.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/hash.hpp"

namespace tollens::internal {

struct BitVector::Wide {
  explicit Wide(std::uint64_t start) { mpz_init_set_ui(value, start); }
  ~Wide() { mpz_clear(value); }
  Wide(const Wide&) = delete;
  Wide& operator=(const Wide&) = delete;
  operator mpz_ptr() { return value; }  // NOLINT(google-explicit-constructor)

  mpz_t value;
};

BitVector::Wide& BitVector::wide() const { return *std::bit_cast<Wide*>(word_); }
void BitVector::widen() { word_ = std::bit_cast<std::uint64_t>(new Wide(word_)); }
void BitVector::freeWide() { delete &wide(); }

std::uint64_t BitVector::cloneWide() const {
  auto* const copy = new Wide(0);
  mpz_set(*copy, wide());
  return std::bit_cast<std::uint64_t>(copy);
}

/// `compute` may leave any integer.
template <class Compute>
BitVector BitVector::computeWide(Width width, Compute compute) {
  BitVector result(std::max<Width>(width, 65), 0);
  compute(result.wide());
  mpz_fdiv_r_2exp(result.wide(), result.wide(), width);
  if (width <= 64) return {width, mpz_get_ui(result.wide())};
  return result;
}

std::optional<BitVector> BitVector::parse(Width width, std::string_view digits, int base) {
  const std::string_view allowed =
      std::string_view("0123456789abcdefABCDEF").substr(0, base == 16 ? 22 : base);
  if (digits.empty() || digits.find_first_not_of(allowed) != std::string_view::npos) return std::nullopt;
  const std::string text(digits);
  if (digits.size() <= 16) return BitVector(width, std::stoull(text, nullptr, base));
  return computeWide(width, [&](mpz_ptr result) { mpz_set_str(result, text.c_str(), base); });
}

BitVector BitVector::ofInteger(Width width, const Rational& value) {
  return computeWide(width, [&](mpz_ptr result) { mpz_set_str(result, value.toString().c_str(), 10); });
}

bool BitVector::wideBit(Width i) const { return mpz_tstbit(wide(), i) != 0; }
int BitVector::compareWide(const BitVector& other) const { return mpz_cmp(wide(), other.wide()); }

void BitVector::setBit(Width i, bool value) {
  if (bit(i) == value) return;
  if (isWide()) return mpz_combit(wide(), i);
  word_ ^= std::uint64_t{1} << i;
}

BitVector::Width BitVector::countOnes() const {
  return isWide() ? mpz_popcount(wide()) : std::popcount(word_);
}

BitVector::Width BitVector::nextBit(Width from, bool value) const {
  if (from >= width_) return width_;
  if (isWide())
    return std::min<mp_bitcnt_t>(width_, value ? mpz_scan1(wide(), from) : mpz_scan0(wide(), from));
  return std::min<Width>(width_, from + std::countr_zero((value ? word_ : ~word_) >> from));
}

BitVector::Width BitVector::significantBits() const {
  return isZero() ? 0 : isWide() ? mpz_sizeinbase(wide(), 2) : std::bit_width(word_);
}

BitVector::Width BitVector::asShift() const {
  if (significantBits() > 32) return width_;
  return std::min<std::uint64_t>(width_, isWide() ? mpz_get_ui(wide()) : word_);
}

#define DEFINE_OPERATOR(symbol, onWide)                                                                     \
  BitVector operator symbol(const BitVector& a, const BitVector& b) {                                       \
    if (!a.isWide()) return {a.width_, a.word_ symbol b.word_};                                             \
    return BitVector::computeWide(a.width_, [&](mpz_ptr result) { (onWide)(result, a.wide(), b.wide()); }); \
  }
DEFINE_OPERATOR(+, mpz_add)
DEFINE_OPERATOR(-, mpz_sub)
DEFINE_OPERATOR(*, mpz_mul)
DEFINE_OPERATOR(&, mpz_and)
DEFINE_OPERATOR(|, mpz_ior)
DEFINE_OPERATOR(^, mpz_xor)
#undef DEFINE_OPERATOR

BitVector operator/(const BitVector& a, const BitVector& b) {
  if (b.isZero()) return BitVector::ones(a.width_);
  if (!a.isWide()) return {a.width_, a.word_ / b.word_};
  return BitVector::computeWide(a.width_, [&](mpz_ptr result) { mpz_fdiv_q(result, a.wide(), b.wide()); });
}

BitVector operator%(const BitVector& a, const BitVector& b) { return a - a / b * b; }

BitVector BitVector::operator~() const {
  if (!isWide()) return {width_, ~word_};
  return computeWide(width_, [&](mpz_ptr result) { mpz_com(result, wide()); });
}

BitVector BitVector::operator<<(Width amount) const {
  if (amount >= width_) return {width_, 0};
  if (!isWide()) return {width_, word_ << amount};
  return computeWide(width_, [&](mpz_ptr result) { mpz_mul_2exp(result, wide(), amount); });
}

BitVector BitVector::operator>>(Width amount) const {
  if (amount >= width_) return {width_, 0};
  if (!isWide()) return {width_, word_ >> amount};
  return computeWide(width_, [&](mpz_ptr result) { mpz_fdiv_q_2exp(result, wide(), amount); });
}

/// Newton's iteration doubles the right bits, of which an odd number is its own inverse in three.
BitVector BitVector::inverse() const {
  BitVector result = *this;
  for (std::uint64_t right = 3; right < width_; right *= 2)
    result = result * (BitVector(width_, 2) - *this * result);
  return result;
}

BitVector BitVector::resize(Width width) const {
  if (!isWide()) return {width, word_};
  return computeWide(width, [&](mpz_ptr result) { mpz_fdiv_r_2exp(result, wide(), width); });
}

std::string BitVector::toString(int base) const {
  const BitVector widened = resize(std::max<Width>(width_, 65));
  std::string text(mpz_sizeinbase(widened.wide(), base) + 1, '\0');
  mpz_get_str(text.data(), base, widened.wide());
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::uint64_t BitVector::hash() const {
  if (!isWide()) return mix(mix(0, width_), word_);
  std::uint64_t hash = mix(0, width_);
  for (std::size_t i = 0; i < mpz_size(wide()); ++i)
    hash = mix(hash, mpz_getlimbn(wide(), static_cast<mp_size_t>(i)));
  return hash;
}

}  // namespace tollens::internal
