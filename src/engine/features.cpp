#include "engine/features.hpp"

#include "rewrite/linear_sum.hpp"
#include "theory/arith/difference_theory.hpp"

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

}  // namespace

FormulaFeatures featuresOf(const TermStore& store, const Facts& facts) {
  FormulaFeatures features;
  TermSet seen;
  for (const Fact& fact : facts) {
    features.hasArithmetic |= store.has(fact.formula, kHasArithmetic);
    features.hasApplications |= store.has(fact.formula, kHasApplication);
    visit(store, fact.formula, [&](Term term) {
      if (!store.has(term, kHasArithmetic) || !seen.insert(term)) return false;
      if (store.isNumeric(term)) {
        if (!store.isNumber(term) && !isLinearOperation(store, term)) noteUnknown(store, term, features);
      } else if (store.isNumeric(store.child(term, 0))) {
        noteAtom(store, term, features);
      }
      return true;
    });
  }
  return features;
}

}  // namespace tollens::internal
