#include "check/linear_form.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tollens::internal::check {

/// A product counts unless it has two factors or more that are no numbers.
bool LinearForms::isLinear(Term term) const {
  const Kind kind = store_.kind(term);
  if (kind != Kind::MULT)
    return kind == Kind::ADD || kind == Kind::SUB || kind == Kind::NEG || kind == Kind::TO_REAL;
  return std::ranges::count_if(store_.children(term), [&](Term t) { return !store_.isNumber(t); }) <= 1;
}

void LinearForms::charge(const Rational& a, const Rational& b) const {
  Rational::requireRoomForProduct(a, b);
  budget_.spend(2 * (a.words() + b.words()));
}

Rational& LinearForms::coefficientOf(Term term) {
  if (!slots_.contains(term)) {
    coefficients_.emplace_back();
    slots_.set(term, coefficients_.size());
  }
  return coefficients_[slots_[term] - 1];
}

/// Adds `factor * term` to the total, with one level of the term expanded.
void LinearForms::distribute(Term term, Rational factor) {
  const Kind kind = store_.kind(term);
  const Terms operands = store_.children(term);

  if (store_.isNumber(term)) {
    accumulate(total_.constant, product(factor, store_.number(term)));
  } else if (kind == Kind::MULT) {
    std::vector<Term> others;
    for (const Term operand : operands) {
      if (store_.isNumber(operand)) factor = product(factor, store_.number(operand));
      if (!store_.isNumber(operand)) others.push_back(operand);
    }
    std::ranges::sort(others);
    accumulate(others.empty() ? total_.constant
                              : coefficientOf(others.size() == 1 ? others[0] : store_.make(kind, others)),
               factor);
  } else {
    for (std::size_t i = 0; i < operands.size(); ++i) {
      accumulate(coefficientOf(operands[i]),
                 kind == Kind::NEG || (kind == Kind::SUB && i > 0) ? -factor : factor);
    }
  }
}

/// Parents go before their children, so that a shared term is expanded once.
LinearForm LinearForms::difference(Term a, Term b) {
  seen_.clear();
  order_.clear();
  const auto enter = [&](Term term) {
    if (!seen_.insert(term)) return Descent::Skip;
    if (isLinear(term)) return Descent::Children;
    return store_.isNumber(term) || store_.kind(term) == Kind::MULT ? Descent::LeaveAtOnce : Descent::Skip;
  };
  for (const Term side : {a, b}) traverse(store_, side, enter, [&](Term term) { order_.push_back(term); });
  coefficientOf(a) += 1;
  coefficientOf(b) -= 1;
  for (auto term = order_.rbegin(); term != order_.rend(); ++term) {
    distribute(*term, std::exchange(coefficientOf(*term), 0));
  }
  return takeTotal();
}

bool LinearForms::isComparison(Term formula) const {
  const Kind kind = store_.kind(formula);
  const bool compares = kind == Kind::EQUAL || (kind >= Kind::LT && kind <= Kind::GEQ);
  return compares && store_.children(formula).size() == 2 && store_.isNumeric(store_.child(formula, 0));
}

const LinearForm& LinearForms::constraint(Literal comparison) {
  const Term atom = comparison.atom();
  TermMap<std::uint32_t>& numbers = numbers_[comparison.negated() ? 1 : 0];
  if (numbers.contains(atom)) return constraints_[numbers[atom] - 1];
  const Kind kind = store_.kind(atom);
  const bool reversed = (kind == Kind::GT || kind == Kind::GEQ) != comparison.negated();
  LinearForm form = difference(store_.child(atom, reversed ? 1 : 0), store_.child(atom, reversed ? 0 : 1));
  form.strict = kind != Kind::EQUAL && (kind == Kind::LT || kind == Kind::GT) != comparison.negated();
  round(form);
  constraints_.push_back(std::move(form));
  numbers.set(atom, constraints_.size());
  return constraints_.back();
}

/// Over integers, the sum takes only multiples of its coefficients' greatest common divisor.
void LinearForms::round(LinearForm& form) const {
  Rational step;
  for (const auto& [unknown, coefficient] : form.summands) {
    if (store_.sort(unknown) != kIntegerSort) return;
    charge(step, coefficient);
    step = Rational::gcd(step, coefficient);
  }
  if (step.isZero()) return;
  const Rational steps = form.constant / step;
  form.constant = (form.strict ? steps.floor() + 1 : steps.ceil()) * step;
  form.strict = false;
}

void LinearForms::add(const Rational& weight, const LinearForm& form) {
  for (const auto& [unknown, coefficient] : form.summands)
    accumulate(coefficientOf(unknown), product(weight, coefficient));
  accumulate(total_.constant, product(weight, form.constant));
  total_.strict |= form.strict;
}

LinearForm LinearForms::takeTotal() {
  for (std::size_t i = 0; i < coefficients_.size(); ++i) {
    if (!coefficients_[i].isZero())
      total_.summands.emplace_back(slots_.keys()[i], std::move(coefficients_[i]));
  }
  slots_.clear();
  coefficients_.clear();
  return std::exchange(total_, {});
}

}  // namespace tollens::internal::check
