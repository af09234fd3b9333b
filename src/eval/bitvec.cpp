#include "eval/bitvec.hpp"

#include <vector>

#include <algorithm>
#include "eval/floats.hpp"
#include "term/operators.hpp"

namespace tollens::internal {
namespace {

using enum Kind;
using Width = BitVector::Width;

BitVector truth(bool value) { return {1, value ? 1U : 0U}; }
BitVector magnitude(const BitVector& x) { return x.isNegative() ? -x : x; }

/// Takes the sign of the divisor.
BitVector signedModulus(const BitVector& x, const BitVector& y) {
  BitVector remainder = magnitude(x) % magnitude(y);
  if (x.isNegative()) remainder = -remainder;
  return remainder.isZero() || x.isNegative() == y.isNegative() ? remainder : remainder + y;
}

/// Whether an operation gives another result at twice the width.
template <class Operation>
BitVector overflows(bool isSigned, const BitVector& x, const BitVector& y, Operation operation) {
  const auto widen = [&](const BitVector& word) {
    return isSigned ? word.signExtend(2 * word.width()) : word.resize(2 * word.width());
  };
  return truth(operation(widen(x), widen(y)) != widen(operation(x, y)));
}

BitVector applyBinary(Kind kind, const BitVector& x, const BitVector& y) {
  switch (kind) {
    case BITVECTOR_CONCAT: return x.concat(y);
    case BITVECTOR_AND: return x & y;
    case BITVECTOR_OR: return x | y;
    case BITVECTOR_XOR: return x ^ y;
    case BITVECTOR_NAND: return ~(x & y);
    case BITVECTOR_NOR: return ~(x | y);
    case BITVECTOR_XNOR: return ~(x ^ y);
    case BITVECTOR_COMP: return truth(x == y);
    case BITVECTOR_ADD: return x + y;
    case BITVECTOR_SUB: return x - y;
    case BITVECTOR_MULT: return x * y;
    case BITVECTOR_UDIV: return x / y;
    case BITVECTOR_UREM: return x % y;
    case BITVECTOR_SDIV:
      return x.isNegative() == y.isNegative() ? magnitude(x) / magnitude(y) : -(magnitude(x) / magnitude(y));
    case BITVECTOR_SREM: return x.isNegative() ? -(magnitude(x) % magnitude(y)) : magnitude(x) % magnitude(y);
    case BITVECTOR_SMOD: return signedModulus(x, y);
    case BITVECTOR_SHL: return x << y.asShift();
    case BITVECTOR_LSHR: return x >> y.asShift();
    case BITVECTOR_ASHR: return x.shiftRightSigned(y.asShift());
    case BITVECTOR_ULT:
    case BITVECTOR_USUBO: return truth(x < y);
    case BITVECTOR_ULE: return truth(x <= y);
    case BITVECTOR_UGT: return truth(x > y);
    case BITVECTOR_UGE: return truth(x >= y);
    case BITVECTOR_SLT: return truth(x.isSignedLess(y));
    case BITVECTOR_SLE: return truth(!y.isSignedLess(x));
    case BITVECTOR_SGT: return truth(y.isSignedLess(x));
    case BITVECTOR_SGE: return truth(!x.isSignedLess(y));
    case BITVECTOR_UADDO:
    case BITVECTOR_SADDO: return overflows(kind == BITVECTOR_SADDO, x, y, std::plus{});
    case BITVECTOR_UMULO:
    case BITVECTOR_SMULO: return overflows(kind == BITVECTOR_SMULO, x, y, std::multiplies{});
    case BITVECTOR_SSUBO: return overflows(true, x, y, std::minus{});
    default: return truth(x == BitVector::leastSigned(x.width()) && y.isOnes());
  }
}

BitVector repeat(BitVector x, Width times) {
  const Width width = x.width() * times;
  while (x.width() < width) x = x.concat(x);
  return x.resize(width);
}

BitVector applyUnary(Kind kind, const BitVector& x, Width index) {
  const Width width = x.width();
  switch (kind) {
    case BITVECTOR_NOT: return ~x;
    case BITVECTOR_NEG: return -x;
    case BITVECTOR_REDOR: return truth(!x.isZero());
    case BITVECTOR_REDAND: return truth(x.isOnes());
    case BITVECTOR_NEGO: return truth(x == BitVector::leastSigned(width));
    case BITVECTOR_REPEAT: return repeat(x, index);
    case BITVECTOR_ZERO_EXTEND: return x.resize(width + index);
    case BITVECTOR_SIGN_EXTEND: return x.signExtend(width + index);
    case BITVECTOR_ROTATE_LEFT: return x << index % width | x >> (width - index % width);
    case BITVECTOR_ROTATE_RIGHT: return x >> index % width | x << (width - index % width);
    case BITVECTOR_BIT: return truth(x.bit(index));
    default: return x;
  }
}

}  // namespace

BitVector applyToWords(const TermStore& store, Kind kind, Term head,
                       std::span<const BitVector* const> words) {
  const BitVector& x = *words[0];
  if (kind == BITVECTOR_EXTRACT) return x.extract(store.indexIn(head, 0), store.indexIn(head, 1));
  const Width index = head ? store.indexIn(head, 0) : 0;
  if (kind == INTERNAL_BELOW) return truth(index > 0 && x.resize(index) < words[1]->resize(index));
  if (words.size() == 1) return applyUnary(kind, x, index);
  BitVector result = applyBinary(kind, x, *words[1]);
  for (const BitVector* word : words.subspan(2)) result = applyBinary(kind, result, *word);
  return result;
}

BitVector applyToBits(const TermStore& store, Term term, std::span<const BitVector* const> words) {
  const Kind kind = store.kind(term);
  const auto isSet = [](const BitVector* word) { return word->bit(0); };
  switch (kind) {
    case CONST_BOOLEAN: return truth(term == kTrue);
    case CONST_BITVECTOR:
    case CONST_FLOATINGPOINT:
    case CONST_ROUNDINGMODE: return encodingOf(store, term);
    case NOT: return ~*words[0];
    case AND: return truth(std::ranges::all_of(words, isSet));
    case OR: return truth(std::ranges::any_of(words, isSet));
    case EQUAL: return truth(*words[0] == *words[1]);
    case ITE: return *words[isSet(words[0]) ? 1 : 2];
    case DISTINCT: {
      std::vector<BitVector> sorted;
      for (const BitVector* word : words) sorted.push_back(*word);
      std::ranges::sort(sorted);
      return truth(std::ranges::adjacent_find(sorted) == sorted.end());
    }
    default: break;
  }
  const Term head = hasHead(kind) ? store.child(term, 0) : Term{};
  return isFloatOperator(kind)
             ? applyToFloats(store, kind, head, store.sort(store.children(term).back()), words)
             : applyToWords(store, kind, head, words);
}

Term applyBitVectorOperator(TermStore& store, Kind kind, Terms values) {
  const Term head = hasHead(kind) ? values[0] : Term{};
  if (kind == INT_TO_BITVECTOR)
    return store.makeWord(BitVector::ofInteger(store.indexIn(head, 0), store.number(values[1])));
  std::vector<const BitVector*> words;
  for (const Term value : values.subspan(head ? 1 : 0)) words.push_back(&store.word(value));
  if (kind == BITVECTOR_UBV_TO_INT || kind == BITVECTOR_SBV_TO_INT) {
    const bool isNegative = kind == BITVECTOR_SBV_TO_INT && words[0]->isNegative();
    return store.makeNumber(kIntegerSort, isNegative ? -(-*words[0]).toInteger() : words[0]->toInteger());
  }
  const BitVector result = applyToWords(store, kind, head, words);
  return isWordPredicate(kind) ? booleanValue(result.bit(0)) : store.makeWord(result);
}

}  // namespace tollens::internal
