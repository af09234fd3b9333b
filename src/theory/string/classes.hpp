// The classes of strings and sequences in one final check, with the lengths that arithmetic gave them.
#pragma once

#include "term/strings.hpp"
#include "theory/string/outbox.hpp"

namespace tollens::internal::strings {

/// Of an integer that fits.
inline std::int64_t toLength(const Rational& number) {
  return number.isSmall() ? number.toSmallInteger() : std::stoll(number.toString());
}

/// A class is defined by its value, or by a concatenation of shorter classes, so definitions have no cycle.
/// One that has neither is *atomic*. A normal form is what remains when all definitions are expanded.
class Classes {
 public:
  struct Class {
    Term definer;
    Term atom;  ///< A member that is no concatenation, and a unit if there is one.
    std::int64_t length = -1;
    bool operator==(const Class&) const = default;
  };

  Classes(TheoryContext& context, const EGraph& egraph)
      : store_(context.store), budget_(context.environment.budget), egraph_(egraph) {}

  /// False if a length is beyond a machine's integers, or if the lengths do not fit each other.
  bool build();

  /// All texts in the e-graph, each after its operands.
  Terms members() const { return members_; }
  Terms representatives() const { return classes_.keys(); }
  Class operator[](Term member) const { return classes_[egraph_.representative(member)]; }
  bool areEqual(Term a, Term b) const { return egraph_.representative(a) == egraph_.representative(b); }
  std::int64_t lengthOf(Term text) const;
  /// The value, the concatenation or the atom that stands for a class.
  Term standIn(Term member) const;
  /// The operands of a concatenation that are not empty.
  std::vector<Term> solidPartsOf(Term concatenation) const;
  bool isOfUnit(Term atom) const { return isUnit(store_.kind(atom)) && lengthOf(atom) == 1; }

  /// The values and atoms of a normal form. Nothing if there are over `limit`.
  std::optional<std::vector<Term>> leavesOf(Terms texts, Reasons& reasons,
                                            std::size_t limit = kLongestText) const;
  /// What a text holds for an element: its code point, its value, or the representative of a class that has
  /// none yet.
  char32_t keyOf(Sort sort, Term element) const;
  /// A closed regular expression in its class, or null.
  Term closedRegexOf(Term regex) const { return closedRegexes_[egraph_.representative(regex)]; }

 private:
  bool admit(Term member);

  TermStore& store_;
  Budget& budget_;
  const EGraph& egraph_;
  std::vector<Term> members_;
  TermMap<Class> classes_;
  TermMap<Term> closedRegexes_;
};

}  // namespace tollens::internal::strings
