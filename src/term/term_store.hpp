// Hash-consed terms and sorts.
#pragma once

#include <deque>
#include <initializer_list>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/arena.hpp"
#include "base/id_table.hpp"
#include "base/rational.hpp"
#include "term/operators.hpp"
#include "term/term.hpp"

namespace tollens::internal {

namespace algebra {
class RealAlgebraic;
}
class BitVector;
struct Datatype;

/// The code points of a string, or the indices of the values in a sequence.
using Text = std::u32string;
using TextView = std::u32string_view;
inline constexpr std::size_t kLongestText = 1 << 26;

/// What occurs in a term. Each node has the union over its children, so these cost no traversal.
enum Trait : std::uint32_t {
  kHasFreeVariable = 1 << 0,
  kHasQuantifier = 1 << 1,
  kHasFunctionAsValue = 1 << 2,  ///< Then it has an array too.
  kHasTermIte = 1 << 3,          ///< An `ite` that is not a formula.
  kHasApplication = 1 << 4,
  kHasArithmetic = 1 << 5,
  kHasSkolem = 1 << 6,
  kHasBitVector = 1 << 7,  ///< Or a float, or a rounding mode.
  kHasArray = 1 << 8,
  kHasDatatype = 1 << 9,
  kHasCodata = 1 << 10,
  kHasCyclicValue = 1 << 11,
  kHasElement = 1 << 12,  ///< An abstract value of a declared sort.
  kHasSortParameter = 1 << 13,
  kHasString = 1 << 14,           ///< Or a sequence, or a regular expression.
  kHasCollection = 1 << 15,       ///< A set or a bag.
  kHasFunctionOperand = 1 << 16,  ///< As a map or a filter has.
  kHasUniverse = 1 << 17,
  kHasHeap = 1 << 18,
  kHasComprehension = 1 << 19,
  kNeedsMeaning = kHasHeap | kHasComprehension,  ///< No engine takes such a term.
  kHasStructure = kHasArray | kHasDatatype | kHasString | kHasCollection,
  kNeedsInstances = kHasQuantifier | kHasFunctionAsValue | kHasFunctionOperand,
};

/// Children lie inline after their node, and stay where they are until a sweep. So a span of children
/// remains valid while more terms are made.
class TermStore {
 public:
  TermStore();
  ~TermStore();
  TermStore(const TermStore&) = delete;
  TermStore& operator=(const TermStore&) = delete;

  /// Type-checks, and throws ApiException on a fault.
  Term make(Kind kind, Terms children);
  Term make(Kind kind, std::initializer_list<Term> children) { return make(kind, Terms(children)); }

  /// A leaf that its payload identifies: a value or a Skolem.
  Term makeLeaf(Kind kind, Sort sort, std::uint32_t payload);

  /// Of sort Int or Real.
  Term makeNumber(Sort sort, const Rational& value);

  /// Of sort Real; a number if it is rational.
  Term makeReal(const algebra::RealAlgebraic& value);
  Term makePi() { return makeLeaf(Kind::PI, kRealSort, 0); }

  Term makeWord(const BitVector& value);
  /// A word; or a float, from an encoding that is canonical.
  Term makeBits(Sort sort, const BitVector& value);
  /// A string, or a sequence. Throws std::bad_alloc if it is too long.
  Term makeText(Sort sort, TextView text);
  /// A number in the head of an operator.
  Term makeIndex(std::uint32_t index) { return makeLeaf(Kind::INTERNAL_INDEX, {}, index); }
  Term makeIndexed(Kind kind, std::uint32_t index, Term operand) {
    return make(kind, {makeIndex(index), operand});
  }
  /// The operand itself, if that is all of it.
  Term makeExtract(Term word, std::uint32_t high, std::uint32_t low);
  /// A new constant, variable, declared sort (with an arity) or sort parameter, unlike any other.
  Term makeSymbol(Kind kind, Sort sort, std::string name = {}, std::uint32_t sortArity = 0);

  /// A new symbol whose only child is what it stands for: a closed term, or a lambda.
  Term makeDefinition(std::string name, Term meaning);

  /// A constant or a variable whose sort has parameters, at an instance of that sort. It has the same name,
  /// is the same symbol each time, and is never swept.
  Term instanceOf(Term symbol, Sort sort);
  /// The symbol itself, unless it is such an instance.
  Term genericOf(Term symbol) const;
  /// Those that were made, if their sorts have no parameters.
  std::vector<Term> instancesOf(Term generic) const;

  /// Gives a symbol of kind INTERNAL_DATATYPE_SORT its meaning, before any term has that sort.
  void defineDatatype(Sort symbol, Datatype datatype);
  /// Without stacking two negations.
  Term negate(Term formula);

