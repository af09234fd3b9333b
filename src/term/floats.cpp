#include "term/floats.hpp"

#include "base/format.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// A sort's payload has the width of the significand in so many bits, and that of the exponent above them.
constexpr std::uint32_t kSignificandBits = 20;
constexpr std::uint32_t kWidestSignificand = (1U << kSignificandBits) - 1;
constexpr std::uint32_t kWidestExponent = UINT32_MAX >> kSignificandBits;

/// Of two zeros, the undefined case is asked about the first, as a value.
Term extremeOf(TermStore& store, Kind kind, Term x, Term y) {
  const auto choose = [&](Term condition, Term a, Term b) { return store.make(ITE, {condition, a, b}); };
  const auto beats = [&](Term a, Term b) {
    return store.make(
        OR, {store.make(FLOATINGPOINT_IS_NAN, {b}),
             store.make(FLOATINGPOINT_LT, kind == FLOATINGPOINT_MIN ? std::array{a, b} : std::array{b, a})});
  };
  const auto takesFirstAt = [&](bool negative) {
    const Term zero = makeFloat(store, Float::zero(formatOf(store, store.sort(x)), negative));
    return store.make(APPLY_UF, {undefinedCaseOf(store, store.make(kind, {x, y})), zero});
  };
  const Term inTie = choose(store.make(FLOATINGPOINT_IS_NEG, {x}), takesFirstAt(true), takesFirstAt(false));
  return choose(store.make(OR, {beats(x, y), store.make(AND, {store.negate(beats(y, x)), inTie})}), x, y);
}

/// It is in range if the bits above it are all zeros, or all copies of its sign.
Term integerOf(TermStore& store, Kind kind, Terms children) {
  const std::uint32_t width = store.payload(children[0]);
  const Term wide = store.make(INTERNAL_SATURATE, children);
  const Term result = store.makeExtract(wide, width - 1, 0);
  const Kind extension = kind == FLOATINGPOINT_TO_UBV ? BITVECTOR_ZERO_EXTEND : BITVECTOR_SIGN_EXTEND;
  const Term above = store.makeExtract(store.makeIndexed(extension, 2, result), width + 1, width);
  return store.make(ITE, {store.make(EQUAL, {store.makeExtract(wide, width + 1, width), above}), result,
                          openResultOf(store, store.make(kind, children))});
}

/// A conversion to the same format does nothing, and one to a format that is no smaller can be skipped.
Term withoutExactConversion(TermStore& store, Terms children) {
  const Term x = children[2];
  const Format format = formatOf(store, store.sort(x));
  if (format == Format{store.indexIn(children[0], 0), store.indexIn(children[0], 1)}) return x;
  if (store.kind(x) != FLOATINGPOINT_TO_FP_FROM_FP ||
      !format.includes(formatOf(store, store.sort(store.child(x, 2)))))
    return {};
  return store.make(FLOATINGPOINT_TO_FP_FROM_FP, {children[0], children[1], store.child(x, 2)});
}

/// This spares a problem of floats the arithmetic of reals.
Term numberInEachMode(TermStore& store, Terms children) {
  Term result;
  for (const RoundingMode mode : kRoundingModes) {
    const Term known = makeMode(store, mode);
    const Term rounded = store.make(FLOATINGPOINT_TO_FP_FROM_REAL, {children[0], known, children[2]});
    result = result ? store.make(ITE, {store.make(EQUAL, {children[1], known}), rounded, result}) : rounded;
  }
  return result;
}

}  // namespace

Sort makeFloatSort(TermStore& store, std::uint64_t exponent, std::uint64_t significand) {
  if (exponent < 2 || exponent > kWidestExponent)
    reject("the exponent of a float has from 2 to {} bits, not {}", kWidestExponent, exponent);
  if (significand < 2 || significand > kWidestSignificand)
    reject("the significand of a float has from 2 to {} bits, not {}", kWidestSignificand, significand);
  return store.makeLeaf(INTERNAL_FLOAT_SORT, {}, exponent << kSignificandBits | significand);
}

