#include <gtest/gtest.h>

#include <map>
#include <memory>

#include "tollens/tollens.hpp"

namespace tollens {
namespace {

using Status = CheckReport::Status;

class ProofTest : public testing::Test {
 protected:
  ProofTest() { solver.setOption("produce-proofs", "true"); }
  Term less(const Term& a, const Term& b) { return terms.mkTerm(Kind::LT, {a, b}); }

  static std::map<std::uint64_t, Proof> stepsOf(const Proof& root) {
    std::map<std::uint64_t, Proof> steps;
    for (std::vector<Proof> open{root}; !open.empty();) {
      const Proof step = open.back();
      open.pop_back();
      if (!steps.emplace(step.getId(), step).second) continue;
      for (const Proof& child : step.getChildren()) open.push_back(child);
    }
    return steps;
  }

  TermManager terms;
  Solver solver{terms};
  Term x = terms.mkConst(terms.getIntegerSort(), "x");
  Term y = terms.mkConst(terms.getIntegerSort(), "y");
  Term z = terms.mkConst(terms.getIntegerSort(), "z");
};

TEST_F(ProofTest, ItConcludesFalseFromTheUsersOwnFormulas) {
  const Term defined = solver.defineFun("d", {}, terms.getBooleanSort(), less(x, y));
  solver.assertFormula(defined);
  solver.assertFormula(less(z, terms.mkInteger(0)));
  ASSERT_TRUE(solver.checkSatAssuming(less(y, x)).isUnsat());
  const Proof proof = solver.getProof().at(0);
  EXPECT_EQ(proof.getResult(), terms.mkFalse());
  std::vector<Term> assumed;
  for (const auto& [id, step] : stepsOf(proof)) {
    if (step.getRule() == ProofRule::ASSUME) assumed.push_back(step.getArguments().at(0));
  }
  EXPECT_EQ(assumed, (std::vector{defined, less(y, x)}));
  EXPECT_EQ(solver.getUnsatCore(), assumed);
  EXPECT_EQ(solver.checkProof(solver.proofToString(proof), {less(y, x)}).status, Status::VALID);
  EXPECT_EQ(solver.checkProof(solver.proofToString(proof)).status, Status::INVALID);
}

TEST_F(ProofTest, SymbolsMayShareANameOfAnyCharacters) {
  const Term first = terms.mkConst(terms.getIntegerSort(), "a \"|\" (;\n");
  const Term second = terms.mkConst(terms.getIntegerSort(), first.getSymbol());
  solver.assertFormula(less(first, second));
  solver.assertFormula(less(second, first));
  ASSERT_TRUE(solver.checkSat().isUnsat());
  EXPECT_EQ(solver.checkProof(solver.proofToString(solver.getProof().at(0))).status, Status::VALID);
}

TEST_F(ProofTest, NestedLambdasMayBindOneVariable) {
  const Term v = terms.mkVar(terms.getIntegerSort(), "v");
  const Term w = terms.mkVar(terms.getIntegerSort(), "w");
  const Term inner = terms.mkTerm(Kind::LAMBDA, {terms.mkTerm(Kind::VARIABLE_LIST, {v}), less(v, w)});
  const Term outer =
      solver.defineFun("outer", {v, w}, terms.getBooleanSort(), terms.mkTerm(Kind::APPLY_UF, {inner, v}));
  solver.setOption("check-proofs", "true");
  EXPECT_TRUE(solver.checkSatAssuming(terms.mkTerm(Kind::APPLY_UF, {outer, x, x})).isUnsat());
}

TEST_F(ProofTest, ItOutlivesItsSolverItsManagerAndSweeps) {
  Proof proof;
  std::string before;
  const auto show = [&] {
    std::string text;
    for (const auto& [id, step] : stepsOf(proof))
      text += toString(step.getRule()) + step.getResult().toString();
    return text;
  };
  {
    TermManager own;
    Solver shortLived(own);
    shortLived.setOption("produce-proofs", "true");
    shortLived.setOption("produce-unsat-cores", "true");  // Guards are Skolems.
    const Term p = own.mkConst(own.getBooleanSort(), "p");
    shortLived.assertFormula(p.xorTerm(p));
    ASSERT_TRUE(shortLived.checkSat().isUnsat());
    proof = shortLived.getProof().at(0);
    before = shortLived.proofToString(proof);
    shortLived.resetAssertions();
    for (int i = 0; i < 100'000; ++i) own.mkTerm(Kind::NEG, {own.mkInteger(i)});
  }
  EXPECT_EQ(solver.proofToString(proof), before);
  EXPECT_NE(show().find("@skolem"), std::string::npos);
}

TEST_F(ProofTest, ASkolemCannotBeAsserted) {
  solver.setOption("produce-unsat-cores", "true");
  solver.assertFormula(less(x, x));
  ASSERT_TRUE(solver.checkSat().isUnsat());
  int skolems = 0;
  for (const auto& [id, step] : stepsOf(solver.getProof().at(0))) {
    if (step.getRule() != ProofRule::DEFINITION) continue;
    ++skolems;
    EXPECT_THROW(solver.assertFormula(step.getArguments().at(0)), ApiException);
  }
  EXPECT_GT(skolems, 0);
}

TEST_F(ProofTest, ItIsStillThereAfterTheEngineWentOn) {
  solver.setOption("produce-unsat-cores", "true");
  solver.setOption("minimal-unsat-cores", "true");
  for (const Term& formula : {less(x, y), less(y, z), less(z, x), less(y, x)}) solver.assertFormula(formula);
  for (const bool minimises : {true, false}) {
    ASSERT_TRUE(solver.checkSat().isUnsat());
    if (minimises) solver.getUnsatCore();
    if (!minimises) solver.setOption("random-seed", "7");
    EXPECT_EQ(solver.checkProof(solver.proofToString(solver.getProof().at(0))).status, Status::VALID);
  }
}

TEST_F(ProofTest, MisuseIsReported) {
  EXPECT_THROW(solver.getProof(), ApiException);
  EXPECT_THROW(Proof().getRule(), ApiException);
  ASSERT_TRUE(solver.checkSat().isSat());
  EXPECT_THROW(solver.getProof(), ApiException);
  EXPECT_THROW(solver.checkModel({x}), ApiException);
}

TEST_F(ProofTest, AModelMayNotReferToTheProblem) {
  solver.assertFormula(less(x, y));
  const auto defined = [&](const char* name, const Term& value) {
    return solver.defineFun(name, {}, terms.getIntegerSort(), value);
  };
  EXPECT_EQ(solver.checkModel({defined("x", terms.mkInteger(1)), defined("y", terms.mkInteger(2))}).status,
            Status::VALID);
  EXPECT_EQ(solver.checkModel({defined("x", terms.mkInteger(-1)), defined("y", x)}).status, Status::INVALID);
}

}  // namespace
}  // namespace tollens
