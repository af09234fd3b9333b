// Hash-consed terms and sorts.
#pragma once

#include <deque>
#include <initializer_list>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/arena.hpp"
#include "base/id_table.hpp"
#include "base/rational.hpp"
#include "term/term.hpp"

namespace tollens::internal {

/// What occurs in a term. Each node has the union over its children, so these cost no traversal.
enum Trait : std::uint8_t {
  kHasFreeVariable = 1 << 0,
  kHasQuantifier = 1 << 1,
  kHasFunctionAsValue = 1 << 2,
  kHasTermIte = 1 << 3,  ///< An `ite` that is not a formula.
  kHasApplication = 1 << 4,
  kHasArithmetic = 1 << 5,
  kHasSkolem = 1 << 6,
};

/// Children lie inline after their node, and stay where they are until a sweep. So a span of children
/// remains valid while more terms are made.
class TermStore {
 public:
  TermStore();

  /// Type-checks, and throws ApiException on a fault.
  Term make(Kind kind, Terms children);
  Term make(Kind kind, std::initializer_list<Term> children) { return make(kind, Terms(children)); }

  /// A leaf that its payload identifies: a value or a Skolem.
  Term makeLeaf(Kind kind, Sort sort, std::uint32_t payload);

  /// Of sort Int or Real.
  Term makeNumber(Sort sort, const Rational& value);

  /// A new constant, variable, declared sort (with an arity) or sort parameter, unlike any other.
  Term makeSymbol(Kind kind, Sort sort, std::string name = {}, std::uint32_t sortArity = 0);

  /// A new symbol whose only child is what it stands for: a closed term, or a lambda.
  Term makeDefinition(std::string name, Term meaning);

  /// Without stacking two negations.
  Term negate(Term formula);

  Kind kind(Term term) const { return node(term).kind; }
  Sort sort(Term term) const { return node(term).sort; }
  std::uint32_t payload(Term term) const { return node(term).payload; }
  bool has(Term term, Trait trait) const { return (node(term).traits & trait) != 0; }
  Terms children(Term term) const { return node(term).children(); }
  Term child(Term term, std::size_t i) const { return children(term)[i]; }
  /// Of an APPLY_UF: the children after the function.
  Terms arguments(Term term) const { return children(term).subspan(1); }

  bool isBoolean(Term term) const { return sort(term) == kBooleanSort; }
  bool isFunction(Term term) const { return kind(sort(term)) == Kind::INTERNAL_FUNCTION_SORT; }
  bool isNumeric(Term term) const { return sort(term) == kIntegerSort || sort(term) == kRealSort; }
  bool isNumber(Term term) const {
    return kind(term) == Kind::CONST_INTEGER || kind(term) == Kind::CONST_RATIONAL;
  }
  /// The reference stays valid until a sweep.
  const Rational& number(Term term) const { return numbers_[payload(term)]; }
  /// Two values of one sort are equal only if they are the same term.
  bool isValue(Term term) const {
    return kind(term) >= Kind::CONST_BOOLEAN && kind(term) <= Kind::UNINTERPRETED_SORT_VALUE;
  }
  /// A symbol that a model interprets.
  bool isUninterpreted(Term term) const {
    return kind(term) == Kind::CONSTANT || kind(term) == Kind::SKOLEM ||
           kind(term) == Kind::INTERNAL_UNDEFINED_CASE;
  }
  /// Made by `makeSymbol` or `makeDefinition`.
  bool isSymbol(Term term) const { return node(term).isSymbol; }

  const std::string& name(Term symbol) const { return symbols_[payload(symbol)].name; }
  std::uint32_t sortArity(Sort declared) const { return symbols_[payload(declared)].sortArity; }

  /// Sorted, without repeats.
  std::vector<Term> freeVariables(Term term) const;

  /// The number of terms alive.
  std::size_t size() const { return nodes_.size() - freeIds_.size(); }

  // Only the user's store is swept. A pinned term, and all below it, survives.
  void pin(Term term) { ++node(term).pins; }
  void unpin(Term term) { --node(term).pins; }
  /// Sweeps if the store has grown enough to pay for it. Indices are reused afterwards.
  void sweepIfCrowded() {
    if (size() >= nextSweep_) sweep();
  }
  void sweep();
  /// Changes when indices may have been reused; a cache of unpinned terms must then be dropped.
  std::uint64_t epoch() const { return epoch_; }

 private:
  struct Node {
    Kind kind = Kind::NULL_TERM;
    std::uint8_t traits = 0;
    bool isSymbol = false;
    Sort sort;
    std::uint32_t payload = 0;
    std::uint32_t pins = 0;
    std::uint32_t arity = 0;

    Terms children() const { return {reinterpret_cast<const Term*>(this + 1), arity}; }
  };

  struct Symbol {
    std::string name;
    std::uint32_t sortArity = 0;
  };

  static constexpr std::size_t kFirstSweep = 1 << 15;

  static std::uint64_t hashOf(Kind kind, Terms children);
  static std::uint64_t hashOfLeaf(Kind kind, Sort sort, std::uint32_t payload);
  static Node* copyInto(Arena& arena, Node header, Terms children);

  Node& node(Term term) const { return *nodes_[term.id]; }
  Term add(const Node& header, Terms children);
  Term addSymbol(Node header, Terms children, Symbol symbol);
  std::uint8_t traitsOf(Kind kind, Sort sort, Terms children) const;
  std::vector<Term> freeVariablesOfBinder(Terms children) const;
  std::vector<bool> markReachable() const;

  Arena arena_;
  std::vector<Node*> nodes_;
  IdTable table_;
  std::vector<Symbol> symbols_;
  std::deque<Rational> numbers_;
  std::unordered_map<std::uint32_t, std::vector<Term>> openBinders_;  ///< Their free variables.
  std::vector<std::uint32_t> freeIds_;
  std::size_t nextSweep_ = kFirstSweep;
  std::uint64_t epoch_ = 0;
};

/// A list of terms that are kept alive.
class PinnedTerms {
 public:
  explicit PinnedTerms(TermStore& store) : store_(store) {}
  ~PinnedTerms() { truncate(0); }
  PinnedTerms(const PinnedTerms&) = delete;
  PinnedTerms& operator=(const PinnedTerms&) = delete;

  void add(Term term) {
    terms_.push_back(term);
    store_.pin(term);
  }
  void truncate(std::size_t size) {
    for (; terms_.size() > size; terms_.pop_back()) store_.unpin(terms_.back());
  }
  /// Both must be of one store.
  void swap(PinnedTerms& other) noexcept { terms_.swap(other.terms_); }
  Terms terms() const { return terms_; }

 private:
  TermStore& store_;
  std::vector<Term> terms_;
};

}  // namespace tollens::internal
