#pragma once

#include "term/floats.hpp"

namespace tollens::internal {

/// An operator of floating point on the encodings of its operands; a predicate gives one bit. `head` holds
/// the indices, and `source` is the sort of the last operand. Not for those that can leave their result open,
/// nor for the conversion of a real.
BitVector applyToFloats(const TermStore& store, Kind kind, Term head, Sort source,
                        std::span<const BitVector* const> words);

/// `applyOperator` for all operators of floating point.
Term applyFloatOperator(TermStore& store, Kind kind, Terms values);

}  // namespace tollens::internal
