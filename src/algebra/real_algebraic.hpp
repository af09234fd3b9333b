// Exact real algebraic numbers.
#pragma once

#include <memory>
#include <vector>

#include "base/rational.hpp"

namespace tollens::internal::algebra {

/// Of a polynomial in one variable, from that of the lowest power on.
using Coefficients = std::vector<Rational>;

/// A closed interval that holds some number.
struct Enclosure {
  Rational lower;
  Rational upper;

  /// That of all its members; zero if they differ.
  int sign() const { return lower.sign() > 0 ? 1 : upper.sign() < 0 ? -1 : 0; }
};

/// The only root of a polynomial in an open interval.
struct IsolatedRoot {
  Coefficients minimal;  ///< Irreducible, with coprime integers, and the last of them positive.
  std::uint32_t index;   ///< Among the real roots of that, from zero.
  Enclosure interval;
};

/// A rational, or a root of its minimal polynomial; so equality needs no arithmetic. Copies share the root's
/// interval, which comparisons narrow.
class RealAlgebraic {
 public:
  RealAlgebraic() = default;
  RealAlgebraic(Rational value) : rational_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  explicit RealAlgebraic(IsolatedRoot root);
  /// A copy that shares nothing.
  RealAlgebraic detached() const;

  bool isRational() const { return !root_; }
  bool isInteger() const { return !root_ && rational_.isInteger(); }
  const Rational& rational() const { return rational_; }
  // These two are of an irrational.
  const Coefficients& minimalPolynomial() const { return root_->minimal; }
  std::uint32_t index() const { return root_->index; }

  const Rational& lower() const { return root_ ? root_->interval.lower : rational_; }
  const Rational& upper() const { return root_ ? root_->interval.upper : rational_; }
  /// Until the two are at most 2^-bits apart.
  void narrow(std::int64_t bits) const;
  /// An estimate of that work, in ticks.
  std::uint64_t costOfNarrowing(std::int64_t bits) const;

  Rational floor() const;
  Rational ceil() const { return root_ ? floor() + 1 : rational_.ceil(); }
  std::uint64_t hash() const;

  friend bool operator==(const RealAlgebraic& a, const RealAlgebraic& b);
  friend std::strong_ordering operator<=>(const RealAlgebraic& a, const RealAlgebraic& b) {
    return !a.root_ && !b.root_ ? a.rational_ <=> b.rational_ : a.compareIrrational(b) <=> 0;
  }

 private:
  struct Root : IsolatedRoot {
    int signAtLower;
    std::int64_t stride = 2;  ///< How many bits the next step tries to gain.
  };

  /// Minus the binary logarithm of the interval's width, roughly.
  std::int64_t precision() const { return -(upper() - lower()).magnitude(); }
  bool cutAt(const Rational& point) const;
  int compareIrrational(const RealAlgebraic& other) const;

  Rational rational_;
  std::shared_ptr<Root> root_;
};

/// An integer close to zero if there is one, and else a fraction with a small power of two below it. It lies
/// strictly between the two, which must be in order. Null is infinite.
Rational simplestBetween(const RealAlgebraic* lower, const RealAlgebraic* upper);

}  // namespace tollens::internal::algebra
