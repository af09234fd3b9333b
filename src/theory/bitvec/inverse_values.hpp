// Which value an operand should take for its operator to give a target.
#pragma once

#include <span>

#include "base/bit_vector.hpp"
#include "base/hash.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// A formula is a word of one bit.
struct InversionTask {
  Term term;  ///< In normal form.
  std::span<const BitVector* const> operands;
  std::size_t position;  ///< Of the operand that is to change.
  const BitVector& current;
  const BitVector& target;
};

BitVector randomWord(Random& random, BitVector::Width width);

/// A random *inverse* value, which gives the target while the other operands stay. If there is none, the
/// result is some other value, so the caller must try it.
BitVector guessInverse(const TermStore& store, Random& random, const InversionTask& task);

/// A random *consistent* value, which gives the target with some values of the other operands.
BitVector guessConsistent(const TermStore& store, Random& random, const InversionTask& task);

}  // namespace tollens::internal