  Kind kind(Term term) const { return node(term).kind; }
  Sort sort(Term term) const { return node(term).sort; }
  std::uint32_t payload(Term term) const { return node(term).payload; }
  bool has(Term term, Trait trait) const { return (node(term).traits & trait) != 0; }
  std::uint32_t traits(Term term) const { return node(term).traits; }
  Terms children(Term term) const { return node(term).children(); }
  Term child(Term term, std::size_t i) const { return children(term)[i]; }
  /// Of a term with a head: the children after it.
  Terms arguments(Term term) const { return children(term).subspan(1); }

  /// The children but a head.
  Terms operands(Term term) const { return children(term).subspan(hasHead(kind(term)) ? 1 : 0); }
  /// A number in a head, by its position there.
  std::uint32_t indexIn(Term head, std::size_t i) const {
    return payload(children(head).empty() ? head : child(head, i));
  }
  std::uint32_t index(Term term, std::size_t i = 0) const { return indexIn(child(term, 0), i); }
  bool isBoolean(Term term) const { return sort(term) == kBooleanSort; }
  bool isFunctionSort(Sort sort) const { return kind(sort) == Kind::INTERNAL_FUNCTION_SORT; }
  bool isFunction(Term term) const { return isFunctionSort(sort(term)); }
  bool isNumeric(Term term) const { return sort(term) == kIntegerSort || sort(term) == kRealSort; }
  bool isNumber(Term term) const {
    return kind(term) == Kind::CONST_INTEGER || kind(term) == Kind::CONST_RATIONAL;
  }
  /// The reference stays valid until a sweep.
  const Rational& number(Term term) const { return numbers_[payload(term)]; }
  /// Whether it is an irrational value.
  bool isRoot(Term term) const { return kind(term) == Kind::REAL_ALGEBRAIC_NUMBER; }
  /// Of a number or a root.
  algebra::RealAlgebraic real(Term term) const;
  bool isBitVector(Term term) const { return kind(sort(term)) == Kind::INTERNAL_BITVECTOR_SORT; }
  std::uint32_t width(Term word) const { return payload(sort(word)); }
  /// Whether it is a value of a bit-vector sort.
  bool isWord(Term term) const { return kind(term) == Kind::CONST_BITVECTOR; }
  /// Also of a float's value. The reference stays valid until a sweep.
  const BitVector& word(Term term) const;
  bool isFloat(Term term) const { return kind(sort(term)) == Kind::INTERNAL_FLOAT_SORT; }
  bool isFloatOrMode(Term term) const {
    return isFloat(term) || kind(sort(term)) == Kind::INTERNAL_ROUNDING_SORT;
  }
  /// Whether the values of a sort are encoded as words: it is of bit-vectors, floats or rounding modes.
  bool isSortOfBits(Sort sort) const {
    return kind(sort) >= Kind::INTERNAL_BITVECTOR_SORT && kind(sort) <= Kind::INTERNAL_ROUNDING_SORT;
  }
  bool hasBits(Term term) const { return isSortOfBits(sort(term)); }
  bool isWordOrFloatValue(Term term) const { return isWord(term) || kind(term) == Kind::CONST_FLOATINGPOINT; }
  bool isString(Term term) const { return sort(term) == kStringSort; }
  /// Of strings or sequences.
  bool isTextSort(Sort sort) const {
    return sort == kStringSort || kind(sort) == Kind::INTERNAL_SEQUENCE_SORT;
  }
  bool hasText(Term term) const { return isTextSort(sort(term)); }
  /// Whether it is a value of such a sort.
  bool isText(Term term) const { return isValue(term) && hasText(term); }
  /// Of such a value. It stays valid until a sweep.
  TextView text(Term term) const { return texts_[payload(term)]; }
  bool isRegex(Term term) const { return sort(term) == kRegexSort; }
  /// Whether it is built from values by the operators of regular expressions alone.
  bool isClosedRegex(Term term) const { return (node(term).traits & kIsClosedRegex) != 0; }
  bool isDeclaredSort(Sort sort) const {
    return kind(withoutArguments(sort)) == Kind::INTERNAL_DECLARED_SORT;
  }
  /// Also a function sort, which has the same values and operators.
  bool isArraySort(Sort sort) const {
    return kind(sort) == Kind::INTERNAL_ARRAY_SORT || isFunctionSort(sort);
  }
  bool isArray(Term term) const { return isArraySort(sort(term)); }
  /// Of sets or bags. Its child is the sort of the elements.
  bool isCollectionSort(Sort sort) const {
    return kind(sort) == Kind::INTERNAL_SET_SORT || kind(sort) == Kind::INTERNAL_BAG_SORT;
  }
  bool isCollection(Term term) const { return isCollectionSort(sort(term)); }
  bool isBag(Term term) const { return kind(sort(term)) == Kind::INTERNAL_BAG_SORT; }
  /// Also of a parametric datatype that lacks its arguments.
  bool isDatatypeSort(Sort sort) const {
    return kind(withoutArguments(sort)) == Kind::INTERNAL_DATATYPE_SORT;
  }
  bool isCodatatypeSort(Sort sort) const;
  bool isOfDatatype(Term term) const { return isDatatypeSort(sort(term)); }
  const Datatype& datatype(Sort sort) const { return *symbols_[payload(withoutArguments(sort))].datatype; }
  Sort withoutArguments(Sort sort) const {
    return kind(sort) == Kind::INTERNAL_SORT_INSTANCE ? child(sort, 0) : sort;
  }
  /// Two values of one sort are equal only if they are the same term. A constructor on values is one, except
  /// in a codatatype.
  bool isValue(Term term) const { return (node(term).traits & kIsValue) != 0; }
  /// A symbol that a model interprets.
  bool isUninterpreted(Term term) const {
    return kind(term) == Kind::CONSTANT || kind(term) == Kind::SKOLEM ||
           kind(term) == Kind::INTERNAL_UNDEFINED_CASE;
  }
  /// Made by `makeSymbol` or `makeDefinition`.
  bool isSymbol(Term term) const { return (node(term).traits & kIsSymbol) != 0; }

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
  /// Nothing is swept while one lives, so the user's code may be called in the midst of other work.
  class Hold {
   public:
    explicit Hold(TermStore& store) : store_(store) { ++store.holds_; }
    ~Hold() { --store_.holds_; }
    Hold(const Hold&) = delete;
    Hold& operator=(const Hold&) = delete;

