#pragma once

#include "theory/bitvec/inverse_values.hpp"

namespace tollens::internal {

/// Whether an operator of floating point is applied, or the operand that is to change is a float or a mode.
bool concernsFloats(const TermStore& store, const InversionTask& task);

/// For such a task: a random inverse value, if the operator's invertibility condition holds; and else a value
/// that comes near. The caller must try it.
BitVector guessFloatInverse(const TermStore& store, Random& random, const InversionTask& task);

}  // namespace tollens::internal
