// The axioms of nonlinear operators against the evaluator. Wherever an instance exists, it must be true.
#include "proof/axioms.hpp"
#include "random_terms.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

class AxiomTest : public WithRandomTerms {
 protected:
  Term randomNumber() {
    return store.makeNumber(kRealSort, Rational(static_cast<int>(random.below(13)) - 4, pick(1, 1, 1, 2, 4)));
  }

  /// Some are where a wave is zero or extreme.
  Term randomAngle() {
    const Term turns =
        store.make(MULT, {store.makeNumber(kRealSort, Rational(random.below(7), 2) - 1), store.makePi()});
    return pick(x, y, randomNumber(), turns, store.make(ADD, {x, turns}));
  }

  Term randomApplication(Kind kind) {
    const auto integer = [&] {
      return pick(i, j, store.makeNumber(kIntegerSort, static_cast<int>(random.below(9)) - 3));
    };
    switch (kind) {
      case POW: return store.make(kind, {pick(integer(), integer(), x), integer()});
      case IAND: return store.make(kind, {store.makeIndex(3), integer(), integer()});
      case INTS_DIVISION:
      case INTS_MODULUS: return store.make(kind, {integer(), integer()});
      case DIVISION: return store.make(kind, {x, y});
      case SINE:
      case COSINE: return store.make(kind, {randomAngle()});
      default: return store.make(kind, {pick(x, y, randomNumber())});
    }
  }

  /// Returns in how many models it could be evaluated.
  int expectTrue(const char* name, Term instance) {
    int evaluated = 0;
    for (const std::unique_ptr<Evaluator>& evaluator : evaluators) {
      try {
        EXPECT_EQ(evaluator->evaluate(instance), kTrue) << name << ": " << text(instance);
        ++evaluated;
      } catch (const ApiUnsupportedException&) {  // NOLINT(bugprone-empty-catch): two closed forms are equal.
      }
    }
    return evaluated;
  }
};

TEST_F(AxiomTest, EachInstanceHoldsInEachModel) {
  using namespace axioms;
  // t is an application, x any term, n a number and b a precision.
  const std::pair<const char*, std::string_view> signatures[] = {
      {kDefinedCase, "t"}, {kUndefinedCase, "t"}, {kRange, "t"},     {kPi, "b"},       {kPoint, "tnb"},
      {kTaylor, "tnnb"},   {kIncrease, "tt"},     {kHalfTurn, "tn"}, {kShift, "ttsn"}, {kPythagoras, "x"},
      {kPowerAt, "tn"},    {kPowerStep, "ttn"},   {kBit, "tn"}};
  drawModels(8);
  for (const auto& [name, signature] : signatures) {
    int evaluated = 0;
    for (int round = 0; round < 3000 && evaluated < 600 && !HasFailure(); ++round) {
      const Kind kind = pick(POW, IAND, INTS_DIVISION, INTS_MODULUS, DIVISION, SQRT, EXPONENTIAL, SINE,
                             COSINE, ARCSINE, ARCTANGENT);
      std::vector<Term> arguments;
      for (const char letter : signature) {
        arguments.push_back(letter == 't'   ? randomApplication(kind == SINE ? pick(SINE, COSINE) : kind)
                            : letter == 'x' ? randomAngle()
                            : letter == 'n'
                                ? randomNumber()
                                : store.makeNumber(kIntegerSort, letter == 's' ? pick(1, -1) : pick(4, 20)));
      }
      if (const Term instance = instanceOf(store, name, arguments)) evaluated += expectTrue(name, instance);
    }
    EXPECT_GT(evaluated, 100) << name;
  }
}

TEST_F(AxiomTest, UnsuitableArgumentsHaveNoInstance) {
  const Term wave = store.make(SINE, {x});
  const Term half = store.makeNumber(kRealSort, {1, 2});
  const Term bits = store.makeNumber(kIntegerSort, 20);
  EXPECT_TRUE(axioms::instanceOf(store, axioms::kHalfTurn, std::array{wave, bits}));
  EXPECT_FALSE(axioms::instanceOf(store, axioms::kHalfTurn, std::array{wave, half}));
  EXPECT_FALSE(axioms::instanceOf(store, axioms::kHalfTurn, std::array{wave, y}));
  EXPECT_FALSE(axioms::instanceOf(store, axioms::kPoint, std::array{wave, half, bits}));
  EXPECT_FALSE(axioms::instanceOf(store, axioms::kRange, std::array{p}));
  EXPECT_FALSE(axioms::instanceOf(store, "no-such-axiom", std::array{wave}));
}

}  // namespace
}  // namespace tollens::internal
