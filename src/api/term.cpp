#include "api/access.hpp"
#include "term/operators.hpp"
#include "term/printer.hpp"
#include "term/substitution.hpp"

namespace tollens {
namespace {

using internal::Access;
using internal::Opened;
using internal::reject;

Term combine(Kind kind, std::initializer_list<Term> children) {
  internal::Manager& manager = Access::managerOf(*children.begin());
  std::vector<internal::Term> operands = Access::unwrapAll(manager, children);
  promoteIntegers(manager.store, kind, operands);
  return Access::wrap<Term>(manager, manager.store.make(kind, operands));
}

const internal::Rational& numberOf(const Term& term) {
  const Opened self(term);
  return self.store.number(self.term);
}

}  // namespace

Kind Term::getKind() const {
  if (isNull()) return Kind::NULL_TERM;
  const Kind kind = Opened(*this).kind();
  return kind == Kind::INTERNAL_DEFINITION || kind == Kind::INTERNAL_UNDEFINED_CASE ? Kind::CONSTANT : kind;
}

Sort Term::getSort() const {
  const Opened self(*this);
  const internal::Sort sort = self.store.sort(self.term);
  return sort ? Access::wrap<Sort>(self.manager, sort) : Sort();
}

std::size_t Term::getNumChildren() const { return hasSymbol() ? 0 : Opened(*this).children().size(); }

Term Term::operator[](std::size_t index) const {
  if (index >= getNumChildren()) reject("a term with {} children has no child {}", getNumChildren(), index);
  const Opened self(*this);
  return Access::wrap<Term>(self.manager, self.children()[index]);
}

bool Term::isBooleanValue() const { return getKind() == Kind::CONST_BOOLEAN; }

bool Term::getBooleanValue() const {
  if (!isBooleanValue()) reject("the term is not a Boolean value");
  return Opened(*this).term == internal::kTrue;
}

bool Term::isIntegerValue() const { return getKind() == Kind::CONST_INTEGER; }
bool Term::isRealValue() const { return isIntegerValue() || getKind() == Kind::CONST_RATIONAL; }

bool Term::isInt64Value() const {
  return isIntegerValue() && numberOf(*this) >= INT64_MIN && numberOf(*this) <= INT64_MAX;
}

std::string Term::getIntegerValue() const {
  if (!isIntegerValue()) reject("the term is not an integer value");
  return numberOf(*this).toString();
}

std::int64_t Term::getInt64Value() const {
  if (!isInt64Value()) reject("the term is not an integer value that fits 64 bits");
  return std::stoll(getIntegerValue());
}

std::string Term::getRealValue() const {
  if (!isRealValue()) reject("the term is not a number");
  return numberOf(*this).numerator().toString() + "/" + numberOf(*this).denominator().toString();
}

bool Term::isUninterpretedSortValue() const { return getKind() == Kind::UNINTERPRETED_SORT_VALUE; }

std::string Term::getUninterpretedSortValue() const {
  if (!isUninterpretedSortValue()) reject("the term is not a value of an uninterpreted sort");
  const Opened self(*this);
  return internal::elementName(self.store, self.term);
}

Term Term::notTerm() const { return combine(Kind::NOT, {*this}); }
Term Term::andTerm(const Term& other) const { return combine(Kind::AND, {*this, other}); }
Term Term::orTerm(const Term& other) const { return combine(Kind::OR, {*this, other}); }
Term Term::xorTerm(const Term& other) const { return combine(Kind::XOR, {*this, other}); }
Term Term::eqTerm(const Term& other) const { return combine(Kind::EQUAL, {*this, other}); }
Term Term::impTerm(const Term& other) const { return combine(Kind::IMPLIES, {*this, other}); }

Term Term::iteTerm(const Term& ifTrue, const Term& ifFalse) const {
  return combine(Kind::ITE, {*this, ifTrue, ifFalse});
}

Term Term::substitute(const std::vector<Term>& terms, const std::vector<Term>& replacements) const {
  if (terms.size() != replacements.size()) reject("each substituted term needs one replacement");
  const Opened self(*this);
  const auto from = Access::unwrapAll(self.manager, terms);
  const auto to = Access::unwrapAll(self.manager, replacements);
  for (std::size_t i = 0; i < from.size(); ++i) {
    if (!self.store.sort(from[i]) || self.store.sort(from[i]) != self.store.sort(to[i])) {
      reject("replacement {} does not have the sort of the term that it replaces", i + 1);
    }
  }
  return Access::wrap<Term>(self.manager,
                            internal::substitute(self.store, self.term, from, to, self.manager.unlimited));
}

Term Term::substitute(const Term& term, const Term& replacement) const {
  return substitute(std::vector{term}, std::vector{replacement});
}

bool Term::isClosed() const {
  const Opened self(*this);
  return !self.store.has(self.term, internal::kHasFreeVariable);
}

}  // namespace tollens
