#pragma once

#include <cmath>
#include <cstddef>

namespace tollens::internal::arith {

/// A double that serves as a coefficient of a tableau. What cancels up to rounding becomes zero, which keeps
/// the rows sparse.
struct Approximation {
  Approximation(double value = 0) : value(value) {}  // NOLINT(google-explicit-constructor)

  bool isZero() const { return value == 0; }
  static bool isSmall() { return true; }
  static std::size_t words() { return 1; }

  Approximation& addProduct(Approximation a, Approximation b) {
    constexpr double kCancellation = 1e-10;
    const double sum = value + a.value * b.value;
    value = std::abs(sum) > kCancellation * std::abs(value) ? sum : 0;
    return *this;
  }
  Approximation& operator+=(Approximation other) { return addProduct(1, other); }
  Approximation& operator*=(Approximation other) { return *this = *this * other; }
  Approximation operator-() const { return -value; }
  friend Approximation operator*(Approximation a, Approximation b) { return a.value * b.value; }
  friend Approximation operator/(Approximation a, Approximation b) { return a.value / b.value; }

  double value;
};

}  // namespace tollens::internal::arith
