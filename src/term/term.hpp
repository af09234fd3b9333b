#pragma once

#include <compare>
#include <cstdint>
#include <span>

#include "tollens/kind.hpp"

namespace tollens::internal {

/// An index into one TermStore. Equal indices mean equal structure; zero is the null term.
struct Term {
  std::uint32_t id = 0;

  explicit operator bool() const { return id != 0; }
  friend auto operator<=>(Term, Term) = default;
  friend std::size_t hash_value(Term term) { return term.id; }  // NOLINT(readability-identifier-naming)
};

/// Sorts are terms, and so share their hash-consing, traversal, substitution, import and printing.
using Sort = Term;

using Terms = std::span<const Term>;

// These have the same index in every store.
inline constexpr Sort kBooleanSort{1};
inline constexpr Term kFalse{2};
inline constexpr Term kTrue{3};
inline constexpr Sort kIntegerSort{4};
inline constexpr Sort kRealSort{5};
inline constexpr Sort kStringSort{6};
inline constexpr Sort kRegexSort{7};

inline Term booleanValue(bool value) { return value ? kTrue : kFalse; }

}  // namespace tollens::internal
