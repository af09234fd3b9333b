#include "term/operators.hpp"

#include <algorithm>
#include <vector>

#include "base/format.hpp"
#include "term/collections.hpp"
#include "term/datatype.hpp"
#include "term/floats.hpp"
#include "term/functions.hpp"
#include "term/operator_table.hpp"
#include "term/printer.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {
namespace {

using enum Typing;

/// Of the argument at a position after `first`, which decides it. Null if there is none.
Sort wantedSort(TermStore& store, Kind kind, Term first, std::size_t position) {
  const auto partOf = [&](Sort sort) {
    return position < store.children(sort).size() ? store.child(sort, position) : Sort{};
  };
  if (kind == Kind::SELECT || kind == Kind::STORE) return partOf(store.sort(first));
  if (kind == Kind::CONST_ARRAY && store.isArraySort(first)) return store.child(first, 1);
  const bool constructs = kind == Kind::APPLY_CONSTRUCTOR && store.kind(first) == Kind::INTERNAL_CONSTRUCTOR;
  const bool updates = kind == Kind::APPLY_UPDATER && store.kind(first) == Kind::INTERNAL_SELECTOR;
  if (!constructs && !updates) return {};
  const Sort sort = store.child(first, 0);
  const std::uint32_t constructor = store.indexIn(first, 1);
  const std::uint32_t field = constructs ? position : store.indexIn(first, 2);
  return field < store.datatype(sort).constructors[constructor].fields.size()
             ? fieldSort(store, sort, constructor, field)
             : Sort{};
}

/// With the format, and the width of a result that is a word.
std::string floatCaseName(const TermStore& store, Kind kind, Sort sort) {
  const std::vector<Sort> rank = flattenFunctionSort(store, sort);
  const auto [exponent, significand] = formatOf(store, rank[rank.size() - 2]);
  return format("@undefined_{}_{}_{}{}", operatorOf(kind).symbol, exponent, significand,
                hasHead(kind) ? format("_{}", store.payload(rank.back())) : "");
}

std::string nameAtSort(const TermStore& store, std::string_view stem, Sort sort) {
  std::string name = format("{} of {}", stem, toString(store, sort));
  std::erase(name, '|');
  return name;
}

/// A selector's undefined case is numbered by its position among all fields, after the kinds.
constexpr auto kFirstSelector = static_cast<std::uint32_t>(Kind::LAST_KIND);

}  // namespace

const Operator& operatorOf(Kind kind) { return operator_table::kOperators[static_cast<std::size_t>(kind)]; }

std::string_view signatureOf(const Operator& entry) {
  switch (entry.typing) {
    case Connective: return "Bool -> Bool";
    case Comparison: return "T -> Bool";
    case Conditional: return "Bool T T -> T";
    case Numeric: return "N -> N";
    case Ordering: return "N -> Bool";
    case RealValued: return "N -> Real";
    case Integral: return "Int -> Int";
    case Rounding: return "N -> Int";
    case Power: return "N Int -> N";
    case IndexedIntegral: return "_ Int -> Int";
    case Bitwise: return "B -> B";
    case WordPredicate: return "B -> Bool";
    case Reduction: return "B -> B1";
    case WordToInteger: return "B -> Int";
    case Concatenation: return "B -> B+";
    case Indexed: return "_ B -> B+";
    case FloatOfParts: return "B1 B B+ -> F";
    case FloatExact: return "F -> F";
    case FloatRounded: return "RoundingMode F -> F";
    case FloatPredicate: return "F -> Bool";
    case FloatToReal: return "F -> Real";
    case FloatConversion: return "_ RoundingMode T -> T+";
    case Read: return "A I -> E";
    case Write: return "A I E -> A";
    default: return entry.signature;
  }
}

Kind visibleKindOf(const TermStore& store, Term term) {
  const Kind kind = store.kind(term);
  if (kind < Kind::STRING_CONCAT || kind > Kind::STRING_SUFFIX || store.isString(store.child(term, 0)))
    return kind;
  return static_cast<Kind>(static_cast<int>(kind) - static_cast<int>(Kind::STRING_CONCAT) +
                           static_cast<int>(Kind::SEQ_CONCAT));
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
  } else if (typing == Power) {  // The other way round: in a logic of reals, every numeral is one.
    if (children.size() == 2 && store.isNumber(children[1]) && store.number(children[1]).isInteger())
      children[1] = store.makeNumber(kIntegerSort, store.number(children[1]));
  } else if (typing == Collective && children.size() > 1 && store.isCollection(children.back())) {
    for (Term& child : children) child = promote(store, child, store.child(store.sort(children.back()), 0));
  } else if (typing == Application && !children.empty()) {
    Sort rest = store.sort(children[0]);
    for (std::size_t i = 1; i < children.size() && store.isFunctionSort(rest);
         ++i, rest = store.child(rest, 1))
      children[i] = promote(store, children[i], store.child(rest, 0));
  } else if (!children.empty()) {
    for (std::size_t i = 1; i < children.size(); ++i) {
      if (store.sort(children[i]) == kIntegerSort)
        children[i] = promote(store, children[i], wantedSort(store, kind, children[0], i - 1));
    }
  }
}

