// Sparse polynomials with rational coefficients.
#pragma once

#include <boost/container/small_vector.hpp>
#include <span>
#include <vector>

#include "base/rational.hpp"

namespace tollens::internal::algebra {

using Variable = std::uint32_t;

struct Power {
  Variable variable;
  std::uint32_t exponent;

  friend auto operator<=>(Power, Power) = default;
};

/// The highest variable first, and no exponent zero.
using Powers = boost::container::small_vector<Power, 3>;

Powers operator*(const Powers& a, const Powers& b);

struct Summand {
  Powers powers;
  Rational coefficient;

  friend bool operator==(const Summand&, const Summand&) = default;
};

class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(Rational constant);
  /// In any order, and with repeats.
  explicit Polynomial(std::vector<Summand> summands);
  static Polynomial of(Variable variable) { return Polynomial({{{{variable, 1}}, 1}}); }
  /// From the coefficient of the lowest power on.
  static Polynomial univariate(Variable variable, std::span<const Rational> coefficients);

  /// In decreasing lexicographic order, and none is zero.
  std::span<const Summand> summands() const { return summands_; }
  std::size_t size() const { return summands_.size(); }
  bool isZero() const { return summands_.empty(); }
  bool isConstant() const { return isZero() || summands_[0].powers.empty(); }
  /// Of the first summand.
  Rational leadingCoefficient() const { return isZero() ? 0 : summands_[0].coefficient; }
  /// The highest variable, and its degree. It must not be constant.
  Power top() const { return summands_[0].powers[0]; }
  std::uint32_t degreeIn(Variable variable) const;
  /// In increasing order.
  std::vector<Variable> variables() const;
  /// A measure of the work to read it.
  std::size_t words() const;
  std::uint64_t hash() const;

  /// From that of the lowest power on.
  std::vector<Polynomial> coefficientsIn(Variable variable) const;
  /// The same if it has at most one variable.
  std::vector<Rational> coefficients() const;
  Polynomial derivative(Variable variable) const;
  /// Each variable becomes the entry at its position. Two may become one.
  Polynomial renamed(std::span<const Variable> names) const;

  void scale(const Rational& factor);
  /// Scales the coefficients to coprime integers, the first of them positive. Returns the factor's sign.
  int makePrimitive();

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, Polynomial b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial&, const Polynomial&) = default;
  // NOLINTNEXTLINE(readability-identifier-naming): Boost asks for this name.
  friend std::size_t hash_value(const Polynomial& p) {
    return p.hash();
  }  // NOLINT(readability-identifier-naming)

 private:
  std::vector<Summand> summands_;
};

}  // namespace tollens::internal::algebra
