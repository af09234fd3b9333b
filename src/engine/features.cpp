#include "engine/features.hpp"

#include "rewrite/linear_sum.hpp"
#include "term/functions.hpp"
#include "theory/arith/difference_theory.hpp"
#include "theory/bitvec/slicing.hpp"

namespace tollens::internal {
namespace {

bool isOffsetUnknown(const TermStore& store, Term term) {
  if (!store.isNumber(term) && !isLinearOperation(store, term)) return true;
  const LinearSum sum = LinearSum::of(store, term);
  return arith::isSmallOffset(sum.constant) &&
         (sum.monomials.empty() || (sum.monomials.size() == 1 && sum.monomials[0].coefficient == 1));
}

void noteAtom(const TermStore& store, Term atom, FormulaFeatures& features) {
  const Terms sides = store.children(atom);
  ++features.arithmeticAtoms;
  if (store.kind(sides[0]) == Kind::ADD) ++features.sums;
  if (store.kind(atom) == Kind::EQUAL || store.kind(atom) == Kind::DISTINCT) ++features.equations;
  if (store.kind(atom) != Kind::DISTINCT && store.isNumber(sides[1])) {
    features.onlyDifferences &=
        arith::asDifference(store, sides[0]) && arith::isSmallOffset(store.number(sides[1]));
  } else {
    features.onlyDifferences &=
        std::ranges::all_of(sides, [&](Term side) { return isOffsetUnknown(store, side); });
  }
}

void noteUnknown(const TermStore& store, Term unknown, FormulaFeatures& features) {
  ++features.unknowns;
  features.isNonlinear |= isNonlinear(store, unknown);
  (store.sort(unknown) == kIntegerSort ? features.hasIntegers : features.hasReals) = true;
  if (store.kind(unknown) == Kind::ITE) {
    features.arithmeticAtoms += 2;
    features.equations += 2;
    features.onlyDifferences &=
        isOffsetUnknown(store, store.child(unknown, 1)) && isOffsetUnknown(store, store.child(unknown, 2));
  } else if (!store.isUninterpreted(unknown)) {
    features.onlyDifferences = false;
  }
}

bool isBits(const TermStore& store, Sort sort) { return sort == kBooleanSort || store.isSortOfBits(sort); }

void noteWords(const TermStore& store, const Facts& facts, Environment& environment,
               FormulaFeatures& features) {
  // Transitivity on demand makes no new atoms, and so can be exponential in these.
  constexpr std::size_t kMostElements = 100;
  constexpr std::uint32_t kWideWord = 32;
  TermSet seen;
  std::vector<TermPair> equations;
  std::size_t elements = 0;
  bool onlyWiring = !features.hasStructures;
  features.onlyBits = true;
  const auto enter = [&](Term term) {
    if (!features.onlyBits || !store.sort(term) || store.isFunction(term) || !seen.insert(term)) return false;
    const Kind kind = store.kind(term);
    const Terms children = store.children(term);
    features.hasWideArithmetic |=
        kind >= Kind::BITVECTOR_MULT && kind <= Kind::BITVECTOR_UREM && store.width(term) >= kWideWord;
    elements += store.isDeclaredSort(store.sort(term)) ? 1 : 0;
    onlyWiring &=
        !isBitVectorOperator(kind) || kind == Kind::BITVECTOR_CONCAT || kind == Kind::BITVECTOR_EXTRACT;
    features.hasFloats |= store.isFloatOrMode(term);
    if (kind == Kind::EQUAL && store.isBitVector(children[0]))
      equations.emplace_back(children[0], children[1]);
    if (kind == Kind::ITE && store.isBitVector(term))
      equations.insert(equations.end(), {{term, children[1]}, {term, children[2]}});
    return features.onlyBits = suitsBits(store, term) && elements <= kMostElements;
  };
  for (const Fact& fact : facts) visit(store, fact.formula, enter);
  features.hasWideSlices =
      features.onlyBits && onlyWiring && !features.hasFloats &&
      findCuts(store, equations, leastSliceWidth(environment.options), environment.budget);
}

}  // namespace

bool suitsBits(const TermStore& store, Term term) {
  constexpr std::size_t kWidestDistinct = 300;
  const auto isPlain = [&](Sort sort) { return isBits(store, sort) || store.isDeclaredSort(sort); };
  const Kind kind = store.kind(term);
  const Sort sort = store.sort(term);
  if (kind == Kind::DISTINCT)
    return isBits(store, store.sort(store.child(term, 0))) && store.children(term).size() <= kWidestDistinct;
  if (kind == Kind::APPLY_UF)
    return std::ranges::all_of(flattenFunctionSort(store, store.sort(store.child(term, 0))), isPlain);
  if (kind == Kind::UNINTERPRETED_SORT_VALUE ||
      (kind == Kind::CONST_ARRAY && !isBits(store, store.child(sort, 0))))
    return false;
  return store.isArray(term) ? std::ranges::all_of(store.children(sort), isPlain) : isPlain(sort);
}

FormulaFeatures featuresOf(const TermStore& store, const Facts& facts, Environment& environment,
                           std::uint32_t expected) {
  std::uint32_t traits = expected;
  for (const Fact& fact : facts) traits |= store.traits(fact.formula);
  FormulaFeatures features{.hasArithmetic = (traits & kHasArithmetic) != 0,
                           .hasWords = (traits & kHasBitVector) != 0,
                           .hasStructures = (traits & kHasStructure) != 0,
                           .hasStrings = (traits & kHasString) != 0};
  TermSet seen;
  for (const Fact& fact : facts) {
    features.hasApplications |= store.has(fact.formula, kHasApplication);
    visit(store, fact.formula, [&](Term term) {
      if (!store.has(term, kHasArithmetic) || !seen.insert(term)) return false;
      if (store.isNumeric(term)) {
        if (!store.isNumber(term) && !isLinearOperation(store, term)) noteUnknown(store, term, features);
      } else if (store.isBoolean(term) && store.isNumeric(store.child(term, 0))) {
        noteAtom(store, term, features);
      }
      return true;
    });
  }
  if (features.hasWords && !features.hasArithmetic) noteWords(store, facts, environment, features);
  return features;
}

}  // namespace tollens::internal
