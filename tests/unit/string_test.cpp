// The rewrites and the axioms of strings against the evaluator, on all strings of up to three letters out of
// two.
#include <set>

#include <map>
#include "base/hash.hpp"
#include "eval/evaluator.hpp"
#include "fixture.hpp"
#include "proof/alignment.hpp"
#include "proof/string_axioms.hpp"
#include "rewrite/rewriter.hpp"
#include "term/skolem.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

class StringTest : public WithTerms {
 protected:
  StringTest() {
    for (std::size_t next = 0; words[next].size() < 3; ++next)
      words.insert(words.end(), {words[next] + U'a', words[next] + U'1'});
  }

  Term pick(std::initializer_list<Term> terms) { return terms.begin()[random.below(terms.size())]; }
  Term value(TextView content) { return store.makeText(kStringSort, content); }
  Term integer(std::int64_t number) { return store.makeNumber(kIntegerSort, number); }

  Term drawText(int depth) {
    if (depth <= 0) return pick({x, x, y, value(words[random.below(words.size())])});
    const auto inner = [&] { return drawText(depth - 1 - random.below(2)); };
    switch (random.below(14)) {
      case 0:
        return store.make(random.below(3) == 0 ? STRING_REPLACE_ALL : STRING_REPLACE,
                          {inner(), inner(), inner()});
      case 1: return store.make(STRING_REPLACE, {inner(), drawText(0), drawText(0)});
      case 2:
      case 3:
      case 4: return store.make(STRING_SUBSTR, {inner(), drawNumber(depth - 1), drawNumber(depth - 1)});
      case 5: return store.make(STRING_UPDATE, {inner(), drawNumber(depth - 1), drawText(0)});
      case 6:
        return store.make(std::array{STRING_REV, STRING_TO_UPPER, STRING_TO_LOWER}[random.below(3)],
                          {inner()});
      case 7:
        return store.make(random.below(2) == 0 ? INTERNAL_TAKE : INTERNAL_DROP,
                          {inner(), drawNumber(depth - 1)});
      case 8: return store.make(STRING_FROM_INT, {drawNumber(depth - 1)});
      default: return store.make(STRING_CONCAT, {inner(), inner(), drawText(0)});
    }
  }

  Term drawNumber(int depth) {
    const Term length = store.make(STRING_LENGTH, {drawText(depth)});
    const Term small = integer(std::int64_t{random.below(5)} - 1);
    const Term index = store.make(STRING_INDEXOF, {drawText(depth), drawText(0), pick({integer(0), i})});
    return pick({integer(0), integer(1), small, i, length, length, index,
                 store.make(ADD, {pick({length, i}), small})});
  }

  Term drawRegex(bool isClosed) {
    const auto factor = [&] {
      const Term word =
          store.make(STRING_TO_REGEXP, {isClosed ? value(words[random.below(7)]) : drawText(0)});
      return pick({word, word, makeRegex(store, REGEXP_ALL), makeRegex(store, REGEXP_ALLCHAR),
                   store.make(REGEXP_STAR, {word})});
    };
    const Kind kind =
        std::array{REGEXP_CONCAT, REGEXP_CONCAT, REGEXP_UNION, REGEXP_INTER, REGEXP_DIFF}[random.below(5)];
    return pick({store.make(kind, {factor(), factor()}), store.make(kind, {factor(), factor(), factor()}),
                 store.make(REGEXP_OPT, {factor()})});
  }

  Term drawTerm() {
    const Term first = drawText(random.below(3));
    const Term second = drawText(random.below(2));
    const Kind relation = std::array{EQUAL,         EQUAL,         STRING_CONTAINS, STRING_CONTAINS,
                                     STRING_PREFIX, STRING_SUFFIX, STRING_LEQ}[random.below(7)];
    return pick({drawText(2), drawText(2), store.make(relation, {first, second}),
                 store.make(relation, {second, first}),
                 store.make(STRING_INDEXOF, {first, second, drawNumber(0)}),
                 store.make(SEQ_NTH, {first, drawNumber(0)}),
                 store.make(STRING_IN_REGEXP, {second, drawRegex(false)})});
  }

  /// By its meaning in skolem.hpp.
  Term meaningOf(Term skolem, Evaluator& evaluator) {
    const Terms key = keyOf(store, skolem);
    if (purposeOf(store, skolem) == Purpose::Mismatch) {
      const TextView first = store.text(evaluator.evaluate(key[0]));
      return integer(std::ranges::mismatch(first, store.text(evaluator.evaluate(key[1]))).in1 -
                     first.begin());
    }
    int length = 0;
    while (length < 9 &&
           evaluator.evaluate(TextExpression(store, key[0]).take(length).isIn(key[1])) == kFalse)
      ++length;
    return integer(length);
  }

