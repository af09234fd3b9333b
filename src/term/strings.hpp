// Strings and sequences, which share their operators, and the operators that others define.
#pragma once

#include "term/expression.hpp"

namespace tollens::internal {

inline constexpr char32_t kAlphabetSize = 0x30000;

inline Sort makeSequenceSort(TermStore& store, Sort element) {
  return store.make(Kind::INTERNAL_SEQUENCE_SORT, {element});
}
/// An element of a string is its code point.
inline Sort elementSortOf(const TermStore& store, Sort sort) {
  return sort == kStringSort ? kIntegerSort : store.child(sort, 0);
}
/// The value that a text of this sort holds as `unit`.
inline Term elementOf(TermStore& store, Sort sort, char32_t unit) {
  return sort == kStringSort ? store.makeNumber(kIntegerSort, unit) : Term{unit};
}
inline bool isEmptyText(const TermStore& store, Term term) {
  return store.isText(term) && store.text(term).empty();
}
/// Whether it makes a text of one element. `str.from_code` may also give none.
inline bool isUnit(Kind kind) { return kind == Kind::SEQ_UNIT || kind == Kind::STRING_FROM_CODE; }

/// As `find`.
std::size_t findText(TextView text, TextView part, std::size_t from = 0);
/// Drops what is empty, and joins neighbouring values.
Term concatenate(TermStore& store, Sort sort, Terms parts);
inline Term makeRegex(TermStore& store, Kind constant) { return store.makeLeaf(constant, kRegexSort, 0); }

/// An Expression with the operators of strings and sequences.
struct TextExpression : Expression {
  TextExpression(const Expression& text) : Expression(text) {}  // NOLINT(google-explicit-constructor)
  using Expression::Expression;

  Expression length() const { return apply(Kind::STRING_LENGTH); }
  TextExpression empty() const { return of(store().makeText(store().sort(*this), {})); }
  /// Out of range, it is zero for a string and undefined for a sequence.
  Expression at(const Operand& position) const { return apply(Kind::SEQ_NTH, position); }
  TextExpression take(const Operand& count) const { return apply(Kind::INTERNAL_TAKE, count); }
  TextExpression drop(const Operand& count) const { return apply(Kind::INTERNAL_DROP, count); }
  TextExpression part(const Operand& start, const Operand& count) const {
    return apply(Kind::STRING_SUBSTR, start, count);
  }
  TextExpression then(Term rest) const { return apply(Kind::STRING_CONCAT, rest); }
  TextExpression then(Term middle, Term rest) const { return apply(Kind::STRING_CONCAT, middle, rest); }
  Expression contains(Term part) const { return apply(Kind::STRING_CONTAINS, part); }
  Expression isIn(Term regex) const { return apply(Kind::STRING_IN_REGEXP, regex); }
  Expression hasPosition(const Expression& position) const { return position >= 0 && position < length(); }
};

/// Null unless the operator is defined by others on these operands.
Term derivedStringMeaning(TermStore& store, Kind kind, Terms operands);

}  // namespace tollens::internal
