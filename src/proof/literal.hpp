#pragma once

#include "term/term.hpp"

namespace tollens::internal {

/// A formula or its negation, which needs no term of its own. The default is no literal.
struct Literal {
  std::uint32_t code = 0;

  static constexpr Literal of(Term atom, bool negated = false) { return {2 * atom.id + (negated ? 1 : 0)}; }
  Term atom() const { return {code >> 1}; }
  bool negated() const { return (code & 1) != 0; }
  Literal operator~() const { return {code ^ 1}; }
  /// Negated if `flip` is true.
  Literal operator^(bool flip) const { return {code ^ (flip ? 1 : 0)}; }
  explicit operator bool() const { return code != 0; }
  friend auto operator<=>(Literal, Literal) = default;
};

using Literals = std::span<const Literal>;
/// The position of a clause in a proof, or in a log.
using StepId = std::uint32_t;

inline constexpr Literal kTrueLiteral = Literal::of(kTrue);
inline constexpr Literal kFalseLiteral = Literal::of(kTrue, true);

}  // namespace tollens::internal
