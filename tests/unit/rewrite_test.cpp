#include <set>

#include "base/hash.hpp"
#include "eval/evaluator.hpp"
#include "fixture.hpp"
#include "proof/simple_rules.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {
namespace {

class RewriteTest : public WithTerms {
 protected:
  /// In every interpretation of the fixture's constants over three elements.
  void expectEquivalent(Term before, Term after, std::string_view rule) {
    for (std::uint32_t point = 0; point < 8 * 27; ++point) {
      Model model(store);
      std::uint32_t digits = point;
      for (const Term symbol : {p, q, r})
        model.assign(symbol, booleanValue(std::exchange(digits, digits / 2) % 2 != 0));
      for (const Term symbol : {a, b, c})
        model.assign(symbol, element(std::exchange(digits, digits / 3) % 3));
      for (std::uint32_t i = 0; i < 3; ++i) model.addRow(f, std::array{element(i)}, element((i + 1) % 3));
      Evaluator evaluator(store, model, environment);
      ASSERT_EQ(evaluator.evaluate(before), evaluator.evaluate(after)) << rule << ": " << text(before);
    }
  }

  Term randomTerm(Sort sort, int depth) {
    const auto pick = [&](auto... choices) {
      return std::array{choices...}[random.below(sizeof...(choices))];
    };
    const auto below = [&](Sort its) { return randomTerm(its, depth - 1); };
    if (depth == 0) return sort == u ? pick(a, b, c, element(0), element(1)) : pick(p, q, r, kTrue, kFalse);
    if (random.below(4) == 0) return store.make(Kind::ITE, {below(kBooleanSort), below(sort), below(sort)});
    if (sort == u) return random.below(2) == 0 ? apply(below(u)) : below(u);
    const Kind kind =
        pick(Kind::NOT, Kind::AND, Kind::OR, Kind::IMPLIES, Kind::XOR, Kind::EQUAL, Kind::DISTINCT);
    const Sort operandSort =
        kind == Kind::EQUAL || kind == Kind::DISTINCT ? pick(u, kBooleanSort) : kBooleanSort;
    std::vector<Term> operands(kind == Kind::NOT ? 1 : pick(2, 2, 3));
    for (Term& operand : operands) operand = below(operandSort);
    return store.make(kind, operands);
  }

  Term c = constant(u, "c");
  Term r = constant(kBooleanSort, "r");
  Random random{1};
};

TEST_F(RewriteTest, EverySimpleRuleAgreesWithTheEvaluator) {
  const Term array =
      store.make(Kind::STORE, {constant(store.make(Kind::INTERNAL_ARRAY_SORT, {u, u}), "m"), b, c});
  for (const SimpleRule& rule : simpleRules()) {
    if (rule.name.find("bv") != std::string_view::npos || rule.name.ends_with("bit-zero"))
      continue;                                  // See WordTest.
    if (rule.name.starts_with("fp-")) continue;  // See FloatLemmaTest.
    Pattern::Bindings bindings;
    const bool needsValues = !rule.condition.empty();
    const std::pair<char, Term> meanings[] = {{'p', p},
                                              {'q', q},
                                              {'r', r},
                                              {'x', needsValues ? element(0) : a},
                                              {'y', needsValues ? element(1) : b},
                                              {'z', c},
                                              {'a', array},
                                              {'i', c}};
    for (const auto& [letter, term] : meanings) bindings[letter - 'a'] = term;
    const Term instance = rule.left.instantiate(store, bindings);
    const Term result = rule.apply(store, instance);
    ASSERT_TRUE(result) << rule.name;
    expectEquivalent(instance, result, rule.name);
  }
}

TEST_F(RewriteTest, EveryStepIsAnEquivalenceAndNormalFormsAreStable) {
  Rewriter rewriter(store, environment);
  for (int i = 0; i < 150; ++i) {
    const Term term = randomTerm(kBooleanSort, 3);
    const Term normal = rewriter.rewrite(term);
    expectEquivalent(term, normal, "all");
    EXPECT_EQ(Rewriter(store, environment).rewrite(normal), normal);
  }
  std::set<std::string_view> rules;
  const auto isNormal = [&](Term term) { return rewriter.rewrite(term) == term; };
  for (Term term{static_cast<std::uint32_t>(store.size() - 1)}; term; --term.id) {
    if (!store.sort(term) || isNormal(term) || !std::ranges::all_of(store.children(term), isNormal)) continue;
    const RewriteStep step = rewriter.firstStep(term);
    expectEquivalent(step.from, step.to, step.rule);
    rules.insert(step.rule);
  }
  EXPECT_GT(rules.size(), 20);
}

TEST_F(RewriteTest, AnOptionalRuleCanBeSwitchedOff) {
  const Term choice = store.make(Kind::ITE, {p, a, a});
  EXPECT_EQ(Rewriter(store, environment).rewrite(choice), a);
  environment.options.disable = "ite-same";
  EXPECT_EQ(Rewriter(store, environment).rewrite(choice), choice);
}

TEST_F(RewriteTest, EvaluatorRedoesOnlyWhatAChangedSymbolReaches) {
  Model model(store);
  Evaluator evaluator(store, model, environment);
  const Term formula = store.make(Kind::AND, {p, equal(apply(apply(a)), b)});
  EXPECT_EQ(evaluator.evaluate(formula), kFalse);
  model.assign(p, kTrue);
  evaluator.forget(p);
  const std::uint64_t before = environment.statistics[Counter::EvaluatedTerms];
  EXPECT_EQ(evaluator.evaluate(formula), kTrue);
  EXPECT_EQ(environment.statistics[Counter::EvaluatedTerms] - before, 2);
}

}  // namespace
}  // namespace tollens::internal
