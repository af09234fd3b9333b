// The rewrites and the lemmas of floating point hold on all values of tiny formats.
#include <map>
#include <set>

#include "eval/evaluator.hpp"
#include "float_fixture.hpp"
#include "proof/simple_rules.hpp"
#include "rewrite/rewriter.hpp"
#include "term/traversal.hpp"
#include "wordblast/lemmas.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

class FloatLemmaTest : public WithFloats {
 protected:
  Term value(std::uint64_t encoding) { return makeFloat(store, Float(format, {format.width(), encoding})); }
  Term randomValue() { return value(random.below(1U << format.width())); }
  Term randomMode() { return makeMode(store, kRoundingModes[random.below(5)]); }
  Term pick(const std::vector<Term>& terms) { return terms[random.below(terms.size())]; }

  /// For all x and y, in a random mode each.
  void expectValid(const std::set<Term>& formulas) {
    Model model(store);
    Evaluator evaluator(store, model, environment);
    for (std::uint64_t point = 0; point < 1U << 2 * format.width(); ++point) {
      model.assign(x, value(point));
      model.assign(y, value(point >> format.width()));
      model.assign(z, randomValue());
      model.assign(mode, randomMode());
      evaluator.forgetAll();
      for (const Term formula : formulas)
        ASSERT_EQ(evaluator.evaluate(formula), kTrue) << text(formula) << " at " << point;
    }
  }

  /// Those for an assignment in which the operation has a random value, which they must rule out.
  void addLemmasOn(Term operation, Term other, std::set<Term>& lemmas) {
    Model model(store);
    for (const Term symbol : {x, y, z}) model.assign(symbol, randomValue());
    model.assign(mode, randomMode());
    Evaluator evaluator(store, model, environment);
    const Term given = randomValue();
    if (given == evaluator.evaluate(operation)) return;
    evaluator.forgetAll();
    evaluator.presume(operation, given);
    std::map<Term, BitVector> values;
    wordblast::Lemmas schemas(store, environment.budget, [&](Term term) -> const BitVector& {
      return values.emplace(term, encodingOf(store, evaluator.evaluate(term))).first->second;
    });
    std::vector<Term> terms{x, y, z, operation};
    for (std::uint32_t i = random.below(6); i > 0; --i)
      terms.push_back(
          store.make(FLOATINGPOINT_LEQ, {pick({x, y, z}), pick({x, randomValue(), randomValue()})}));
    schemas.findRanges(terms);
    if (const Term range = schemas.knownRangeOf(operation)) lemmas.insert(range);
    for (const Term lemma :
         {schemas.onRange(operation), schemas.onOrder(operation, {&other, 1}), schemas.onValue(operation)}) {
      ASSERT_TRUE(!lemma || evaluator.evaluate(lemma) == kFalse) << text(lemma);
      if (lemma) lemmas.insert(lemma);
    }
  }
};

INSTANTIATE_TEST_SUITE_P(Formats, FloatLemmaTest, testing::Values(Format{2, 2}, Format{2, 3}, Format{3, 2}));

TEST_P(FloatLemmaTest, EverySimpleRuleHolds) {
  std::set<Term> claims;
  for (const SimpleRule& rule : simpleRules()) {
    if (!rule.name.starts_with("fp-")) continue;
    bool applies = false;
    for (std::uint64_t i = 0; i <= 4U << format.width(); ++i) {
      Pattern::Bindings bindings;
      std::ranges::copy(std::array{i == 0 ? mode : randomMode(), randomMode()}, &bindings['m' - 'a']);
      std::ranges::copy(std::array{x, i == 0 ? y : value(i)}, &bindings['x' - 'a']);
      const Term instance = rule.left.instantiate(store, bindings);
      const Term result = rule.apply(store, instance);
      applies |= static_cast<bool>(result);
      if (result) claims.insert(equal(instance, result));
    }
    EXPECT_TRUE(applies) << rule.name;
  }
  expectValid(claims);
}

TEST_P(FloatLemmaTest, TheRewriterKeepsEachValue) {
  std::vector<Term> floats{x, x, y, y, z, randomValue()};
  std::vector<Term> terms;
  for (int round = 0; round < 12; ++round) {
    const Term rounding = pick({mode, randomMode()});
    for (const Term term : applications(rounding, pick(floats), pick(floats), pick(floats))) {
      terms.push_back(term);
      if (store.isFloat(term) && round < 2) floats.push_back(term);
    }
    for (const Kind kind : {FLOATINGPOINT_TO_UBV, FLOATINGPOINT_TO_SBV})
      terms.push_back(store.make(kind, {store.makeIndex(1 + round / 2), rounding, x}));
    const Term other = store.make(FLOATINGPOINT_TO_FP_FROM_FP,
                                  {indicesOf({2 + random.below(2), 2 + random.below(3)}), rounding, x});
    terms.push_back(store.make(FLOATINGPOINT_TO_FP_FROM_FP,
                               {indicesOf({2 + random.below(2), 2 + random.below(2)}), mode, other}));
  }
  Rewriter rewriter(store, environment);
  std::set<Term> claims;
  for (const Term term : terms) claims.insert(equal(term, rewriter.rewrite(term)));
  expectValid(claims);
}

TEST_P(FloatLemmaTest, EachLemmaIsValidAndRulesOutItsAssignment) {
  std::set<Term> lemmas;
  for (int round = 0; round < 60; ++round) {
    const std::vector<Term> operations =
        applications(pick({mode, mode, randomMode()}), x, pick({x, y, y, y, randomValue()}), pick({z, x}));
    const std::vector<Term> others =
        applications(pick({mode, randomMode()}), pick({x, y, z}), pick({x, y, z}), z);
    for (std::size_t i = 0; i < operations.size(); ++i) {
      const Kind kind = store.kind(operations[i]);
      if (isFloatArithmetic(kind) && kind != FLOATINGPOINT_SUB) addLemmasOn(operations[i], others[i], lemmas);
    }
  }
  EXPECT_GT(lemmas.size(), 500);
  expectValid(lemmas);
}

}  // namespace
}  // namespace tollens::internal
