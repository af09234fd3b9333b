#pragma once

#include "base/floating_point.hpp"
#include "theory/bitvec/inverse_values.hpp"

namespace tollens::internal {

/// Those where a class or a binade ends, and their neighbours.
inline std::vector<Float> boundaryFloats(Format format) {
  const Float leastNormal(format, BitVector(format.width(), 1) << (format.significand - 1));
  std::vector<Float> centres{Float::zero(format), leastNormal, Float::largest(format),
                             Float::ofWord(format, kNearestEven, BitVector::ones(format.significand), false)};
  for (int halves = 1; halves <= 5; ++halves)
    centres.push_back(Float::ofNumber(format, kNearestEven, Rational(halves, 2)));
  std::vector<Float> values{Float::nan(format)};
  for (const Float& centre : centres) {
    for (const Float& value : {centre.next(false), centre, centre.next(true)})
      values.insert(values.end(), {value, -value});
  }
  return values;
}

/// Often near the other in size, and with a long run of equal bits at its end, so that results cancel and
/// tie.
inline Float randomFloat(Random& random, const Float& other) {
  const Format format = other.format();
  const BitVector noise =
      randomWord(random, format.width()) >> (random.below(3) == 0 ? 0 : random.below(format.width()));
  const BitVector run = BitVector::ones(format.width()) << random.below(format.significand);
  const BitVector bits = random.below(8) == 0 ? noise : other.bits() ^ noise;
  return Float(format, random.below(3) == 0 ? bits | ~run : bits & run).withSign(random.below(2) == 0);
}

}  // namespace tollens::internal
