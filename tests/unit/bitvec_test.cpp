// Rewrites, lemmas, circuits and inverse values against the evaluator, on all values of up to four bits.
#include "eval/bitvec.hpp"

#include <functional>
#include <set>

#include "bitblast/blaster.hpp"
#include "check/definitions.hpp"
#include "eval/evaluator.hpp"
#include "fixture.hpp"
#include "proof/simple_rules.hpp"
#include "rewrite/rewriter.hpp"
#include "term/operators.hpp"
#include "theory/bitvec/inverse_values.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

class WordTest : public WithTerms, public testing::WithParamInterface<std::uint32_t> {
 protected:
  Term word(std::uint64_t value) { return store.makeWord({width, value}); }

  void forAllValues(Terms symbols, const std::function<void(Evaluator&)>& check) {
    Model model(store);
    Evaluator evaluator(store, model, environment);
    for (std::uint64_t point = 0; point < 1U << width * symbols.size() && !HasFailure(); ++point) {
      for (std::size_t i = 0; i < symbols.size(); ++i) model.assign(symbols[i], word(point >> width * i));
      evaluator.forgetAll();
      check(evaluator);
    }
  }

  void expectValid(const std::vector<Term>& formulas) {
    const Term all = store.make(AND, formulas);
    forAllValues(std::array{x, y}, [&](Evaluator& evaluator) {
      if (evaluator.evaluate(all) == kTrue) return;
      for (const Term formula : formulas) ASSERT_EQ(evaluator.evaluate(formula), kTrue) << text(formula);
    });
  }

  /// Each operator that fits, with each choice of indices.
  std::vector<Term> applications(Term left, Term right) {
    std::vector<Term> terms{store.make(BITVECTOR_CONCAT, {left, right}), equal(left, right)};
    for (auto kind = static_cast<int>(BITVECTOR_AND); kind <= static_cast<int>(BITVECTOR_SBV_TO_INT);
         ++kind) {
      const std::size_t arity = std::min(2U, operatorOf(static_cast<Kind>(kind)).maxArity);
      terms.push_back(store.make(static_cast<Kind>(kind), Terms(std::array{left, right}).first(arity)));
    }
    for (std::uint32_t i = 0; i < store.width(left); ++i) {
      for (const Kind kind : {BITVECTOR_ZERO_EXTEND, BITVECTOR_SIGN_EXTEND, BITVECTOR_ROTATE_LEFT,
                              BITVECTOR_ROTATE_RIGHT, BITVECTOR_BIT})
        terms.push_back(store.makeIndexed(kind, i, left));
      terms.push_back(store.makeIndexed(BITVECTOR_REPEAT, i + 1, left));
      for (std::uint32_t low = 0; low <= i; ++low) terms.push_back(store.makeExtract(left, i, low));
    }
    terms.push_back(store.makeIndexed(INT_TO_BITVECTOR, 2, store.make(BITVECTOR_UBV_TO_INT, {left})));
    return terms;
  }

  /// All terms of one operator on symbols and values, and a sample of those of two and three.
  std::vector<Term> manyTerms() {
    std::set<Term> terms;
    std::vector<Term> operands{x, y};
    for (std::uint64_t value = 0; value < 1U << width; ++value) {
      for (const auto& [left, right] : {std::pair(x, y), {x, x}, {x, word(value)}, {word(value), x}}) {
        for (const Term term : applications(left, right)) terms.insert(term);
      }
      operands.push_back(word(value));
    }
    for (int round = 0; round < 2; ++round) {
      std::ranges::copy_if(terms, std::back_inserter(operands),
                           [&](Term term) { return store.isBitVector(term) && store.width(term) <= 6; });
      for (int i = 0; i < 60; ++i) {
        const Term left = operands[random.below(operands.size())];
        Term right;
        while (!right || store.sort(right) != store.sort(left))
          right = operands[random.below(operands.size())];
        for (const Term term : applications(left, right)) terms.insert(term);
      }
    }
    return {terms.begin(), terms.end()};
  }

  std::uint32_t width = GetParam();
  Term x = constant(makeBitVectorSort(store, width), "x");
  Term y = constant(store.sort(x), "y");
  Random random{width};
};

INSTANTIATE_TEST_SUITE_P(Widths, WordTest, testing::Values(1, 2, 3, 4));

TEST_P(WordTest, EverySimpleRuleAndLemmaHolds) {
  std::vector<Term> claims;
  for (const bool areLemmas : {false, true}) {
    for (const SimpleRule& rule : areLemmas ? simpleLemmas() : simpleRules()) {
      if (!areLemmas && rule.name.find("bv") == std::string_view::npos && !rule.name.ends_with("bit-zero"))
        continue;
      if (width > 1 && rule.name.find("-bit") != std::string_view::npos) continue;
      for (std::uint64_t value = 0; value < 1U << width; ++value) {
        Pattern::Bindings bindings;
        std::ranges::copy(std::array{x, y, word(value)}, &bindings['x' - 'a']);
        const Term instance = rule.left.instantiate(store, bindings);
        const Term result = rule.apply(store, instance);
        ASSERT_TRUE(result) << rule.name;
        claims.push_back(areLemmas ? result : equal(instance, result));
      }
    }
  }
  expectValid(claims);
}