  /// For all x and y, with each small i in turn.
  void expectValid(const std::set<Term>& formulas) {
    std::set<Term> skolems;
    for (const Term formula : formulas) {
      visit(store, formula, [&](Term term) {
        if (store.kind(term) == SKOLEM) skolems.insert(term);
        return store.has(term, kHasSkolem);
      });
    }
    Model model(store);
    Evaluator evaluator(store, model, environment);
    for (std::size_t point = 0; point < words.size() * words.size(); ++point) {
      model.assign(x, value(words[point % words.size()]));
      model.assign(y, value(words[point / words.size()]));
      model.assign(i, integer(static_cast<std::int64_t>(point % 7) - 2));
      evaluator.forgetAll();
      for (const Term skolem : skolems) model.assign(skolem, meaningOf(skolem, evaluator));
      for (const Term formula : formulas)
        ASSERT_EQ(evaluator.evaluate(formula), kTrue) << text(formula) << " at " << text(model.value(x))
                                                      << text(model.value(y)) << text(model.value(i));
    }
  }

  Random random{3};
  std::vector<Text> words{{}};
  Term x = constant(kStringSort, "x");
  Term y = constant(kStringSort, "y");
  Term i = constant(kIntegerSort, "i");
};

TEST_F(StringTest, EveryStepOfTheRewriterIsAnEquivalence) {
  Rewriter rewriter(store, environment);
  for (int count = 0; count < 6000; ++count) rewriter.rewrite(drawTerm());
  const auto isNormal = [&](Term term) { return rewriter.rewrite(term) == term; };
  std::set<Term> claims;
  std::map<std::string_view, int> uses;
  for (Term term{static_cast<std::uint32_t>(store.size() - 1)}; term; --term.id) {
    if (!store.sort(term) || !std::ranges::all_of(store.children(term), isNormal) || isNormal(term)) continue;
    const RewriteStep step = rewriter.firstStep(term);
    if (step.rule.starts_with("text-") || step.rule == "unfold-derived")
      claims.insert(equal(step.from, step.to));
    ++uses[step.rule];
  }
  expectValid(claims);
  for (const auto rules : {stringRules(), stringFunctionRules()}) {
    for (const CodedRule& rule : rules)
      EXPECT_TRUE(uses[rule.name] > 20 || rule.name == "chain-split") << rule.name;
  }
}

TEST_F(StringTest, EveryAxiomHolds) {
  using namespace axioms;
  std::set<Term> claims;
  for (int round = 0; round < 12; ++round) {
    const Term z = round == 0 ? y : drawText(0);
    const Term n = round == 0 ? i : drawNumber(0);
    const Term regex = drawRegex(true);
    std::vector<Term> terms{store.make(STRING_SUBSTR, {x, i, n}), store.make(STRING_UPDATE, {x, i, z}),
                            store.make(STRING_INDEXOF, {x, z, n}),
                            store.make(STRING_INDEXOF_RE, {x, regex, i}), store.make(SEQ_NTH, {x, n})};
    for (const Kind kind : {STRING_CONTAINS, STRING_PREFIX, STRING_SUFFIX, STRING_LEQ})
      terms.push_back(store.make(kind, {x, z}));
    for (const Kind kind : {STRING_REV, STRING_TO_UPPER, STRING_TO_LOWER, STRING_TO_INT, STRING_TO_CODE})
      terms.push_back(store.make(kind, {z}));
    for (const Kind kind : {STRING_FROM_INT, STRING_FROM_CODE})
      terms.push_back(store.make(kind, {store.make(MULT, {n, integer(7)})}));
    for (const Kind kind : {STRING_REPLACE, STRING_REPLACE_ALL})
      terms.push_back(store.make(kind, {x, z, drawText(0)}));
    for (const Kind kind : {STRING_REPLACE_RE, STRING_REPLACE_RE_ALL})
      terms.push_back(store.make(kind, {x, regex, y}));
    for (const Term term : terms) {
      for (const char* name : {kSize, kBounds, kReduction})
        claims.insert(stringInstanceOf(store, name, std::array{term}));
      for (const char* name : {kElement, kOccurrence, kDigits, kMagnitude})
        claims.insert(stringInstanceOf(store, name, std::array{term, integer(round % 4)}));
    }
    claims.insert(stringInstanceOf(store, kDifference, std::array{x, z}));
    claims.insert(stringInstanceOf(
        store, kSameUnit,
        std::array{store.make(STRING_FROM_CODE, {store.make(MULT, {n, integer(49)})}), value(U"1")}));
  }
  claims.erase(Term{});
  EXPECT_GT(claims.size(), 250);
  expectValid(claims);
}

TEST_F(StringTest, AnyStepsOfAnAlignmentGiveAValidClause) {
  using axioms::Alignment;
  std::set<Term> claims;
  std::set<int> rules;
  for (int round = 0; round < 3000; ++round) {
    const auto chain = [&] { return store.make(STRING_CONCAT, {drawText(0), drawText(0), drawText(0)}); };
    Alignment alignment(store, chain(), pick({chain(), drawText(0)}), round % 2 == 0);
    for (std::uint32_t steps = random.below(8); steps > 0; --steps) {
      const Alignment::Side side = random.below(2);
      if (const Term next = alignment.next(side))
        alignment.step(side, pick({next, next, drawText(0)}), random.below(4) / 3);
    }
    const int rule = round % 12 / 2;
    const Term clause = Alignment::replay(
        store, alignment.argumentsFor(static_cast<Alignment::Rule>(rule), random.below(2), random.below(3)));
    if (clause && claims.insert(clause).second) rules.insert(rule);
  }
  EXPECT_EQ(rules.size(), 6);
  expectValid(claims);
}

}  // namespace
}  // namespace tollens::internal