Term undefinedCase(TermStore& store, Kind kind) {
  const Sort sort = operatorOf(kind).typing == Integral ? kIntegerSort : kRealSort;
  return store.makeLeaf(Kind::INTERNAL_UNDEFINED_CASE, store.make(Kind::INTERNAL_FUNCTION_SORT, {sort, sort}),
                        static_cast<std::uint32_t>(kind));
}

Term undefinedCaseOf(TermStore& store, Term term) {
  const Kind kind = store.kind(term);
  if (isPartial(kind)) return undefinedCase(store, kind);
  if (isPartialOnFloats(kind)) {
    const Sort operand = store.sort(store.children(term).back());
    std::vector<Sort> rank{operand, store.sort(term) == operand ? kBooleanSort : store.sort(term)};
    if (hasHead(kind)) rank.insert(rank.begin(), makeRoundingSort(store));
    return store.makeLeaf(Kind::INTERNAL_UNDEFINED_CASE, makeFunctionSort(store, rank),
                          static_cast<std::uint32_t>(kind));
  }
  if (kind == Kind::SEQ_NTH && !store.isString(store.child(term, 0))) {
    const Sort rank[] = {store.sort(store.child(term, 0)), kIntegerSort, store.sort(term)};
    return store.makeLeaf(Kind::INTERNAL_UNDEFINED_CASE, makeFunctionSort(store, rank),
                          static_cast<std::uint32_t>(kind));
  }
  if (isChoice(kind)) {
    const Sort rank[] = {store.sort(store.child(term, 0)), store.sort(term)};
    return store.makeLeaf(Kind::INTERNAL_UNDEFINED_CASE, makeFunctionSort(store, rank),
                          static_cast<std::uint32_t>(kind));
  }
  if (kind == Kind::SET_UNIVERSE || kind == Kind::SET_COMPLEMENT) return universeOf(store, store.sort(term));
  if (kind != Kind::APPLY_SELECTOR) return {};
  const Sort sort = store.sort(store.child(term, 1));
  std::uint32_t number = kFirstSelector + fieldIndex(store, term);
  for (std::uint32_t c = 0; c < constructorIndex(store, term); ++c)
    number += store.datatype(sort).constructors[c].fields.size();
  return store.makeLeaf(Kind::INTERNAL_UNDEFINED_CASE,
                        store.make(Kind::INTERNAL_FUNCTION_SORT, {sort, store.sort(term)}), number);
}

std::string undefinedCaseName(const TermStore& store, Term function) {
  std::uint32_t number = store.payload(function);
  if (number < kFirstSelector) {
    const auto kind = static_cast<Kind>(number);
    if (isPartialOnFloats(kind)) return floatCaseName(store, kind, store.sort(function));
    if (kind == Kind::SET_UNIVERSE) return nameAtSort(store, "@universe", store.sort(function));
    if (isPartialAtAnySort(kind))
      return nameAtSort(store, isChoice(kind) ? "@choose" : "@undefined_seq.nth",
                        store.child(store.sort(function), 0));
    if (kind > Kind::INTS_MODULUS) return format("@undefined_{}", operatorOf(kind).symbol);
    return kind == Kind::DIVISION        ? "@div_by_zero"
           : kind == Kind::INTS_DIVISION ? "@int_div_by_zero"
                                         : "@mod_by_zero";
  }
  const Sort sort = store.child(store.sort(function), 0);
  auto constructor = store.datatype(sort).constructors.begin();
  for (number -= kFirstSelector; number >= constructor->fields.size(); ++constructor)
    number -= constructor->fields.size();
  std::string name = "@wrong_" + constructor->fields[number].name +
                     (store.isSymbol(sort) ? "" : " of " + toString(store, sort));
  std::erase(name, '|');
  return name;
}

}  // namespace tollens::internal
