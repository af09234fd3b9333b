// Interval arithmetic, and rigorous bounds of the elementary functions.
#pragma once

#include <optional>

#include "algebra/real_algebraic.hpp"
#include "tollens/kind.hpp"

namespace tollens::internal::algebra {

inline Enclosure operator+(const Enclosure& a, const Enclosure& b) {
  return {a.lower + b.lower, a.upper + b.upper};
}
inline Enclosure operator-(const Enclosure& a) { return {-a.upper, -a.lower}; }
Enclosure operator*(const Enclosure& a, const Enclosure& b);
Enclosure powerOf(const Enclosure& base, std::uint32_t exponent);

/// Rounded outwards to about so many significant bits.
Enclosure rounded(const Enclosure& exact, std::int64_t bits);

inline constexpr std::int64_t kMostBits = 1 << 13;

/// Of `sqrt` or a transcendental function, over the part of `x` where it is defined; for `real.pi`, `x` is
/// ignored. The error at a point is about 2^-bits of the value. Nothing if the numbers would be huge.
std::optional<Enclosure> encloseFunction(Kind function, const Enclosure& x, std::int64_t bits);

}  // namespace tollens::internal::algebra
