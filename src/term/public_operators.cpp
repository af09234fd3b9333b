#include "term/public_operators.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "base/bit_vector.hpp"
#include "term/floats.hpp"
#include "term/strings.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// The limit is a power of two, so as a float it is exact or infinite.
Term spellSaturation(TermStore& store, Term term) {
  const std::uint32_t width = store.index(term);
  const Term mode = store.child(term, 1);
  const Term x = store.child(term, 2);
  const auto [exponent, significand] = formatOf(store, store.sort(x));
  const Term limit =
      store.make(FLOATINGPOINT_TO_FP_FROM_UBV,
                 {store.make(INTERNAL_TUPLE, {store.makeIndex(exponent), store.makeIndex(significand)}),
                  makeMode(store, RoundingMode::ROUND_NEAREST_TIES_TO_EVEN),
                  store.makeWord(BitVector::leastSigned(width + 1))});
  return store.make(ITE, {store.make(FLOATINGPOINT_LT, {store.make(FLOATINGPOINT_ABS, {x}), limit}),
                          store.make(FLOATINGPOINT_TO_SBV, {store.makeIndex(width + 2), mode, x}),
                          store.makeWord(BitVector::leastSigned(width + 2))});
}

Term spellUndefinedCase(TermStore& store, Term term) {
  const Term function = store.child(term, 0);
  if (store.kind(function) != INTERNAL_UNDEFINED_CASE) return term;
  const auto kind = static_cast<Kind>(store.payload(function));
  if (kind != DIVISION && kind != INTS_DIVISION && kind != INTS_MODULUS) return term;
  return store.make(kind, {store.child(term, 1), store.makeNumber(store.sort(term), 0)});
}

Term spell(TermStore& store, Term term) {
  const auto bits = [&](std::size_t i, std::uint32_t high, std::uint32_t low) {
    return store.makeExtract(store.operands(term)[i], high, low);
  };
  const auto operand = [&](std::size_t i) { return TextExpression(store, store.child(term, i)); };
  switch (store.kind(term)) {
    case APPLY_UF: return spellUndefinedCase(store, term);
    case BITVECTOR_BIT:
      return store.make(EQUAL, {bits(0, store.index(term), store.index(term)), store.makeWord({1, 1})});
    case INTERNAL_BELOW:
      return store.make(BITVECTOR_ULT,
                        {bits(0, store.index(term) - 1, 0), bits(1, store.index(term) - 1, 0)});
    case INTERNAL_FACTOR: return operand(0);
    case INTERNAL_SATURATE: return spellSaturation(store, term);
    case INTERNAL_TAKE: return operand(0).part(0, operand(1));
    case INTERNAL_DROP:
      return (operand(1) <= 0).choose(operand(0), operand(0).part(operand(1), operand(0).length()));
    default: return term;
  }
}

}  // namespace

bool isPrivateOperator(Kind kind) {
  return (kind >= INTERNAL_FACTOR && kind <= INTERNAL_SATURATE) || kind == INTERNAL_FIBER ||
         kind == INTERNAL_TAG || kind == INTERNAL_UNDEFINED_CASE;
}

bool hasPublicSpelling(Kind kind) {
  return kind != INTERNAL_UNDEFINED_CASE && kind != INTERNAL_BITS && kind != INTERNAL_TAG &&
         (kind < INTERNAL_ARRAY_VALUE || kind > INTERNAL_FIBER);
}

Term withPublicOperators(TermStore& store, Term term) {
  boost::unordered_flat_map<Term, Term> images;
  std::vector<Term> buffer;
  const auto imageOf = [&](Term part) { return images.at(part); };
  const auto leave = [&](Term part) { images[part] = spell(store, rebuild(store, part, buffer, imageOf)); };
  traverse(store, term, [&](Term part) { return !images.contains(part); }, leave);
  return imageOf(term);
}

}  // namespace tollens::internal