TEST_P(WordTest, EveryStepOfTheRewriterIsAnEquivalence) {
  Rewriter rewriter(store, environment);
  for (const Term term : manyTerms()) rewriter.rewrite(term);
  const auto isNormal = [&](Term term) { return rewriter.rewrite(term) == term; };
  std::vector<Term> claims;
  std::set<std::string_view> used;
  for (Term term{static_cast<std::uint32_t>(store.size() - 1)}; term; --term.id) {
    if (!store.sort(term) || isNormal(term) || !std::ranges::all_of(store.children(term), isNormal)) continue;
    const RewriteStep step = rewriter.firstStep(term);
    claims.push_back(equal(step.from, step.to));
    used.insert(step.rule);
  }
  expectValid(claims);
  for (const auto rules : {bitVectorRules(), wiringRules()}) {
    for (const CodedRule& rule : rules)
      EXPECT_TRUE(width == 1 || used.contains(rule.name) || rule.name == "associate-left") << rule.name;
  }
}

TEST_P(WordTest, TheKernelsDefinitionsHold) {
  std::vector<Term> claims;
  const auto define = [&](Term term) {
    if (const Term definition = check::definitionOf(store, term, environment.budget))
      claims.push_back(definition);
  };
  for (const Term term : applications(x, y)) {
    define(term);
    for (std::uint32_t i = 0; store.isBitVector(term) && i < store.width(term); ++i)
      define(store.makeIndexed(BITVECTOR_BIT, i, term));
  }
  for (std::uint32_t i = 0; i <= width; ++i) define(store.make(INTERNAL_BELOW, {store.makeIndex(i), x, y}));
  EXPECT_GT(claims.size(), 20);
  expectValid(claims);
}

TEST_P(WordTest, EveryCircuitComputesItsTerm) {
  bitblast::Aig aig(true);
  bitblast::Blaster blaster(store, aig, environment.budget, UINT32_MAX);
  Rewriter rewriter(store, environment);
  std::vector<Term> terms = manyTerms();
  std::erase_if(terms, [&](Term term) { return store.has(term, kHasArithmetic) || random.below(8) != 0; });
  std::ranges::copy_if(applications(x, y), std::back_inserter(terms),
                       [&](Term term) { return !store.has(term, kHasArithmetic); });
  for (const Term term : terms) blaster.bitsOf(rewriter.rewrite(term));
  forAllValues(std::array{x, y}, [&](Evaluator& evaluator) {
    std::vector<char> values(aig.size());
    const auto holds = [&](bitblast::Edge edge) { return (values[edge.node()] != 0) != edge.negated(); };
    const auto bitOf = [&](Term term, std::uint32_t i) {
      const Term value = evaluator.evaluate(term);
      return store.isBoolean(term) ? value == kTrue : store.word(value).bit(i);
    };
    for (bitblast::NodeId id = 1; id < aig.size(); ++id) {
      values[id] = static_cast<char>(aig.isGate(id) ? holds(aig.operands(id)[0]) && holds(aig.operands(id)[1])
                                                    : bitOf(aig.input(id).term, aig.input(id).bit));
    }
    for (const Term term : terms) {
      const bitblast::Edges bits = blaster.known(rewriter.rewrite(term));
      for (std::uint32_t i = 0; i < bits.size(); ++i) ASSERT_EQ(holds(bits[i]), bitOf(term, i)) << text(term);
    }
  });
}

TEST_P(WordTest, LocalSearchGuessesAnInverseWhereverThereIsOne) {
  for (const Kind kind : {EQUAL, BITVECTOR_AND, BITVECTOR_OR, BITVECTOR_XOR, BITVECTOR_ADD, BITVECTOR_SUB,
                          BITVECTOR_MULT, BITVECTOR_UDIV, BITVECTOR_UREM, BITVECTOR_SHL, BITVECTOR_LSHR,
                          BITVECTOR_ASHR, BITVECTOR_ULT, BITVECTOR_SLT, BITVECTOR_CONCAT}) {
    const Term term = store.make(kind, {x, y});
    for (std::uint64_t point = 0; point < 2U << 2 * width; ++point) {
      const std::size_t position = point % 2;
      std::array words{BitVector(width, point >> 1), BitVector(width, point >> (width + 1))};
      const std::array<const BitVector*, 2> operands{words.data(), &words[1]};
      const BitVector target = applyToBits(store, term, operands);
      bool isFound = false;
      for (int guess = 0; guess < 200 && !isFound; ++guess) {
        words[position] = randomWord(random, width);
        words[position] = guessInverse(
            store, random, {term, operands, position, applyToBits(store, term, operands), target});
        isFound = applyToBits(store, term, operands) == target;
      }
      ASSERT_TRUE(isFound) << text(term) << " at " << point;
    }
  }
}

TEST(BitVectorTest, WideWordsAgreeWithNarrowOnes) {
  Random random(1);
  for (int i = 0; i < 2000; ++i) {
    const BitVector a = randomWord(random, 64) >> random.below(64);
    const BitVector b = randomWord(random, 64) >> random.below(65);
    const std::uint32_t shift = random.below(64);
    const auto results = [&](const BitVector& left, const BitVector& right) {
      std::vector all{left + right, left - right, left * right, left / right,  left % right, left & right,
                      left | right, left ^ right, ~left,        left << shift, left >> shift};
      for (BitVector& result : all) result = result.resize(64);
      return all;
    };
    ASSERT_EQ(results(a, b), results(a.resize(130), b.resize(130)));
    ASSERT_EQ(a < b, a.resize(65) < b.resize(65));
    ASSERT_EQ(a.signExtend(99).shiftRightSigned(shift).resize(64), a.shiftRightSigned(shift));
    const BitVector odd = a.concat(b) | BitVector(128, 1);
    ASSERT_TRUE((odd * odd.inverse()).isOne());
  }
}

}  // namespace
}  // namespace tollens::internal
