// Exact algebra, against polynomials whose roots are known by construction.
#include <gtest/gtest.h>

#include <cmath>

#include <algorithm>
#include "algebra/elimination.hpp"
#include "algebra/enclosure.hpp"
#include "algebra/sample.hpp"
#include "base/environment.hpp"
#include "base/hash.hpp"

namespace tollens::internal::algebra {
namespace {

class AlgebraTest : public testing::Test {
 protected:
  static Polynomial number(const Rational& value) { return Polynomial(value); }
  RealAlgebraic squareRoot(int n) { return realRootsOf(x * x - number(n), allowance).back(); }
  int draw(int reach) { return static_cast<int>(random.below(2 * reach + 1)) - reach; }

  static double approximate(const RealAlgebraic& value) {
    value.narrow(60);
    return value.lower().toDouble();
  }

  Environment environment;
  Allowance allowance{environment.budget};
  Random random{1};
  const Polynomial x = Polynomial::of(0);
  const Polynomial y = Polynomial::of(1);
  const Polynomial z = Polynomial::of(2);
};

TEST_F(AlgebraTest, IsolatesEachRootOnceAndInOrder) {
  for (int round = 0; round < 200; ++round) {
    Polynomial p = x * x + number(1);
    std::vector<double> expected;
    for (int i = 0; i < 4; ++i) {
      const int middle = draw(3);
      const int square = draw(6) + 6;
      p = p * ((x - number(middle)) * (x - number(middle)) - number(square));
      expected.insert(expected.end(), {middle - std::sqrt(square), middle + std::sqrt(square)});
    }
    std::ranges::sort(expected);
    expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
    const std::vector<RealAlgebraic> roots = realRootsOf(p, allowance);
    ASSERT_EQ(roots.size(), expected.size());
    for (std::size_t i = 0; i < roots.size(); ++i) EXPECT_NEAR(approximate(roots[i]), expected[i], 1e-9);
  }
}

TEST_F(AlgebraTest, SeparatesTheCloseRootsOfMignotte) {
  Polynomial power = number(1);
  for (int i = 0; i < 20; ++i) power = power * x;
  const Polynomial line = x * number(1000) - number(1);
  const std::vector<RealAlgebraic> roots = realRootsOf(power - number(2) * line * line, allowance);
  ASSERT_EQ(roots.size(), 4);
  EXPECT_TRUE(roots[1] < Rational(1, 1000) && roots[2] > Rational(1, 1000));
  const Rational between = simplestBetween(&roots[1], &roots[2]);
  EXPECT_TRUE(roots[1] < between && roots[2] > between);
}

TEST_F(AlgebraTest, AResultantIsTheProductOfTheOtherAtEachRoot) {
  for (int round = 0; round < 100; ++round) {
    std::vector<Polynomial> coefficients;
    for (std::uint32_t i = 2 + random.below(4); i-- > 0;)
      coefficients.push_back(x * x * number(draw(2)) + number(draw(1)));
    const auto otherAt = [&](const Polynomial& point) {
      Polynomial value = number(1);
      for (const Polynomial& coefficient : coefficients) value = value * point + coefficient;
      return value;
    };
    Polynomial split = number(1);
    Polynomial expected = number(1);
    for (std::uint32_t i = 1 + random.below(4); i-- > 0;) {
      const Polynomial root = x * number(draw(1)) + number(draw(2));
      split = split * (y - root);
      expected = expected * otherAt(root);
    }
    Polynomial found = resultantOf(split, otherAt(y), 1, allowance);
    ASSERT_EQ(found.isZero(), expected.isZero());
    if (found.isZero()) continue;
    found.makePrimitive();
    expected.makePrimitive();
    EXPECT_EQ(found, expected);
  }
}

TEST_F(AlgebraTest, FactorsAreIrreducibleAndDifferent) {
  const std::vector<Polynomial> factors =
      factorsOf((y * y - x * x) * (y + x) * (z * z - number(2)) * x * number(-6), allowance);
  const std::vector<Polynomial> expected{x, y - x, y + x, z * z - number(2)};
  EXPECT_TRUE(std::ranges::is_permutation(factors, expected));
}

TEST_F(AlgebraTest, SignsAtIrrationalPointsAreExact) {
  Sample sample({squareRoot(2), squareRoot(3), squareRoot(6)}, allowance);
  const Polynomial tiny = number(Rational::powerOfTwo(-500));
  EXPECT_EQ(sample.signOf(x * y - z), 0);
  EXPECT_EQ(sample.signOf(x * y - z + tiny), 1);
  EXPECT_EQ(sample.signOf(x * y - z - tiny), -1);
}

TEST_F(AlgebraTest, RootsAboveAPointLeaveOutThoseOfItsConjugates) {
  for (const bool isRelated : {false, true}) {
    Sample sample({squareRoot(2), {}, {}}, allowance);
    const Polynomial relation = y * y - x;
    sample.assign(1, sample.rootsOf(relation, 1).value().back());
    if (isRelated) sample.relate(1, relation);
    const std::vector<RealAlgebraic> roots = sample.rootsOf((z - x - y) * (z - x - y), 2).value();
    ASSERT_EQ(roots.size(), 1);
    EXPECT_NEAR(approximate(roots[0]), std::sqrt(2) + std::pow(2, 0.25), 1e-9);
    EXPECT_FALSE(sample.rootsOf(relation * z + relation, 2));
    sample.assign(0, squareRoot(3));
    EXPECT_EQ(sample.signOf(relation), -1);
  }
}

TEST_F(AlgebraTest, AnAllowanceStopsWhatItCannotPay) {
  allowance.renew(environment.budget.work() + 100);
  EXPECT_THROW(discriminantOf(y * y * y + x * y + x * x, 1, allowance), Postponed);
}

TEST_F(AlgebraTest, EnclosuresHoldTheFunctionOnTheWholeInterval) {
  const std::pair<Kind, double (*)(double)> functions[] = {
      {Kind::EXPONENTIAL, std::exp}, {Kind::SINE, std::sin},     {Kind::COSINE, std::cos},
      {Kind::ARCTANGENT, std::atan}, {Kind::ARCSINE, std::asin}, {Kind::SQRT, std::sqrt}};
  for (int round = 0; round < 3000; ++round) {
    const auto [kind, reference] = functions[round % 6];
    const Rational lower(draw(80), 1 + random.below(30));
    const Rational width(random.below(40), 8);
    const double value = reference((lower + width * Rational(random.below(9), 8)).toDouble());
    if (std::isnan(value)) continue;
    const Enclosure range = encloseFunction(kind, {lower, lower + width}, 20).value();
    const double slack = 1e-12 * (1 + std::fabs(value));
    EXPECT_TRUE(range.lower.toDouble() <= value + slack && value - slack <= range.upper.toDouble()) << round;
    if (width.isZero() && kind != Kind::ARCSINE) {
      EXPECT_LT((range.upper - range.lower).toDouble(), 1e-3 * (1 + std::fabs(value)));
    }
  }
}

}  // namespace
}  // namespace tollens::internal::algebra
