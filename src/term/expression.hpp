// Arithmetic formulas in infix notation. Nothing is simplified.
#pragma once

#include "term/term_store.hpp"

namespace tollens::internal {

class Expression {
 public:
  Expression(TermStore& store, Term term) : store_(&store), term_(term) {}

  /// A term or a number.
  struct Operand {
    Operand(const Expression& expression) : term(expression.term_) {}  // NOLINT(google-explicit-constructor)
    Operand(Term term) : term(term) {}                                 // NOLINT(google-explicit-constructor)
    Operand(Rational number) : number(std::move(number)) {}            // NOLINT(google-explicit-constructor)
    Operand(int number) : number(number) {}                            // NOLINT(google-explicit-constructor)

    Term term;
    Rational number;
  };

  operator Term() const { return term_; }  // NOLINT(google-explicit-constructor)
  TermStore& store() const { return *store_; }
  /// Of the same store.
  Expression of(const Operand& operand) const;
  /// One of its operands.
  Expression operator[](std::size_t i) const { return of(store_->operands(term_)[i]); }

  Expression apply(Kind kind) const { return of(store_->make(kind, {term_})); }
  Expression apply(Kind kind, const Operand& other) const;
  Expression apply(Kind kind, const Operand& second, const Operand& third) const;

  Expression operator-() const { return apply(Kind::NEG); }
  Expression operator+(const Operand& other) const { return apply(Kind::ADD, other); }
  Expression operator-(const Operand& other) const { return apply(Kind::SUB, other); }
  Expression operator*(const Operand& other) const { return apply(Kind::MULT, other); }
  Expression operator/(const Operand& other) const { return apply(Kind::DIVISION, other); }
  Expression div(const Operand& other) const { return apply(Kind::INTS_DIVISION, other); }
  Expression mod(const Operand& other) const { return apply(Kind::INTS_MODULUS, other); }

  Expression operator<(const Operand& other) const { return apply(Kind::LT, other); }
  Expression operator<=(const Operand& other) const { return apply(Kind::LEQ, other); }
  Expression operator>(const Operand& other) const { return apply(Kind::GT, other); }
  Expression operator>=(const Operand& other) const { return apply(Kind::GEQ, other); }
  Expression is(const Operand& other) const { return apply(Kind::EQUAL, other); }
  Expression isWithin(const Operand& least, const Operand& most) const {
    return *this >= least && *this <= most;
  }

  Expression operator!() const { return apply(Kind::NOT); }
  Expression operator&&(const Expression& other) const { return apply(Kind::AND, other); }
  Expression operator||(const Expression& other) const { return apply(Kind::OR, other); }
  Expression implies(const Operand& other) const { return apply(Kind::IMPLIES, other); }
  Expression choose(const Operand& ifTrue, const Operand& ifFalse) const {
    return apply(Kind::ITE, ifTrue, ifFalse);
  }

 private:
  TermStore* store_;
  Term term_;
};

}  // namespace tollens::internal
