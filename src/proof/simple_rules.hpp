// The simple rewrites, stated once as data. The rewriter applies them, and an instance can be checked by
// matching alone.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "term/term_store.hpp"

namespace tollens::internal {

/// A term over the variables a to z, in prefix order.
class Pattern {
 public:
  using Bindings = std::array<Term, 26>;

  struct Item {
    Kind kind = Kind::NULL_TERM;  ///< VARIABLE, CONST_BOOLEAN, CONST_BITVECTOR or an operator.
    std::uint8_t number = 0;      ///< The variable, the value or the arity.
    bool firstUse = false;        ///< Of a variable.
  };

  Pattern() = default;
  constexpr explicit Pattern(std::span<const Item> items) : items_(items) {}

  bool empty() const { return items_.empty(); }
  Kind rootKind() const { return items_[0].kind; }

  /// Matches the root's children, which need not belong to an existing term.
  bool matchChildren(const TermStore& store, Terms children, Bindings& bindings) const;
  Term instantiate(TermStore& store, const Bindings& bindings) const;
  /// Null unless every variable in it is bound to a value.
  Term evaluate(TermStore& store, const Bindings& bindings) const;

 private:
  bool match(const TermStore& store, Terms terms, const Item*& next, Bindings& bindings) const;
  template <class Apply>
  Term fold(TermStore& store, const Item*& next, const Bindings& bindings, const Apply& apply) const;

  std::span<const Item> items_;
};

struct SimpleRule {
  std::string_view name;
  Pattern left;
  Pattern condition;  ///< Empty, or a formula over variables that must be bound to values.
  Pattern right;
  bool optional = true;  ///< Whether later stages can do without it.

  /// The result of the rule at the root of `term`, or null. A commutative root is tried both ways round.
  Term apply(TermStore& store, Term term) const;
};

/// In order of priority.
std::span<const SimpleRule> simpleRules();
/// The result of each is no equal term, but a formula that holds.
std::span<const SimpleRule> simpleLemmas();

}  // namespace tollens::internal
