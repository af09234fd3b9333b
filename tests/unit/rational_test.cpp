#include "base/rational.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <vector>

namespace tollens::internal {
namespace {

/// Fractions of parts on both sides of every boundary of the inline form.
std::vector<std::string> samples() {
  const std::vector<std::string> parts{"1",
                                       "2",
                                       "6",
                                       "46341",
                                       "2147483647",
                                       "2147483648",
                                       "4294967296",
                                       "9223372036854775808",
                                       "100000000000000000000000000001"};
  std::vector<std::string> all{"0"};
  for (const std::string& above : parts) {
    for (const std::string& below : parts) {
      for (const char* sign : {"", "-"})
        all.push_back(std::string(sign).append(above).append("/").append(below));
    }
  }
  return all;
}

mpq_class reference(const std::string& text) {
  mpq_class value(text);
  value.canonicalize();
  return value;
}

/// Also that the form is canonical, on which equality and hashing rest.
void expectSame(const Rational& actual, const mpq_class& expected) {
  ASSERT_EQ(actual.toString(), expected.get_str());
  const Rational parsed = Rational::parse(expected.get_str()).value();
  ASSERT_TRUE(actual == parsed);
  ASSERT_EQ(actual.hash(), parsed.hash());
}

TEST(Rational, BinaryOperationsAgreeWithGmp) {
  for (const std::string& left : samples()) {
    for (const std::string& right : samples()) {
      const Rational a = Rational::parse(left).value();
      const Rational b = Rational::parse(right).value();
      const mpq_class x = reference(left);
      const mpq_class y = reference(right);
      expectSame(a + b, x + y);
      expectSame(a - b, x - y);
      expectSame(a * b, x * y);
      if (y != 0) expectSame(a / b, x / y);
      expectSame(Rational::gcd(a, b),
                 mpq_class(gcd(x.get_num(), y.get_num()), lcm(x.get_den(), y.get_den())));
      ASSERT_EQ(a < b, x < y);
      ASSERT_EQ(a == b, x == y);
    }
  }
}

TEST(Rational, UnaryOperationsAgreeWithGmp) {
  for (const std::string& text : samples()) {
    Rational a = Rational::parse(text).value();
    const mpq_class x = reference(text);
    mpz_class floor;
    mpz_fdiv_q(floor.get_mpz_t(), x.get_num_mpz_t(), x.get_den_mpz_t());
    expectSame(a.floor(), floor);
    expectSame(a.ceil(), floor + (x.get_den() == 1 ? 0 : 1));
    expectSame(a.abs(), abs(x));
    expectSame(a.numerator(), x.get_num());
    expectSame(a.denominator(), x.get_den());
    EXPECT_EQ(a.sign(), sgn(x));
    EXPECT_EQ(a.isInteger(), x.get_den() == 1);
    expectSame(a *= a, x * x);
  }
}

TEST(Rational, ParsesDecimalsAndRejectsTheRest) {
  EXPECT_EQ(Rational::parse("-3.250"), Rational(-13, 4));
  EXPECT_EQ(Rational::parse("0.0000000000000000000001").value().toString(), "1/10000000000000000000000");
  for (const char* text : {"", "-", "1/0", "1.", ".5", "1/-2", "1e3", "1.2.3"})
    EXPECT_FALSE(Rational::parse(text)) << text;
}

}  // namespace
}  // namespace tollens::internal