Format formatOf(const TermStore& store, Sort sort) {
  return {store.payload(sort) >> kSignificandBits, store.payload(sort) & kWidestSignificand};
}

Term makeFloat(TermStore& store, const Float& value) {
  return store.makeBits(makeFloatSort(store, value.format().exponent, value.format().significand),
                        value.bits());
}

Term makeMode(TermStore& store, RoundingMode mode) {
  return store.makeLeaf(CONST_ROUNDINGMODE, makeRoundingSort(store), static_cast<std::uint32_t>(mode));
}

std::uint64_t workToCompute(const TermStore& store, Term operation) {
  const Format format = formatOf(store, store.sort(operation));
  return 200 + std::uint64_t{format.width()} / 8 *
                   (store.kind(operation) == FLOATINGPOINT_REM ? format.exponent : 1);
}

std::uint32_t widthOfEncoding(const TermStore& store, Sort sort) {
  switch (store.kind(sort)) {
    case INTERNAL_BITVECTOR_SORT: return store.payload(sort);
    case INTERNAL_FLOAT_SORT: return formatOf(store, sort).width();
    case INTERNAL_ROUNDING_SORT: return kModeWidth;
    default: return 1;
  }
}

BitVector encodingOf(const TermStore& store, Term value) {
  return store.isWordOrFloatValue(value)
             ? store.word(value)
             : BitVector(widthOfEncoding(store, store.sort(value)), store.payload(value));
}

BitVector canonical(const TermStore& store, Sort sort, BitVector encoding) {
  if (store.kind(sort) == INTERNAL_ROUNDING_SORT)
    return {kModeWidth, static_cast<std::uint64_t>(modeOf(encoding))};
  if (store.kind(sort) == INTERNAL_FLOAT_SORT)
    return Float(formatOf(store, sort), std::move(encoding)).bits();
  return encoding;
}

Term decode(TermStore& store, Sort sort, const BitVector& encoding) {
  if (sort == kBooleanSort) return booleanValue(encoding.bit(0));
  if (store.kind(sort) == INTERNAL_ROUNDING_SORT) return makeMode(store, modeOf(encoding));
  return store.makeBits(sort, canonical(store, sort, encoding));
}

Term derivedFloatMeaning(TermStore& store, Kind kind, Terms children) {
  switch (kind) {
    case FLOATINGPOINT_FP: {
      const Term format = store.make(INTERNAL_TUPLE, {store.makeIndex(store.width(children[1])),
                                                      store.makeIndex(store.width(children[2]) + 1)});
      return store.make(FLOATINGPOINT_TO_FP_FROM_IEEE_BV, {format, store.make(BITVECTOR_CONCAT, children)});
    }
    case FLOATINGPOINT_MIN:
    case FLOATINGPOINT_MAX: return extremeOf(store, kind, children[0], children[1]);
    case FLOATINGPOINT_TO_UBV:
    case FLOATINGPOINT_TO_SBV: return integerOf(store, kind, children);
    case FLOATINGPOINT_TO_FP_FROM_FP: return withoutExactConversion(store, children);
    case FLOATINGPOINT_TO_FP_FROM_REAL:
      return store.isNumber(children[2]) && !store.isValue(children[1]) ? numberInEachMode(store, children)
                                                                        : Term{};
    default: return {};
  }
}

/// The undefined case of a minimum or a maximum says whether it is the first operand.
Term openResultOf(TermStore& store, Term term) {
  const Terms operands = store.operands(term);
  std::vector<Term> call{undefinedCaseOf(store, term), operands[0]};
  if (hasHead(store.kind(term))) call.push_back(operands[1]);
  const Term result = store.make(APPLY_UF, call);
  return store.isBoolean(result) ? store.make(ITE, {result, operands[0], operands[1]}) : result;
}

Term isFinite(TermStore& store, Term term) {
  return store.negate(
      store.make(OR, {store.make(FLOATINGPOINT_IS_NAN, {term}), store.make(FLOATINGPOINT_IS_INF, {term})}));
}

}  // namespace tollens::internal
