#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <random>
#include <set>
#include <thread>

#include "pigeons.hpp"

namespace tollens {
namespace {

class SolverTest : public testing::Test {
 protected:
  Term apply(const Term& argument) { return terms.mkTerm(Kind::APPLY_UF, {f, argument}); }

  void expectGivesUpAndRecovers(const char* option, const char* value, UnknownExplanation reason) {
    solver.push();
    assertPigeons(solver, 14);
    solver.setOption(option, value);
    const Result result = solver.checkSat();
    EXPECT_TRUE(result.isUnknown());
    EXPECT_EQ(result.getUnknownExplanation(), reason);
    solver.setOption(option, "0");
    solver.pop();
    assertPigeons(solver, 4);
    EXPECT_TRUE(solver.checkSat().isUnsat());
  }

  bool isRefuted(const std::vector<Term>& formulas) {
    Solver fresh(terms);
    for (const Term& formula : formulas) fresh.assertFormula(formula);
    return fresh.checkSat().isUnsat();
  }

  TermManager terms;
  Solver solver{terms};
  Sort u = terms.mkUninterpretedSort("U");
  Term f = solver.declareFun("f", {u}, u);
  Term a = terms.mkConst(u, "a");
  Term b = terms.mkConst(u, "b");
  Term p = terms.mkConst(terms.getBooleanSort(), "p");
};

TEST_F(SolverTest, GivesValuesThatSatisfyTheAssertions) {
  solver.assertFormula(apply(a).eqTerm(b).andTerm(a.eqTerm(b).notTerm()));
  ASSERT_TRUE(solver.checkSat().isSat());
  EXPECT_EQ(solver.getValue(apply(a)), solver.getValue(b));
  EXPECT_NE(solver.getValue(a), solver.getValue(b));
  EXPECT_TRUE(solver.getValue(a).isUninterpretedSortValue());
  EXPECT_EQ(solver.getModelDomainElements(u).size(), 2);
  EXPECT_EQ(solver.getValue(terms.mkTerm(Kind::APPLY_UF, {solver.getValue(f), a})), solver.getValue(b));
}

TEST_F(SolverTest, UnrelatedAssertionsStayOutOfACore) {
  solver.setOption("produce-unsat-cores", "true");
  const std::set<Term> culprits{a.eqTerm(b), apply(a).eqTerm(apply(b)).notTerm()};
  for (const Term& culprit : culprits) {
    for (int i = 0; i < 20; ++i) solver.assertFormula(p.orTerm(apply(terms.mkConst(u)).eqTerm(a)));
    solver.assertFormula(culprit);
  }
  ASSERT_TRUE(solver.checkSat().isUnsat());
  const std::vector<Term> core = solver.getUnsatCore();
  EXPECT_EQ(std::set(core.begin(), core.end()), culprits);
}

TEST_F(SolverTest, AMinimalCoreNeedsEveryMember) {
  std::mt19937 random(1);  // NOLINT(cert-msc51-cpp)
  std::vector<Term> pool{a, b, terms.mkConst(u), terms.mkConst(u)};
  for (std::size_t i = 0; i < 4; ++i) pool.push_back(apply(pool[i]));
  const auto literal = [&] {
    const Term& left = pool[random() % pool.size()];
    const Term atom = left.eqTerm(pool[random() % pool.size()]);
    return random() % 2 == 0 ? atom : atom.notTerm();
  };
  solver.setOption("produce-unsat-cores", "true");
  int shrunk = 0;
  for (int round = 0; round < 30; ++round) {
    solver.resetAssertions();
    while (solver.checkSat().isSat()) solver.assertFormula(literal().orTerm(literal()));
    solver.setOption("minimal-unsat-cores", "false");
    const std::size_t plainSize = solver.getUnsatCore().size();
    solver.setOption("minimal-unsat-cores", "true");
    const std::vector<Term> core = solver.getUnsatCore();
    shrunk += core.size() < plainSize ? 1 : 0;
    EXPECT_TRUE(isRefuted(core));
    for (const Term& member : core) {
      std::vector<Term> rest = core;
      std::erase(rest, member);
      EXPECT_FALSE(isRefuted(rest));
    }
  }
  EXPECT_GT(shrunk, 0);
}

TEST_F(SolverTest, RecoversFromATimeout) {
  expectGivesUpAndRecovers("timeout", "20", UnknownExplanation::TIMEOUT);
}

TEST_F(SolverTest, RecoversFromAMemoryLimit) {
  expectGivesUpAndRecovers("memory", "1", UnknownExplanation::MEMOUT);
}

TEST_F(SolverTest, RecoversFromAWorkLimitInEveryStage) {
  for (int limit = 1; limit < 1'000'000; limit = limit * 3 / 2 + 1) {
    solver.resetAssertions();
    expectGivesUpAndRecovers("rlimit", std::to_string(limit).c_str(), UnknownExplanation::RESOURCEOUT);
  }
}

TEST_F(SolverTest, AnotherThreadCanInterruptACheck) {
  EXPECT_FALSE(solver.interrupt());
  solver.push();
  assertPigeons(solver, 14);
  std::thread other([&] {
    while (!solver.interrupt()) std::this_thread::yield();
  });
  EXPECT_EQ(solver.checkSat().getUnknownExplanation(), UnknownExplanation::INTERRUPTED);
  other.join();
  solver.pop();
  EXPECT_TRUE(solver.checkSat().isSat());
}

TEST(Solvers, RunSideBySideAndRepeatExactlyForOneSeed) {
  const char* const seeds[] = {"0", "0", "7", "7"};
  Statistics counters[4];
  {
    std::vector<std::jthread> threads;
    threads.reserve(4);
    for (int i = 0; i < 4; ++i) {
      threads.emplace_back([&, i] {
        TermManager terms;
        Solver solver(terms);
        solver.setOption("random-seed", seeds[i]);
        assertPigeons(solver, 7);
        EXPECT_TRUE(solver.checkSat().isUnsat());
        counters[i] = solver.getStatistics();
      });
    }
  }
  EXPECT_EQ(counters[0], counters[1]);
  EXPECT_EQ(counters[2], counters[3]);
  EXPECT_NE(counters[0]["sat.conflicts"], counters[2]["sat.conflicts"]);
}

TEST_F(SolverTest, MisuseThrowsAndChangesNothing) {
  TermManager other;
  EXPECT_THROW(solver.assertFormula(Term()), ApiException);
  EXPECT_THROW(solver.assertFormula(a), ApiException);
  EXPECT_THROW(solver.assertFormula(other.mkFalse()), ApiException);
  EXPECT_THROW(solver.assertFormula(terms.mkVar(terms.getBooleanSort())), ApiException);
  EXPECT_THROW(solver.assertFormula(terms.mkConst(terms.mkParamSort("T"))), ApiException);
  EXPECT_THROW(terms.mkTerm(Kind::CONSTANT, {}), ApiException);
  EXPECT_THROW(terms.mkTerm(Kind::APPLY_UF, {}), ApiException);
  EXPECT_THROW(solver.getValue(a), ApiException);
  EXPECT_THROW(solver.pop(), ApiException);
  EXPECT_THROW(solver.setOption("disable", "no-such-pass"), ApiException);
  EXPECT_THROW(solver.setOption("no-such-option", "1"), ApiUnsupportedException);
  EXPECT_THROW(a[0], ApiException);
  EXPECT_TRUE(solver.getAssertions().empty());
  EXPECT_TRUE(solver.checkSat().isSat());
}

TEST_F(SolverTest, TermsCanBeInspectedSubstitutedAndSimplified) {
  const Term formula = p.impTerm(apply(a).eqTerm(b));
  EXPECT_EQ(formula.getKind(), Kind::IMPLIES);
  EXPECT_EQ(formula[1][0][0].getSymbol(), "f");
  EXPECT_EQ(f.getSort().getFunctionDomainSorts(), std::vector{u});
  EXPECT_EQ(formula.substitute(apply(a), b).toString(), "(=> p (= b b))");
  EXPECT_EQ(solver.simplify(formula.substitute(apply(a), b)), terms.mkTrue());
}

TEST_F(SolverTest, NumbersGoInAndComeOutExactly) {
  const Term x = terms.mkConst(terms.getRealSort(), "x");
  const Term n = terms.mkConst(terms.getIntegerSort(), "n");
  solver.assertFormula(terms.mkTerm(Kind::MULT, {terms.mkReal("-1.5"), x}).eqTerm(terms.mkInteger(1)));
  solver.assertFormula(n.eqTerm(terms.mkInteger(INT64_MIN)));
  ASSERT_TRUE(solver.checkSat().isSat());
  EXPECT_EQ(solver.getValue(x), terms.mkReal(2, -3));
  EXPECT_EQ(solver.getValue(x).getRealValue(), "-2/3");
  EXPECT_EQ(solver.getValue(n).getInt64Value(), INT64_MIN);
  const Term beyond = solver.getValue(terms.mkTerm(Kind::NEG, {n}));
  EXPECT_EQ(beyond.getIntegerValue(), "9223372036854775808");
  EXPECT_THROW(beyond.getInt64Value(), ApiException);
  EXPECT_THROW(terms.mkInteger("1.5"), ApiException);
  EXPECT_THROW(terms.mkReal(1, 0), ApiException);
}

TEST(Terms, OutliveTheirManagerAndItsSweeps) {
  Term kept;
  {
    TermManager terms;
    kept = terms.mkConst(terms.getBooleanSort(), "p").notTerm();
    std::uint64_t highestId = 0;
    for (int i = 0; i < 200'000; ++i) highestId = std::max(highestId, terms.mkConst(kept.getSort()).getId());
    EXPECT_LT(highestId, 100'000);
  }
  EXPECT_EQ(kept.toString(), "(not p)");
}

}  // namespace
}  // namespace tollens
