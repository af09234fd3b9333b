#include "term/operators.hpp"

#include <algorithm>
#include <vector>

#include "base/format.hpp"
#include "term/printer.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {
namespace {

using enum Typing;
using enum Association;

#define KIND(name) Kind::name, #name
constexpr Operator kOperators[] = {
    {KIND(NULL_TERM), "", Leaf},
    {KIND(CONSTANT), "", Leaf},
    {KIND(VARIABLE), "", Leaf},
    {KIND(CONST_BOOLEAN), "", Leaf},
    {KIND(CONST_INTEGER), "", Leaf},
    {KIND(CONST_RATIONAL), "", Leaf},
    {KIND(UNINTERPRETED_SORT_VALUE), "", Leaf},
    {KIND(SKOLEM), "", Leaf},
    {KIND(NOT), "not", Connective, 1, 1},
    {KIND(AND), "and", Connective, 1, kAnyArity, Left, true},
    {KIND(OR), "or", Connective, 1, kAnyArity, Left, true},
    {KIND(IMPLIES), "=>", Connective, 2, kAnyArity, Right},
    {KIND(XOR), "xor", Connective, 2, kAnyArity, Left, true},
    {KIND(EQUAL), "=", Comparison, 2, kAnyArity, Chainable, true},
    {KIND(DISTINCT), "distinct", Comparison, 2, kAnyArity, Pairwise, true},
    {KIND(ITE), "ite", Conditional, 3, 3},
    {KIND(APPLY_UF), "", Application, 2, kAnyArity},
    {KIND(ADD), "+", Numeric, 1, kAnyArity, Left, true},
    {KIND(SUB), "-", Numeric, 2, kAnyArity, Left},
    {KIND(NEG), "-", Numeric, 1, 1},
    {KIND(MULT), "*", Numeric, 1, kAnyArity, Left, true},
    {KIND(DIVISION), "/", RealValued, 2, kAnyArity, Left},
    {KIND(INTS_DIVISION), "div", Integral, 2, kAnyArity, Left},
    {KIND(INTS_MODULUS), "mod", Integral, 2, 2},
    {KIND(ABS), "abs", Numeric, 1, 1},
    {KIND(LT), "<", Ordering, 2, kAnyArity, Chainable},
    {KIND(LEQ), "<=", Ordering, 2, kAnyArity, Chainable},
    {KIND(GT), ">", Ordering, 2, kAnyArity, Chainable},
    {KIND(GEQ), ">=", Ordering, 2, kAnyArity, Chainable},
    {KIND(TO_REAL), "to_real", RealValued, 1, 1},
    {KIND(TO_INTEGER), "to_int", Rounding, 1, 1},
    {KIND(IS_INTEGER), "is_int", Ordering, 1, 1},
    {KIND(VARIABLE_LIST), "", Variables, 1, kAnyArity},
    {KIND(LAMBDA), "lambda", Abstraction, 2, 2},
    {KIND(FORALL), "forall", Quantifier, 2, 2},
    {KIND(EXISTS), "exists", Quantifier, 2, 2},
    {KIND(INTERNAL_DEFINITION), "", Leaf},
    {KIND(INTERNAL_TUPLE), "", Untyped, 0, kAnyArity},
    {KIND(INTERNAL_UNDEFINED_CASE), "", Leaf},
    {KIND(INTERNAL_BOOLEAN_SORT), "Bool", Leaf},
    {KIND(INTERNAL_INTEGER_SORT), "Int", Leaf},
    {KIND(INTERNAL_REAL_SORT), "Real", Leaf},
    {KIND(INTERNAL_DECLARED_SORT), "", Leaf},
    {KIND(INTERNAL_SORT_INSTANCE), "", Untyped, 2, kAnyArity},
    {KIND(INTERNAL_SORT_PARAMETER), "", Leaf},
    {KIND(INTERNAL_FUNCTION_SORT), "->", Untyped, 2, kAnyArity},
};
#undef KIND

constexpr bool listsEveryKindInOrder() {
  std::size_t next = 0;
  for (const Operator& entry : kOperators) {
    if (static_cast<std::size_t>(entry.kind) != next++) return false;
  }
  return next == static_cast<std::size_t>(Kind::LAST_KIND);
}
static_assert(listsEveryKindInOrder());

/// Checks one application against its typing rule.
class TypeChecker {
 public:
  TypeChecker(TermStore& store, const Operator& applied, Terms children)
      : store_(store), operator_(applied), children_(children), arguments_(children) {}

  Sort check() {
    if (operator_.typing == Application && !children_.empty()) return checkApplication();
    requireArity(operator_.minArity, operator_.maxArity);
    switch (operator_.typing) {
      case Connective: return requireAll(kBooleanSort);
      case Comparison: return requireAll(sortOf(0));
      case Conditional:
        require(0, kBooleanSort);
        require(2, sortOf(1));
        return sortOf(1);
      case Numeric: return requireNumbers();
      case Ordering: requireNumbers(); return kBooleanSort;
      case RealValued: requireNumbers(); return kRealSort;
      case Rounding: requireNumbers(); return kIntegerSort;
      case Integral: requireAll(kIntegerSort); return kIntegerSort;
      case Variables: checkVariables(); return {};
      case Abstraction: return checkAbstraction();
      case Quantifier:
        requireVariableList();
        require(1, kBooleanSort);
        return kBooleanSort;
      default: return {};
    }
  }

