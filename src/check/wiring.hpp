// Which bit of an operand each bit of a term is, for the operators that only move, copy or complement bits.
#pragma once

#include <optional>

#include "term/term_store.hpp"

namespace tollens::internal::check {

/// Without a term it is zero, or one if negated.
struct Bit {
  Term term;
  std::uint32_t index = 0;
  bool negated = false;
  friend auto operator<=>(const Bit&, const Bit&) = default;
};

/// Nothing if the term's operator is no wiring.
std::optional<Bit> sourceOf(const TermStore& store, Term term, std::uint32_t i);

}  // namespace tollens::internal::check
