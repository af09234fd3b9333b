#include "algebra/real_algebraic.hpp"

#include <gmpxx.h>

#include <algorithm>

#include "base/gmp_view.hpp"
#include "base/hash.hpp"

namespace tollens::internal::algebra {
namespace {

/// The value of a polynomial over the integers, as a fraction that is not reduced.
struct Fraction {
  mpz_class numerator;
  mpz_class denominator = 1;
};

Fraction valueAt(const Coefficients& polynomial, const Rational& point) {
  const Rational::View x(point);
  Fraction value{mpz_class(Rational::View(polynomial.back()).numerator())};
  mpz_ptr above = value.numerator.get_mpz_t();
  mpz_ptr below = value.denominator.get_mpz_t();
  for (std::size_t i = polynomial.size() - 1; i-- > 0;) {
    mpz_mul(above, above, x.numerator());
    mpz_mul(below, below, x.denominator());
    mpz_addmul(above, below, Rational::View(polynomial[i]).numerator());
  }
  return value;
}

/// Which of 2^bits equal parts of the interval the secant meets zero in.
Rational partOfSecant(const IsolatedRoot& root, std::int64_t bits) {
  const Fraction low = valueAt(root.minimal, root.interval.lower);
  const Fraction high = valueAt(root.minimal, root.interval.upper);
  const mpz_class near = abs(low.numerator * high.denominator);
  const mpq_class part(mpz_class((near << bits) / (near + abs(high.numerator * low.denominator))));
  return Rational::View::copyOf(part.get_mpq_t());
}

Rational simplestWithin(const Rational& lower, const Rational& upper) {
  for (std::int64_t bits = std::max<std::int64_t>(1, -(upper - lower).magnitude() - 2);; ++bits) {
    const Rational scale = Rational::powerOfTwo(bits);
    Rational candidate = ((lower * scale).floor() + 1) / scale;
    if (candidate < upper) return candidate;
  }
}

}  // namespace

RealAlgebraic::RealAlgebraic(IsolatedRoot root) {
  if (root.minimal.size() == 2) {
    rational_ = -root.minimal[0] / root.minimal[1];
    return;
  }
  const int signAtLower = sgn(valueAt(root.minimal, root.interval.lower).numerator);
  root_ = std::make_shared<Root>(Root{std::move(root), signAtLower});
}

RealAlgebraic RealAlgebraic::detached() const {
  RealAlgebraic copy = *this;
  if (root_) copy.root_ = std::make_shared<Root>(*root_);
  return copy;
}

/// Keeps the side of a point that has the root. Returns whether that is the upper one.
bool RealAlgebraic::cutAt(const Rational& point) const {
  if (point <= lower() || point >= upper()) return point <= lower();
  const bool isAbove = sgn(valueAt(root_->minimal, point).numerator) == root_->signAtLower;
  (isAbove ? root_->interval.lower : root_->interval.upper) = point;
  return isAbove;
}

/// Abbott's quadratic interval refinement.
void RealAlgebraic::narrow(std::int64_t bits) const {
  while (root_ && precision() <= bits) {
    const std::int64_t gain = std::min(root_->stride, bits + 1 - precision());
    const Rational origin = lower();
    const Rational step = (upper() - origin) * Rational::powerOfTwo(-gain);
    const Rational start = origin + step * partOfSecant(*root_, gain);
    const bool guessedRight = cutAt(start) && !cutAt(start + step);
    root_->stride = guessedRight ? std::max(root_->stride, 2 * gain) : std::max<std::int64_t>(1, gain / 2);
  }
}

std::uint64_t RealAlgebraic::costOfNarrowing(std::int64_t bits) const {
  if (!root_ || precision() > bits) return 1;
  const std::uint64_t degree = root_->minimal.size();
  const std::uint64_t limbs = 1 + std::max<std::int64_t>(bits, 0) / 64;
  return 1500 + 8 * degree * (30 + limbs * (degree * limbs + root_->minimal[0].words()) / 8);
}

Rational RealAlgebraic::floor() const {
  narrow(0);
  if (root_) cutAt(lower().floor() + 1);
  return lower().floor();
}

std::uint64_t RealAlgebraic::hash() const {
  if (!root_) return rational_.hash();
  std::uint64_t hash = root_->index;
  for (const Rational& coefficient : root_->minimal) hash = mix(hash, coefficient.hash());
  return hash;
}

bool operator==(const RealAlgebraic& a, const RealAlgebraic& b) {
  if (!a.root_ || !b.root_) return !a.root_ && !b.root_ && a.rational_ == b.rational_;
  return a.root_ == b.root_ || (a.index() == b.index() && a.minimalPolynomial() == b.minimalPolynomial());
}

int RealAlgebraic::compareIrrational(const RealAlgebraic& other) const {
  if (!root_) return -other.compareIrrational(*this);
  if (!other.root_) {  // A cut would give the interval that number's denominator.
    const Rational& point = other.rational_;
    if (point <= lower() || point >= upper()) return point <= lower() ? 1 : -1;
    return sgn(valueAt(root_->minimal, point).numerator) == root_->signAtLower ? 1 : -1;
  }
  if (*this == other) return 0;
  for (std::int64_t gain = 2; upper() > other.lower() && other.upper() > lower(); gain *= 2) {
    const std::int64_t bits = std::min(precision(), other.precision()) + gain;
    narrow(bits);
    other.narrow(bits);
  }
  return upper() <= other.lower() ? -1 : 1;
}

Rational simplestBetween(const RealAlgebraic* lower, const RealAlgebraic* upper) {
  const RealAlgebraic zero;
  const bool isPositive = lower != nullptr && *lower >= zero;
  if (!isPositive && (upper == nullptr || *upper > zero)) return 0;
  const RealAlgebraic integer(isPositive ? lower->floor() + 1 : upper->ceil() - 1);
  if (lower == nullptr || upper == nullptr || (*lower < integer && integer < *upper))
    return integer.rational();
  for (std::int64_t bits = 4; lower->upper() >= upper->lower(); bits *= 2) {
    lower->narrow(bits);
    upper->narrow(bits);
  }
  return simplestWithin(lower->upper(), upper->lower());
}

}  // namespace tollens::internal::algebra
