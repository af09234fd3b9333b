// Normal forms of the arithmetic and bitwise operators of bit-vectors. What remains is `bvadd` over a value
// and sorted multiples; binary `bvmul`, `bvand`, `bvor` and `bvxor`; `bvnot`; unsigned division; shifts by a
// term; `bvult` and `bvslt`. A very long `bvsub` or `bvneg` stays too.
#include <algorithm>

#include "rewrite/rule.hpp"
#include "rewrite/word_sum.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// A longer sum is left as it is. Expanding it at each link of a chain would be quadratic.
constexpr std::size_t kLongestExpansion = 48;

bool isNonlinear(const TermStore& store, Term term) {
  return store.kind(term) == BITVECTOR_MULT &&
         std::ranges::none_of(store.children(term), [&](Term t) { return store.isWord(t); });
}

Term orderOperands(RuleContext& context, Term term) {
  const Terms operands = context.store.children(term);
  const bool isOrdered = operands[0] <= operands[1] ||
                         (context.store.kind(term) == BITVECTOR_MULT && !isNonlinear(context.store, term));
  return isOrdered ? Term{} : context.store.make(context.store.kind(term), {operands[1], operands[0]});
}

/// A multiple by a power of two inside a sum is the shift that it would be alone.
Term normalizeSum(RuleContext& context, Term term) {
  TermStore& store = context.store;
  if (isNonlinear(store, term)) return {};
  const auto sum = WordSum::expand(store, {{term, {store.width(term), 1}}}, kLongestExpansion);
  context.budget.spend(8 * (1 + store.width(term) / 64) *
                       (sum ? 1 + sum->multiples.size() : kLongestExpansion));
  if (!sum) return {};
  const Term result = sum->toTerm(store);
  if (result == term || (store.kind(result) != BITVECTOR_ADD || store.kind(term) != BITVECTOR_ADD))
    return result == term ? Term{} : result;
  // Rewriting may reshape the summands, so only a change in their number or order counts as progress.
  const Terms before = store.children(term);
  const auto isPlain = [&](Term part) { return store.kind(part) != BITVECTOR_CONCAT; };
  return store.children(result).size() < before.size() || std::ranges::all_of(before, isPlain) ? result
                                                                                               : Term{};
}

/// Decides an equation between polynomials, solves one for its only unknown, or cancels what both sides
/// share.
Term normalizeEquation(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Terms sides = store.children(term);
  const auto isArithmetic = [&](Term side) {
    return store.kind(side) == BITVECTOR_NOT ||
           (store.kind(side) >= BITVECTOR_ADD && store.kind(side) <= BITVECTOR_MULT);
  };
  if (!store.isBitVector(sides[0]) || std::ranges::none_of(sides, isArithmetic)) return {};
  context.budget.spend(4 * kLongestExpansion * (1 + store.width(sides[0]) / 64));
  const auto whole = WordSum::ofDifference(store, sides[0], sides[1], 4 * kLongestExpansion, true);
  if (!whole) return {};
  if (const auto value = whole->valueAsPolynomial(store, context.budget))
    return booleanValue(value->isZero());
  if (whole->multiples.size() == 1 && whole->multiples[0].coefficient.bit(0)) {
    const auto& [unknown, coefficient] = whole->multiples[0];
    const bool isSolved =
        std::ranges::count(sides, unknown) == 1 && (store.isWord(sides[0]) || store.isWord(sides[1]));
    return isSolved ? Term{}
                    : store.make(EQUAL, {unknown, store.makeWord(-whole->constant * coefficient.inverse())});
  }
  const auto summands = [&](Term side) {
    return store.kind(side) == BITVECTOR_ADD ? store.children(side) : Terms(&side, 0);
  };
  const auto count = [&](Term side) { return std::max<std::size_t>(1, summands(side).size()); };
  WordSum left{{}, {store.width(sides[0]), 0}};
  WordSum right{{}, -whole->constant};
  for (const auto& [unknown, coefficient] : whole->multiples) {
    (coefficient.isNegative() ? right : left)
        .multiples.push_back({unknown, coefficient.isNegative() ? -coefficient : coefficient});
  }
  const Term simpler[] = {left.toTerm(store), right.toTerm(store)};
  return count(simpler[0]) + count(simpler[1]) < count(sides[0]) + count(sides[1])
             ? store.make(EQUAL, simpler)
             : Term{};
}

Term powerOfTwo(TermStore& store, std::uint32_t exponent) {
  return store.makeNumber(kIntegerSort, (BitVector(exponent + 1, 1) << exponent).toInteger());
}

Term eliminateSignedConversion(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Term x = store.child(term, 0);
  const Term isNegative = store.makeIndexed(BITVECTOR_BIT, store.width(x) - 1, x);
  const Term excess =
      store.make(ITE, {isNegative, powerOfTwo(store, store.width(x)), store.makeNumber(kIntegerSort, 0)});
  return store.make(SUB, {store.make(BITVECTOR_UBV_TO_INT, {x}), excess});
}

Term cancelConversions(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Term inner = store.children(term).back();
  if (store.kind(inner) != INT_TO_BITVECTOR && store.kind(inner) != BITVECTOR_UBV_TO_INT) return {};
  const Term x = store.children(inner).back();
  if (store.kind(inner) == INT_TO_BITVECTOR)
    return store.make(INTS_MODULUS, {x, powerOfTwo(store, store.width(inner))});
  const std::uint32_t width = store.width(term);
  return width <= store.width(x) ? store.makeExtract(x, width - 1, 0)
                                 : store.makeIndexed(BITVECTOR_ZERO_EXTEND, width - store.width(x), x);
}

constexpr auto kDefinition = ProofRule::DEFINITION;
constexpr auto kPermutation = ProofRule::PERMUTATION;
constexpr auto kPolynomial = ProofRule::POLYNOMIAL;

constexpr CodedRule kRules[] = {
    {"associate-left", BITVECTOR_AND, associateLeft, kDefinition},
    {"associate-left", BITVECTOR_OR, associateLeft, kDefinition},
    {"associate-left", BITVECTOR_XOR, associateLeft, kDefinition},
    {"associate-left", BITVECTOR_XNOR, associateLeft, kDefinition},
    {"associate-left", BITVECTOR_MULT, associateLeft, kDefinition},
    {"bv-order", BITVECTOR_AND, orderOperands, kPermutation},
    {"bv-order", BITVECTOR_OR, orderOperands, kPermutation},
    {"bv-order", BITVECTOR_XOR, orderOperands, kPermutation},
    {"bv-order", BITVECTOR_MULT, orderOperands, kPermutation},
    {"bv-sum-normalize", BITVECTOR_ADD, normalizeSum, kPolynomial},
    {"bv-sum-normalize", BITVECTOR_SUB, normalizeSum, kPolynomial},
    {"bv-sum-normalize", BITVECTOR_NEG, normalizeSum, kPolynomial},
    {"bv-sum-normalize", BITVECTOR_MULT, normalizeSum, kPolynomial},
    {"bv-equation-normalize", EQUAL, normalizeEquation, kPolynomial},
    {"sbv-to-int-eliminate", BITVECTOR_SBV_TO_INT, eliminateSignedConversion, kDefinition},
    {"conversions-cancel", BITVECTOR_UBV_TO_INT, cancelConversions, kDefinition},
    {"conversions-cancel", INT_TO_BITVECTOR, cancelConversions, kDefinition},
};

}  // namespace

std::span<const CodedRule> bitVectorRules() { return kRules; }

}  // namespace tollens::internal
