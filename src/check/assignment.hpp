// Formulas as literals, and the truth values that one step assumes.
#pragma once

#include <algorithm>
#include <vector>

#include "proof/literal.hpp"
#include "term/term_map.hpp"
#include "term/term_store.hpp"

namespace tollens::internal::check {

/// Formulas that differ only by these laws are the same literal: double negation; `false` is the negation of
/// `true`; and a binary equality is symmetric, reflexive, and with a truth value on one side is the other
/// side or its negation. All methods that take a Literal want one that `literal` gave.
class Assignment {
 public:
  explicit Assignment(TermStore& store);

  Literal literal(Term formula) {
    const Literal known = canonical_[formula];
    return known ? known : canonicalize(formula);
  }
  Literal literal(Literal written) { return literal(written.atom()) ^ written.negated(); }
  Term equation(Term a, Term b) { return store_.make(Kind::EQUAL, {std::min(a, b), std::max(a, b)}); }
  Literal equality(Term a, Term b) { return a == b ? kTrueLiteral : literal(equation(a, b)); }

  bool isTrue(Literal literal) const { return literal.code < isTrue_.size() && isTrue_[literal.code] != 0; }
  bool isFalse(Literal literal) const { return isTrue(~literal); }
  bool isOpen(Literal literal) const { return !isTrue(literal) && !isFalse(literal); }
  /// The literal must be open.
  void assign(Literal literal) {
    if (literal.code >= isTrue_.size()) isTrue_.resize(std::size_t{2} * literal.code);
    isTrue_[literal.code] = 1;
    trail_.push_back(literal);
  }
  /// The true literals in order, without `true` itself.
  Literals trail() const { return trail_; }
  void truncate(std::size_t size) {
    for (; trail_.size() > size; trail_.pop_back()) isTrue_[trail_.back().code] = 0;
  }

  /// Whether the literal is an `or` or a `=>`, or a negated `and`.
  bool isDisjunction(Literal literal) const {
    const Kind kind = store_.kind(literal.atom());
    return literal.negated() ? kind == Kind::AND : kind == Kind::OR || kind == Kind::IMPLIES;
  }
  /// Of an `and`, an `or` or a `=>`: the polarity in which it is a disjunction. Else no literal.
  Literal asDisjunction(Term formula) const {
    const Literal literal = Literal::of(formula, store_.kind(formula) == Kind::AND);
    return isDisjunction(literal) ? literal : Literal{};
  }
  std::size_t width(Literal disjunction) const { return store_.children(disjunction.atom()).size(); }
  Literal disjunct(Literal disjunction, std::size_t i) {
    const bool isPremise = store_.kind(disjunction.atom()) == Kind::IMPLIES && i + 1 < width(disjunction);
    return literal(store_.child(disjunction.atom(), i)) ^ (disjunction.negated() || isPremise);
  }

 private:
  Literal simpler(Term formula);
  Literal canonicalize(Term formula);

  TermStore& store_;
  TermMap<Literal> canonical_;
  std::vector<std::uint8_t> isTrue_;  ///< By code.
  std::vector<Literal> trail_;
  std::vector<std::pair<Term, Literal>> path_;
};

}  // namespace tollens::internal::check