 private:
  std::string name() const {
    if (children_.size() != arguments_.size()) return abbreviate(store_, children_[0]);
    return std::string(operator_.symbol.empty() ? operator_.kindName : operator_.symbol);
  }

  Sort sortOf(std::size_t i) const {
    const Sort sort = store_.sort(arguments_[i]);
    if (!sort) reject("argument {} of '{}' is not a term", i + 1, name());
    return sort;
  }

  void requireArity(std::size_t least, std::size_t most) const {
    if (arguments_.size() >= least && arguments_.size() <= most) return;
    reject("'{}' takes {}{} argument{}, not {}", name(), least == most ? "" : "at least ", least,
           least == 1 ? "" : "s", arguments_.size());
  }

  void require(std::size_t i, Sort expected) const {
    if (sortOf(i) == expected) return;
    reject("argument {} of '{}' must have sort {}, but {} has sort {}", i + 1, name(),
           abbreviate(store_, expected), abbreviate(store_, arguments_[i]), abbreviate(store_, sortOf(i)));
  }

  Sort requireAll(Sort expected) const {
    for (std::size_t i = 0; i < arguments_.size(); ++i) require(i, expected);
    return kBooleanSort;
  }

  /// Real if any of them is.
  Sort requireNumbers() const {
    Sort widest = kIntegerSort;
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      if (sortOf(i) == kRealSort) widest = kRealSort;
      if (store_.isNumeric(arguments_[i])) continue;
      reject("argument {} of '{}' must be a number, but {} has sort {}", i + 1, name(),
             abbreviate(store_, arguments_[i]), abbreviate(store_, sortOf(i)));
    }
    return widest;
  }

  Sort checkApplication() {
    arguments_ = children_.subspan(1);
    if (!store_.isFunction(children_[0])) reject("'{}' is not a function", name());
    const Terms signature = store_.children(store_.sort(children_[0]));
    requireArity(signature.size() - 1, signature.size() - 1);
    for (std::size_t i = 0; i < arguments_.size(); ++i) require(i, signature[i]);
    return signature.back();
  }

  void checkVariables() const {
    std::vector<Term> sorted(children_.begin(), children_.end());
    std::ranges::sort(sorted);
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (store_.kind(sorted[i]) != Kind::VARIABLE)
        reject("{} is not a variable", abbreviate(store_, sorted[i]));
      if (i > 0 && sorted[i] == sorted[i - 1]) reject("{} is bound twice", abbreviate(store_, sorted[i]));
    }
  }

  void requireVariableList() const {
    if (store_.kind(children_[0]) != Kind::VARIABLE_LIST) reject("'{}' needs a list of variables", name());
  }

  Sort checkAbstraction() const {
    requireVariableList();
    std::vector<Sort> signature;
    for (const Term variable : store_.children(children_[0])) signature.push_back(store_.sort(variable));
    signature.push_back(sortOf(1));
    return store_.make(Kind::INTERNAL_FUNCTION_SORT, signature);
  }

  TermStore& store_;
  const Operator& operator_;
  Terms children_;
  Terms arguments_;  ///< The children without an applied function.
};

}  // namespace

const Operator& operatorOf(Kind kind) { return kOperators[static_cast<std::size_t>(kind)]; }

std::string_view signatureOf(Typing typing) {
  switch (typing) {
    case Connective: return "Bool -> Bool";
    case Comparison: return "T -> Bool";
    case Conditional: return "Bool T T -> T";
    case Numeric: return "N -> N";
    case Ordering: return "N -> Bool";
    case RealValued: return "N -> Real";
    case Integral: return "Int -> Int";
    case Rounding: return "N -> Int";
    default: return "";
  }
}

Term promote(TermStore& store, Term term, Sort wanted) {
  if (wanted != kRealSort || store.sort(term) != kIntegerSort) return term;
  return store.isNumber(term) ? store.makeNumber(kRealSort, store.number(term))
                              : store.make(Kind::TO_REAL, {term});
}

void promoteIntegers(TermStore& store, Kind kind, std::span<Term> children) {
  const Typing typing = operatorOf(kind).typing;
  if (typing == Comparison || typing == Conditional) {
    if (std::ranges::none_of(children, [&](Term child) { return store.sort(child) == kRealSort; })) return;
    for (Term& child : children) child = promote(store, child, kRealSort);
  } else if (typing == Application && !children.empty() && store.isFunction(children[0])) {
    const Terms signature = store.children(store.sort(children[0]));
    for (std::size_t i = 1; i < std::min(children.size(), signature.size()); ++i) {
      children[i] = promote(store, children[i], signature[i - 1]);
    }
  }
}

Term undefinedCase(TermStore& store, Kind kind) {
  const Sort sort = kind == Kind::DIVISION ? kRealSort : kIntegerSort;
  return store.makeLeaf(Kind::INTERNAL_UNDEFINED_CASE, store.make(Kind::INTERNAL_FUNCTION_SORT, {sort, sort}),
                        static_cast<std::uint32_t>(kind));
}

std::string_view undefinedCaseName(Kind kind) {
  if (kind == Kind::DIVISION) return "@div_by_zero";
  return kind == Kind::INTS_DIVISION ? "@int_div_by_zero" : "@mod_by_zero";
}

Sort inferSort(TermStore& store, Kind kind, Terms children) {
  const Operator& applied = operatorOf(kind);
  if (applied.typing == Leaf) reject("a term of kind {} has no children", applied.kindName);
  return TypeChecker(store, applied, children).check();
}

}  // namespace tollens::internal
