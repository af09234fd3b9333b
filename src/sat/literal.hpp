#pragma once

#include <compare>
#include <cstdint>
#include <span>

namespace tollens::internal::sat {

using Var = std::uint32_t;

/// Twice the variable, plus one if negated. The default is no literal.
struct Lit {
  std::uint32_t code = UINT32_MAX;

  static Lit of(Var var, bool negated = false) { return {2 * var + (negated ? 1 : 0)}; }

  Var var() const { return code >> 1; }
  bool negated() const { return (code & 1) != 0; }
  Lit operator~() const { return {code ^ 1}; }
  /// Negated if `flip` is true.
  Lit operator^(bool flip) const { return {code ^ (flip ? 1 : 0)}; }
  explicit operator bool() const { return code != UINT32_MAX; }
  friend auto operator<=>(Lit, Lit) = default;
};

using Lits = std::span<const Lit>;

enum class Truth : std::int8_t { False = -1, Unset = 0, True = 1 };

}  // namespace tollens::internal::sat