   private:
    TermStore& store_;
  };
  /// While a check has several threads, each use of the store that they share needs one. They may nest.
  class Lock {
   public:
    explicit Lock(TermStore& store);
    ~Lock();
    Lock(const Lock&) = delete;
    Lock& operator=(const Lock&) = delete;

   private:
    TermStore& store_;
  };
  /// Changes when indices may have been reused; a cache of unpinned terms must then be dropped.
  std::uint64_t epoch() const { return epoch_; }

 private:
  // Kept with the traits, but of the node alone.
  static constexpr std::uint32_t kIsSymbol = 1 << 20;
  static constexpr std::uint32_t kIsValue = 1 << 21;
  static constexpr std::uint32_t kIsClosedRegex = 1 << 22;
  static_assert(kHasComprehension < kIsSymbol && static_cast<int>(Kind::LAST_KIND) < 1 << 9);

  struct Words;
  struct Roots;
  struct Instances;
  struct Mutex;
  struct Node {
    Kind kind : 9 = Kind::NULL_TERM;
    std::uint32_t traits : 23 = 0;
    Sort sort;
    std::uint32_t payload = 0;
    std::uint32_t pins = 0;
    std::uint32_t arity = 0;

    Terms children() const { return {reinterpret_cast<const Term*>(this + 1), arity}; }
  };

  struct Symbol {
    std::string name;
    std::uint32_t sortArity = 0;
    std::shared_ptr<const Datatype> datatype = nullptr;
  };

  static constexpr std::size_t kFirstSweep = 1 << 15;

  static std::uint64_t hashOf(Kind kind, Terms children);
  static std::uint64_t hashOfLeaf(Kind kind, Sort sort, std::uint32_t payload);
  static Node* copyInto(Arena& arena, Node header, Terms children);

  Node& node(Term term) const { return *nodes_[term.id]; }
  Term add(const Node& header, Terms children);
  Term addSymbol(Node header, Terms children, Symbol symbol);
  std::uint32_t traitsOfSort(Sort sort) const;
  std::uint32_t traitsOf(Kind kind, Sort sort, Terms children) const;
  std::vector<Term> freeVariablesOfBinder(Terms children) const;
  std::vector<bool> markReachable() const;

  Arena arena_;
  std::vector<Node*> nodes_;
  IdTable table_;
  std::vector<Symbol> symbols_;
  std::deque<Rational> numbers_;
  std::deque<Text> texts_;
  std::unique_ptr<Words> words_;
  std::unique_ptr<Roots> roots_;
  std::unique_ptr<Instances> instances_;
  std::unique_ptr<Mutex> mutex_;
  std::unordered_map<std::uint32_t, std::vector<Term>> openBinders_;  ///< Their free variables.
  std::vector<std::uint32_t> freeIds_;
  std::size_t nextSweep_ = kFirstSweep;
  std::uint64_t epoch_ = 0;
  std::size_t holds_ = 0;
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
  void assign(Terms terms) {
    truncate(0);
    for (const Term term : terms) add(term);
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
