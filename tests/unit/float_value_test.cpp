// The arithmetic of the evaluator against that of the processor.
#include <gtest/gtest.h>

#include <bit>
#include <cfenv>
#include <cmath>

#include "base/floating_point.hpp"
#include "random_floats.hpp"

namespace tollens::internal {
namespace {

constexpr std::pair<RoundingMode, int> kHardwareModes[] = {{kNearestEven, FE_TONEAREST},
                                                           {kUpwards, FE_UPWARD},
                                                           {kDownwards, FE_DOWNWARD},
                                                           {kTowardZero, FE_TOWARDZERO}};

template <class Native>
using BitsOf = std::conditional_t<sizeof(Native) == 4, std::uint32_t, std::uint64_t>;
template <class Native>
constexpr Format kFormatOf = sizeof(Native) == 4 ? Format{8, 24} : Format{11, 53};

template <class Native>
Float ofNative(Native x) {
  return {kFormatOf<Native>, {kFormatOf<Native>.width(), std::bit_cast<BitsOf<Native>>(x)}};
}

/// This file is compiled without optimisation, so each operation runs in the mode that is set.
template <class Native>
class HardwareTest : public testing::Test {
 protected:
  static constexpr Format kFormat = kFormatOf<Native>;
  static Native native(const Float& x) {
    return std::bit_cast<Native>(static_cast<BitsOf<Native>>(x.bits().toSmall()));
  }
  void TearDown() override { std::fesetround(FE_TONEAREST); }

  void checkArithmetic(RoundingMode mode, const Float& x, const Float& y, const Float& z) {
    const Native a = native(x);
    const Native b = native(y);
    ASSERT_EQ(x.plus(mode, y), ofNative(a + b)) << a << " + " << b;
    ASSERT_EQ(x.times(mode, y), ofNative(a * b)) << a << " * " << b;
    ASSERT_EQ(x.over(mode, y), ofNative(a / b)) << a << " / " << b;
    ASSERT_EQ(x.timesPlus(mode, y, z), ofNative(std::fma(a, b, native(z))))
        << a << " * " << b << " + " << native(z);
    ASSERT_EQ(x.squareRoot(mode), ofNative(std::sqrt(a))) << a;
    ASSERT_EQ(x.isLess(y), a < b);
    ASSERT_EQ(x.isAtMost(y), a <= b);
    if (mode != kNearestEven) return;
    const Native rest = std::remainder(a, b);  // Some C libraries give a zero the wrong sign.
    ASSERT_EQ(x.remainder(y), ofNative(rest == 0 ? std::copysign(rest, a) : rest)) << a << " % " << b;
  }

  void checkConversions(RoundingMode mode, const Float& x, const BitVector& word) {
    const Native a = native(x);
    ASSERT_EQ(x.roundedToIntegral(mode), ofNative(std::nearbyint(a))) << a;
    ASSERT_EQ(x.roundedToIntegral(kNearestAway), ofNative(std::round(a))) << a;
    ASSERT_EQ(x.convertedTo({8, 24}, mode), ofNative(static_cast<float>(a))) << a;
    ASSERT_EQ(x.convertedTo({11, 53}, mode), ofNative(static_cast<double>(a))) << a;
    ASSERT_EQ(Float::ofWord(kFormat, mode, word, true),
              ofNative(static_cast<Native>(static_cast<std::int64_t>(word.toSmall()))));
    ASSERT_EQ(Float::ofWord(kFormat, mode, word, false), ofNative(static_cast<Native>(word.toSmall())));
    ASSERT_EQ(x.isNormal(), std::isnormal(a));
    ASSERT_EQ(x.isSubnormal(), std::fpclassify(a) == FP_SUBNORMAL);
    const std::optional<BitVector> integer = x.toInteger(mode, 62);
    ASSERT_EQ(integer.has_value(), std::abs(a) < 0x1p62) << a;
    ASSERT_TRUE(!integer || *integer == BitVector(64, std::llrint(a))) << a;
  }

  Random random{kFormat.width()};
};

using Natives = testing::Types<float, double>;
TYPED_TEST_SUITE(HardwareTest, Natives);

TYPED_TEST(HardwareTest, AgreesOnAllPairsOfBoundaryValues) {
  const std::vector<Float> values = boundaryFloats(this->kFormat);
  for (const auto& [mode, hardwareMode] : kHardwareModes) {
    std::fesetround(hardwareMode);
    for (const Float& x : values) {
      this->checkConversions(mode, x, BitVector::ones(64) >> this->random.below(64));
      for (std::size_t i = 0; i < values.size() && !this->HasFailure(); ++i)
        this->checkArithmetic(mode, x, values[i], values[this->random.below(values.size())]);
    }
  }
}

TYPED_TEST(HardwareTest, AgreesOnRandomValues) {
  for (const auto& [mode, hardwareMode] : kHardwareModes) {
    std::fesetround(hardwareMode);
    for (int i = 0; i < 20000 && !this->HasFailure(); ++i) {
      const Float x = randomFloat(this->random, Float::one(this->kFormat));
      const Float y = randomFloat(this->random, x);
      this->checkArithmetic(mode, x, y, randomFloat(this->random, x.times(mode, y)));
      this->checkConversions(mode, x, randomWord(this->random, 64) >> this->random.below(64));
    }
  }
}

TYPED_TEST(HardwareTest, RoundsAQuotientOfRealsAsTheDivisionDoes) {
  for (const auto& [mode, hardwareMode] : kHardwareModes) {
    std::fesetround(hardwareMode);
    for (int i = 0; i < 2000; ++i) {
      const Float x = randomFloat(this->random, Float::one(this->kFormat));
      const Float y = randomFloat(this->random, x);
      if (!x.isFinite() || !y.isFinite() || x.isZero() || y.isZero()) continue;
      ASSERT_EQ(Float::ofNumber(this->kFormat, mode, x.toNumber() / y.toNumber()),
                ofNative(this->native(x) / this->native(y)));
    }
  }
}

/// No processor has this mode.
TEST(FloatTest, TiesGoAwayFromZeroAndAllElseToTheNearest) {
  const Format format{3, 3};
  for (Float low = Float::zero(format); low.next(true).isFinite(); low = low.next(true)) {
    for (int quarters = 1; quarters < 4; ++quarters) {
      const Rational between =
          low.toNumber() + (low.next(true).toNumber() - low.toNumber()) * Rational(quarters, 4);
      const Float nearest = quarters == 1 ? low : low.next(true);
      ASSERT_EQ(Float::ofNumber(format, kNearestAway, between), nearest);
      ASSERT_EQ(Float::ofNumber(format, kNearestAway, -between), -nearest);
    }
  }
  EXPECT_EQ(Float::ofNumber(format, kNearestAway, 15), Float::infinity(format));
  EXPECT_EQ(Float::ofNumber(format, kNearestAway, Rational(149, 10)), Float::largest(format));
}

}  // namespace
}  // namespace tollens::internal
