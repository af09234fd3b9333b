// What the shape of texts alone says of their lengths and their parts (Reynolds, Nötzli, Barrett and Tinelli,
// "High-level abstractions for simplifying extended string constraints in SMT", 2019). All terms are in
// normal form, but numbers.
#pragma once

#include <optional>

#include "rewrite/linear_sum.hpp"
#include "rewrite/rule.hpp"
#include "term/strings.hpp"

namespace tollens::internal {

class StringFacts {
 public:
  /// Of a concatenation. None is empty, and no two values are neighbours.
  using Parts = std::vector<Term>;

  /// For texts of one sort.
  StringFacts(RuleContext& context, Sort sort) : context_(context), store_(context.store), sort_(sort) {}

  Parts partsOf(Term text) const;
  TextExpression join(Terms parts) const { return {store_, concatenate(store_, sort_, parts)}; }
  Term valueOf(TextView text) const { return store_.makeText(sort_, text); }
  /// The value at one end; empty if there is none.
  TextView endOf(const Parts& parts, bool fromEnd) const;
  /// Takes so much of that value off, and returns it.
  Term cut(Parts& parts, std::size_t count, bool fromEnd) const;

  /// Whether that holds in all models. False is no denial.
  bool isAtLeast(const Expression& a, const Expression::Operand& b);
  bool isAtMost(const Expression& a, const Expression::Operand& b) { return isAtLeast(a.of(b), a); }
  /// The constant summand.
  Rational constantOf(Term number) const { return LinearSum::of(store_, number).constant; }

  /// Takes off what both start or end with. False if they then go on with values that differ.
  bool cancel(Parts& a, Parts& b, bool fromEnd) const;
  /// What is before and after the first place where the part surely is. It may also occur earlier.
  std::optional<std::pair<Parts, Parts>> find(const Parts& text, const Parts& part) const;
  bool surelyContains(Term text, Term part) const;
  bool surelyLacks(Term text, Term part);
  /// How much of the value at one end of the text no occurrence of the part can reach.
  std::size_t unreachableEnd(const Parts& text, const Parts& part, bool fromEnd) const;

 private:
  bool isNonNegative(const LinearSum& sum);
  std::vector<Term> boundsOn(const TextExpression& unknown, bool upper);
  std::vector<Term> boundsOnLength(const TextExpression& text, bool upper);
  bool hasTooFewElements(const Parts& text, const Parts& part) const;

  RuleContext& context_;
  TermStore& store_;
  Sort sort_;
  int depth_ = 0;
  int steps_ = 0;  ///< Since the depth was zero.
};

}  // namespace tollens::internal
