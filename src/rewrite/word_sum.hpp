// Bit-vector terms as sums of multiples of unknowns, modulo two to the width.
#pragma once

#include <optional>
#include <vector>

#include "base/bit_vector.hpp"
#include "base/budget.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// Only for an append-only store, where a term's index exceeds those of its children.
struct WordSum {
  struct Multiple {
    Term term;
    BitVector coefficient;
  };

  /// Expands sums, differences, negations, complements, and products and left shifts by a value. Nothing if
  /// there are over `limit` operands. Unless it `distributes`, a multiple of a sum stays one, since that is
  /// one circuit.
  static std::optional<WordSum> expand(TermStore& store, std::vector<Multiple> parts, std::size_t limit,
                                       bool distributes = false);
  static std::optional<WordSum> ofDifference(TermStore& store, Term a, Term b, std::size_t limit,
                                             bool distributes = false);

  /// The value, if all unknowns cancel once products of unknowns are multiplied out too, within a bound on
  /// work.
  std::optional<BitVector> valueAsPolynomial(TermStore& store, Budget& budget) const;
  Term toTerm(TermStore& store) const;

  std::vector<Multiple> multiples;  ///< Of unknowns in increasing order, and none is zero.
  BitVector constant;
};

}  // namespace tollens::internal
