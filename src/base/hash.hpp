// Hashing and pseudo-random numbers. Both are fixed here, so that runs repeat on every platform.
#pragma once

#include <cstdint>

namespace tollens::internal {

/// Folds a word into a hash. The high bits of the result are the well-mixed ones.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  return ((hash >> 29 | hash << 35) ^ word) * 0x9e3779b97f4a7c15;
}

inline std::uint64_t packPair(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}

/// The same key for both orders.
inline std::uint64_t packUnordered(std::uint32_t a, std::uint32_t b) {
  return a < b ? packPair(a, b) : packPair(b, a);
}

/// Knuth's 64-bit linear congruential generator.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(1, seed)) {}

  std::uint32_t below(std::uint32_t bound) { return static_cast<std::uint32_t>(step() * bound >> 32); }
  std::uint64_t next() {
    const std::uint64_t high = step();
    return high << 32 | step();
  }

 private:
  /// Only the upper half is good.
  std::uint64_t step() { return (state_ = state_ * 6364136223846793005 + 1442695040888963407) >> 32; }

  std::uint64_t state_;
};

}  // namespace tollens::internal
