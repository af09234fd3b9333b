// Signs and roots of polynomials at a point with algebraic coordinates.
#pragma once

#include <optional>

#include <map>
#include "algebra/allowance.hpp"
#include "algebra/polynomial.hpp"
#include "algebra/real_algebraic.hpp"

namespace tollens::internal::algebra {

/// Its methods may throw as `Allowance::spend` does.
class Sample {
 public:
  Sample(std::vector<RealAlgebraic> values, Allowance& allowance)
      : values_(std::move(values)), allowance_(allowance) {}

  const RealAlgebraic& operator[](Variable x) const { return values_[x]; }
  void assign(Variable x, RealAlgebraic value);
  /// Notes a polynomial that vanishes at the sample, and whose highest variable is `x`, an irrational. Values
  /// that depend on each other then cost the degree of their common field, and not the product of theirs.
  void relate(Variable x, const Polynomial& zero);

  int signOf(const Polynomial& p);
  /// Nothing if that takes more than a little interval arithmetic.
  std::optional<int> evidentSignOf(const Polynomial& p);
  /// With another value for `x`, at which it must not be zero.
  int signBeside(const Polynomial& p, Variable x, const Rational& value);
  /// As a polynomial in `x`, whose value is ignored: each once, in increasing order. Nothing if it vanishes
  /// for every `x`.
  std::optional<std::vector<RealAlgebraic>> rootsOf(const Polynomial& p, Variable x);

 private:
  static constexpr Variable kNone = UINT32_MAX;

  std::optional<Rational> rationalValueOf(const Polynomial& p);
  Polynomial specialize(const Polynomial& p, Variable kept = kNone);
  Polynomial relationOf(Variable x) const;
  Variable nextBelow(const Polynomial& p, Variable limit) const;
  Enclosure enclose(const Polynomial& p, std::int64_t bits);
  std::optional<int> signByIntervals(const Polynomial& p, std::int64_t mostBits);
  Polynomial normOf(Polynomial p);
  Polynomial normOfNonzeroConjugates(const Polynomial& p);
  bool vanishesAt(const Polynomial& p, Variable x, const std::vector<RealAlgebraic>& candidates,
                  std::size_t i);

  std::vector<RealAlgebraic> values_;
  std::map<Variable, Polynomial> relations_;  ///< Each has a constant leading coefficient.
  Allowance& allowance_;
};

}  // namespace tollens::internal::algebra
