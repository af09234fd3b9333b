#pragma once

#include "base/rational.hpp"

namespace tollens::internal::arith {

/// `real + delta * δ` for an infinitesimal δ > 0, by which a strict bound becomes a weak one.
struct DeltaRational {
  Rational real;
  Rational delta = {};

  bool isInteger() const { return delta.isZero() && real.isInteger(); }
  int sign() const { return real.isZero() ? delta.sign() : real.sign(); }
  Rational floor() const { return real.isInteger() && delta.sign() < 0 ? real - 1 : real.floor(); }
  Rational ceil() const { return real.isInteger() && delta.sign() > 0 ? real + 1 : real.ceil(); }

  void addProduct(const Rational& factor, const DeltaRational& other) {
    if (!other.real.isZero()) real.addProduct(factor, other.real);
    if (!other.delta.isZero()) delta.addProduct(factor, other.delta);
  }

  friend DeltaRational operator+(const DeltaRational& a, const DeltaRational& b) {
    return {a.real + b.real, a.delta + b.delta};
  }
  friend DeltaRational operator-(const DeltaRational& a, const DeltaRational& b) {
    return {a.real - b.real, a.delta - b.delta};
  }
  friend DeltaRational operator/(const DeltaRational& a, const Rational& divisor) {
    return {a.real / divisor, a.delta.isZero() ? a.delta : a.delta / divisor};
  }
  friend bool operator==(const DeltaRational&, const DeltaRational&) = default;
  friend std::strong_ordering operator<=>(const DeltaRational& a, const DeltaRational& b) {
    return a.real == b.real ? a.delta <=> b.delta : a.real <=> b.real;
  }
};

}  // namespace tollens::internal::arith
