// The sorts and values of floating point, and the operators that others define.
#pragma once

#include "base/floating_point.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

inline constexpr std::string_view kModeNames[] = {"RNE", "RTP", "RTN", "RTZ", "RNA"};
/// A mode is encoded as its number. So is the last by any greater one.
inline constexpr std::uint32_t kModeWidth = 3;

/// Throws if the format is out of range.
Sort makeFloatSort(TermStore& store, std::uint64_t exponent, std::uint64_t significand);
inline Sort makeRoundingSort(TermStore& store) { return store.makeLeaf(Kind::INTERNAL_ROUNDING_SORT, {}, 0); }
Format formatOf(const TermStore& store, Sort sort);

Term makeFloat(TermStore& store, const Float& value);
Term makeMode(TermStore& store, RoundingMode mode);
inline Float floatOf(const TermStore& store, Term value) {
  return {formatOf(store, store.sort(value)), store.word(value)};
}
inline RoundingMode modeOf(const BitVector& encoding) {
  return kRoundingModes[std::min<std::uint64_t>(encoding.toSmall(), 4)];
}

/// In ticks, for one operation of `isFloatArithmetic` on values.
std::uint64_t workToCompute(const TermStore& store, Term operation);

// These four are for Bool and all sorts of bits.
std::uint32_t widthOfEncoding(const TermStore& store, Sort sort);
BitVector encodingOf(const TermStore& store, Term value);
/// Of those that encode the same value, the one that `encodingOf` gives.
BitVector canonical(const TermStore& store, Sort sort, BitVector encoding);
Term decode(TermStore& store, Sort sort, const BitVector& encoding);

/// Null unless the operator is defined by others. Those that can leave their result open are, but for
/// `fp.to_real`.
Term derivedFloatMeaning(TermStore& store, Kind kind, Terms children);
/// For an application of such an operator: the result where the theory leaves it open.
Term openResultOf(TermStore& store, Term term);
Term isFinite(TermStore& store, Term term);

}  // namespace tollens::internal
