// The kernel's reading of arithmetic terms and comparisons.
#pragma once

#include <deque>
#include <vector>

#include "base/budget.hpp"
#include "proof/literal.hpp"
#include "term/term_map.hpp"
#include "term/term_store.hpp"

namespace tollens::internal::check {

/// A sum of multiples of unknowns, and a constant. As a constraint, it is at most zero, or below it.
struct LinearForm {
  std::vector<std::pair<Term, Rational>> summands;  ///< Each unknown once, and no coefficient zero.
  Rational constant;
  bool strict = false;

  bool isAbsurd() const { return summands.empty() && (strict ? constant >= 0 : constant > 0); }
};

/// Sums, differences, `to_real` and products with numbers are expanded. Any other term is an unknown, in
/// which the order of a product's factors does not count.
class LinearForms {
 public:
  LinearForms(TermStore& store, Budget& budget) : store_(store), budget_(budget) {}

  LinearForm difference(Term a, Term b);
  /// Whether it is `<`, `<=`, `>`, `>=` or `=` between two numbers.
  bool isComparison(Term formula) const;
  /// What a comparison or its negation says. For an equation it is one half: left minus right is at most
  /// zero, or with a negated literal, at least zero. If all unknowns are integers, the constant is rounded.
  const LinearForm& constraint(Literal comparison);

  /// Adds a positive multiple of a constraint to the running total, which `takeTotal` empties.
  void add(const Rational& weight, const LinearForm& form);
  LinearForm takeTotal();

 private:
  bool isLinear(Term term) const;
  /// For one operation on two numbers.
  void charge(const Rational& a, const Rational& b) const;
  Rational product(const Rational& a, const Rational& b) const {
    charge(a, b);
    return a * b;
  }
  void accumulate(Rational& sum, const Rational& summand) const {
    charge(sum, summand);
    sum += summand;
  }
  Rational& coefficientOf(Term term);
  void distribute(Term term, Rational factor);
  void round(LinearForm& form) const;

  TermStore& store_;
  Budget& budget_;
  TermMap<std::uint32_t> slots_;  ///< Into `coefficients_`, counted from one.
  std::vector<Rational> coefficients_;
  LinearForm total_;
  TermSet seen_;
  std::vector<Term> order_;
  TermMap<std::uint32_t> numbers_[2];  ///< By polarity. Into `constraints_`, counted from one.
  std::deque<LinearForm> constraints_;
};

}  // namespace tollens::internal::check
