// Every arithmetic lemma of a logged search is checked against its witness.
#include <map>

#include "engine/cdcl_search.hpp"
#include "fixture.hpp"
#include "preprocess/known_bounds.hpp"
#include "theory/arith/simplex.hpp"

namespace tollens::internal {
namespace {

/// `sum <= 0`, or `sum < 0`.
struct Constraint {
  LinearSum sum;
  bool strict = false;
};

class WitnessTest : public WithTerms {
 protected:
  Term number(int value) { return store.makeNumber(kIntegerSort, value); }
  int between(int low, int high) { return low + static_cast<int>(random.below(high - low + 1)); }

  Term randomSum(bool difference) {
    const auto unknown = [&] { return unknowns[random.below(unknowns.size())]; };
    if (difference) return store.make(Kind::SUB, {unknown(), unknown()});
    std::vector<Term> parts(3);
    for (Term& part : parts) part = store.make(Kind::MULT, {number(between(-9, 9)), unknown()});
    return store.make(Kind::ADD, parts);
  }

  Term randomFormula(bool difference) {
    const auto slab = [&] {
      const int low = between(-9, 9);
      return store.make(Kind::LEQ, {number(low), randomSum(difference), number(low + between(0, 3))});
    };
    return rewriter.make(Kind::OR, {slab(), slab()});
  }

  Constraint constraintOf(Term literal) {
    const Inequality inequality = Inequality::of(store, literal).value();
    Constraint constraint{LinearSum::of(store, inequality.sum), inequality.limit.strict};
    constraint.sum.constant = -inequality.limit.value;
    if (!inequality.isUpper) constraint.sum.scale(-1);
    return constraint;
  }

  Constraint constraintOf(std::uint32_t code) {
    const Term atom = atoms.at(code / 2);
    return constraintOf(code % 2 == 0 ? atom : store.negate(atom));
  }

  /// The weighted sum of the reasons and the negated conclusion is a false inequality between numbers.
  void checkFarkas(const ProofLog& log, StepId step) {
    std::vector<Hint> hints(log.witness(step).begin(), log.witness(step).end());
    if (log.inference(step) == Inference::FarkasPropagation)
      hints.push_back({Hint::Form::Reason, log.literals(step)[0] ^ 1, 1});
    std::vector<Monomial> parts;
    bool strict = false;
    for (const Hint& hint : hints) {
      ASSERT_GT(std::ranges::count(log.literals(step), hint.literal ^ 1), 0);
      ASSERT_GT(hint.weight.sign(), 0);
      const Constraint constraint = constraintOf(hint.literal);
      parts.push_back({constraint.sum.toTerm(store, kRealSort), hint.weight});
      strict |= constraint.strict;
    }
    const LinearSum total = LinearSum::of(store, parts);
    ASSERT_TRUE(total.monomials.empty());
    ASSERT_TRUE(total.constant.sign() > 0 || (strict && total.constant.isZero()));
  }

  bool isFeasibleOverReals(const std::vector<Constraint>& constraints) {
    arith::Simplex simplex(environment);
    std::map<Term, arith::Var> variables;
    for (const Term unknown : unknowns) variables[unknown] = simplex.addVariable(false);
    for (const auto& [sum, strict] : constraints) {
      arith::Sum definition;
      for (const auto& [unknown, coefficient] : sum.monomials)
        definition.push_back({variables[unknown], coefficient});
      simplex.assertBound(simplex.addVariable(false, definition), arith::kUpper,
                          {-sum.constant, strict ? -1 : 0}, {});
    }
    return simplex.makeFeasible();
  }

  void checkSplit(const ProofLog& log, StepId step) {
    ASSERT_EQ(log.witness(step).size(), 1);
    const Term split = rewriter.rewrite(log.witness(step)[0].first);
    ASSERT_EQ(store.sort(Inequality::of(store, split).value().sum), kIntegerSort);
    for (const Term side : {split, store.negate(split)}) {
      std::vector<Constraint> negation{constraintOf(side)};
      for (const std::uint32_t code : log.literals(step)) {
        if (atoms.contains(code / 2)) negation.push_back(constraintOf(code ^ 1));  // The other is `false`.
      }
      ASSERT_FALSE(isFeasibleOverReals(negation));
    }
  }

  void solveAndCheck(int formulas, bool difference) {
    Facts facts(formulas);
    for (Fact& fact : facts) fact.formula = randomFormula(difference);
    ProofLog log;
    CdclSearch search(store, rewriter, environment, {.oneShot = true}, featuresOf(store, facts), &log);
    search.add(facts);
    search.solve({}, environment.budget.work() + 200'000);
    atoms.clear();
    for (const Term term : search.encoded()) {
      if (store.kind(term) == Kind::LEQ || store.kind(term) == Kind::GEQ)
        atoms[search.literalOf(term).var()] = term;
    }
    for (StepId step = 0; step < log.size() && !HasFailure(); ++step) {
      const Inference inference = log.inference(step);
      if (inference == Inference::FarkasConflict || inference == Inference::FarkasPropagation)
        checkFarkas(log, step);
      if (inference >= Inference::GcdTest && inference <= Inference::GomoryCut) checkSplit(log, step);
    }
  }

  Random random{1};
  Rewriter rewriter{store, environment};
  std::vector<Term> unknowns;
  std::map<std::uint32_t, Term> atoms;
};

TEST_F(WitnessTest, OfTheSimplexAndOfIntegerReasoning) {
  environment.options.frequentMaintenance = true;
  for (int round = 0; round < 150; ++round) {
    unknowns.clear();
    for (int i = 0; i < 4; ++i) unknowns.push_back(constant(i < round % 3 ? kRealSort : kIntegerSort, "x"));
    solveAndCheck(5, false);
  }
  for (const Inference reached :
       {Inference::FarkasConflict, Inference::FarkasPropagation, Inference::GcdTest,
        Inference::DiophantineConflict, Inference::DiophantineCut, Inference::GomoryCut}) {
    EXPECT_GT(environment.statistics[reached], 0) << static_cast<int>(reached);
  }
  EXPECT_GT(environment.statistics[Counter::InfeasibilitySteps], 0);
}

TEST_F(WitnessTest, OfBothSolversForDifferences) {
  for (int round = 0; round < 40; ++round) {
    environment.options.disable = round % 4 < 2 ? "" : "dense-differences";
    unknowns.clear();
    for (int i = 0; i < 6; ++i) unknowns.push_back(constant(round % 2 == 0 ? kRealSort : kIntegerSort, "x"));
    solveAndCheck(20, true);
  }
  EXPECT_EQ(environment.statistics[Counter::Pivots], 0);
  EXPECT_GT(environment.statistics[Inference::FarkasConflict], 0);
}

}  // namespace
}  // namespace tollens::internal
