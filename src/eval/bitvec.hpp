#pragma once

#include "base/bit_vector.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// An operator of bit-vectors, on the values of its operands; a predicate gives one bit. `head` holds the
/// indices, if it has any. Not for the conversions to and from integers.
BitVector applyToWords(const TermStore& store, Kind kind, Term head, std::span<const BitVector* const> words);

/// The operator of a word, a float or a formula, on the canonical encodings of its operands. Of the
/// connectives it takes those of normal forms.
BitVector applyToBits(const TermStore& store, Term term, std::span<const BitVector* const> words);

/// `applyOperator` for all operators of bit-vectors.
Term applyBitVectorOperator(TermStore& store, Kind kind, Terms values);

}  // namespace tollens::internal
