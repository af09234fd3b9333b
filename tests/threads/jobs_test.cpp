// Several jobs in one check. `scripts/test --all` runs this under ThreadSanitizer.
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <thread>

#include "../../examples/cpp/precedence.hpp"
#include "../api/pigeons.hpp"
#include "../api/random_formulas.hpp"

namespace tollens {
namespace {

using enum Kind;

enum class Atoms : std::uint8_t {
  Differences,
  Sums,
  Functions,
  Products,
  Records,
  Floats,
  Words,
  Arrays,
  Count
};

/// Clauses of three atoms, about as many as leave a few models.
class Clauses {
 public:
  Clauses(TermManager& terms, Atoms atoms, unsigned seed)
      : terms_(terms), random_(terms, seed), kind_(atoms) {
    const Sort sort = sortOfUnknowns();
    const bool isOfBits = atoms >= Atoms::Floats;
    function_ = terms.mkConst(terms.mkFunctionSort({sort}, sort));
    array_ = terms.mkConst(terms.mkArraySort(sort, sort));
    for (int i = 0; i < (isOfBits ? 5 : atoms == Atoms::Differences ? 30 : 9); ++i)
      unknowns_.push_back(terms.mkConst(sort));
    for (int i = 0; i < (isOfBits ? 20 : 60); ++i) atoms_.push_back(atom());
  }

  std::vector<Term> draw(std::size_t count) {
    std::vector<Term> clauses;
    while (clauses.size() < count) clauses.push_back(terms_.mkTerm(OR, {literal(), literal(), literal()}));
    return clauses;
  }

 private:
  Sort sortOfUnknowns() {
    if (kind_ == Atoms::Sums) return terms_.getRealSort();
    if (kind_ == Atoms::Floats) return terms_.mkFloatingPointSort(2, 3);
    if (kind_ == Atoms::Records)
      return terms_.mkTupleSort({terms_.getBooleanSort(), terms_.getIntegerSort()});
    return kind_ < Atoms::Words ? terms_.getIntegerSort()
                                : terms_.mkBitVectorSort(kind_ == Atoms::Words ? 3 : 2);
  }

  Term field(std::uint32_t i) { return terms_.mkTerm(terms_.mkOp(TUPLE_PROJECT, {i}), {call()}); }
  Term literal() { return random_.below(2) == 0 ? random_.pick(atoms_) : random_.pick(atoms_).notTerm(); }
  Term unknown() { return random_.pick(unknowns_); }
  Term number() { return terms_.mkInteger(static_cast<int>(random_.below(9)) - 4); }
  Term call() { return random_.below(2) == 0 ? unknown() : terms_.mkTerm(APPLY_UF, {function_, unknown()}); }
  Term sum() { return terms_.mkTerm(BITVECTOR_ADD, {unknown(), unknown()}); }

  Term atom() {
    switch (kind_) {
      case Atoms::Differences:
        return terms_.mkTerm(LEQ, {terms_.mkTerm(SUB, {unknown(), unknown()}), number()});
      case Atoms::Sums:
        return terms_.mkTerm(LT, {terms_.mkTerm(ADD, {unknown(), unknown(), number()}), unknown()});
      case Atoms::Functions: return terms_.mkTerm(random_.pick<Kind>({EQUAL, LT}), {call(), call()});
      case Atoms::Products:
        return random_.below(8) == 0
                   ? terms_.mkTerm(LT, {terms_.mkTerm(MULT, {unknown(), unknown()}), number()})
                   : terms_.mkTerm(LT, {unknown(), random_.below(2) == 0 ? number() : unknown()});
      case Atoms::Records:
        return random_.below(4) == 0 ? terms_.mkTerm(DISTINCT, {call(), call(), call()})
                                     : field(1).eqTerm(field(1));
      case Atoms::Floats:
        return terms_.mkTerm(random_.pick<Kind>({FLOATINGPOINT_LT, EQUAL}),
                             {terms_.mkTerm(FLOATINGPOINT_MIN, {unknown(), unknown()}), unknown()});
      case Atoms::Words: return terms_.mkTerm(BITVECTOR_ULT, {sum(), unknown()});
      default:
        return terms_.mkTerm(
            BITVECTOR_SLT,
            {terms_.mkTerm(SELECT, {terms_.mkTerm(STORE, {array_, unknown(), sum()}), unknown()}), call()});
    }
  }

  TermManager& terms_;
  RandomFormulas random_;
  Atoms kind_;
  Term function_;
  Term array_;
  std::vector<Term> unknowns_;
  std::vector<Term> atoms_;
};

class JobsTest : public testing::Test {
 protected:
  JobsTest() { solver.setOption("jobs", "4"); }

  static Result aloneOn(TermManager& terms, const std::vector<Term>& formulas) {
    Solver alone(terms);
    for (const Term& formula : formulas) alone.assertFormula(formula);
    return alone.checkSat();
  }

  void expectStopsAndRecovers(UnknownExplanation reason, const std::function<void()>& lift) {
    solver.push();
    assertPigeons(solver, 13);
    EXPECT_EQ(solver.checkSat().getUnknownExplanation(), reason);
    EXPECT_GE(count("jobs.threads"), 3);
    lift();
    solver.pop();
    assertPigeons(solver, 5);
    EXPECT_TRUE(solver.checkSat().isUnsat());
  }

  std::uint64_t count(const char* name) const { return solver.getStatistics().at(name); }

  TermManager terms;
  Solver solver{terms};
};

class TradeTest : public JobsTest, public testing::WithParamInterface<int> {};

/// A wrong clause from a peer would most likely exclude the few models of the last satisfiable prefix. Six
/// jobs have all styles among them. Who trades with whom depends on timing, so it goes on until enough
/// clauses were received.
TEST_P(TradeTest, KeepsTheLastModels) {
  solver.setOption("frequent-maintenance", "true");
  solver.setOption("bv-sat-solver", "core");
  solver.setOption("jobs", "6");
  for (unsigned seed = 0; seed < seedCount(2) || count("jobs.received-clauses") < 50; ++seed) {
    ASSERT_LT(seed, seedCount(200));
    const auto all = Clauses(terms, static_cast<Atoms>(GetParam()), seed).draw(400);
    const auto prefix = [&](const Term& last) { return std::vector(all.data(), &last + 1); };
    const auto firstUnsat = std::ranges::partition_point(
        all, [&](const Term& last) { return aloneOn(terms, prefix(last)).isSat(); });
    ASSERT_NE(firstUnsat, all.end());
    for (const auto last : {firstUnsat - 1, firstUnsat}) {
      solver.resetAssertions();
      for (const Term& clause : prefix(*last)) solver.assertFormula(clause);
      EXPECT_EQ(solver.checkSat().toString(), last == firstUnsat ? "unsat" : "sat") << seed;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Atoms, TradeTest, testing::Range(0, static_cast<int>(Atoms::Count)));

TEST_F(JobsTest, CoresAndProofsComeFromWhoeverAnswers) {
  solver.setOption("frequent-maintenance", "true");
  solver.setOption("produce-unsat-cores", "true");
  for (unsigned seed = 0; seed < seedCount(6) || count("jobs.helper-answers") == 0; ++seed) {
    ASSERT_LT(seed, seedCount(200));
    solver.setOption("check-proofs", seed % 2 == 0 ? "true" : "false");
    Clauses clauses(terms, std::array{Atoms::Sums, Atoms::Functions, Atoms::Words}[seed % 3], seed);
    std::vector<Term> asserted;
    Result result;
    do {
      solver.push();
      for (const Term& clause : clauses.draw(40)) solver.assertFormula(asserted.emplace_back(clause));
      result = solver.checkSat();
      ASSERT_EQ(result.toString(), aloneOn(terms, asserted).toString()) << seed;
    } while (result.isSat());
    EXPECT_TRUE(aloneOn(terms, solver.getUnsatCore()).isUnsat()) << seed;
    solver.pop(solver.getNumLevels());
  }
}

TEST_F(JobsTest, ASmallCheckStartsNoThread) {
  assertPigeons(solver, 3);
  EXPECT_TRUE(solver.checkSat().isUnsat());
  EXPECT_EQ(count("jobs.threads"), 0);
}

TEST_F(JobsTest, ATimeLimitStopsAll) {
  solver.setOption("frequent-maintenance", "true");  // So that the threads start however slow the machine.
  solver.setOption("timeout", "200");
  expectStopsAndRecovers(UnknownExplanation::TIMEOUT, [&] { solver.setOption("timeout", "0"); });
}

TEST_F(JobsTest, AWorkLimitStopsAll) {
  solver.setOption("rlimit", "2000000");
  expectStopsAndRecovers(UnknownExplanation::RESOURCEOUT, [&] { solver.setOption("rlimit", "0"); });
}

TEST_F(JobsTest, AnInterruptStopsAll) {
  std::atomic<int> polls = 0;
  solver.setTerminator([&] { return ++polls < 0; });
  std::jthread watcher([&] {
    while (polls < 100 || !solver.interrupt()) std::this_thread::yield();
  });
  expectStopsAndRecovers(UnknownExplanation::INTERRUPTED, [&] { watcher.join(); });
}

TEST_F(JobsTest, TheTerminatorStaysInItsThreadAndMayMakeTerms) {
  int polls = 0;
  solver.setTerminator([&, caller = std::this_thread::get_id()] {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    for (int i = 0; i < 50; ++i) terms.mkConst(terms.getIntegerSort()).eqTerm(terms.mkInteger(i));
    return ++polls > 100;
  });
  expectStopsAndRecovers(UnknownExplanation::INTERRUPTED, [&] { solver.setTerminator({}); });
}

TEST_F(JobsTest, ATerminatorMayRunAnotherSolverWithJobs) {
  Solver inner(solver);
  inner.setOption("frequent-maintenance", "true");
  int polls = 0;
  solver.setTerminator(
      [&] { return inner.checkSatAssuming(terms.mkConst(terms.getBooleanSort())).isSat() && ++polls > 100; });
  expectStopsAndRecovers(UnknownExplanation::INTERRUPTED, [&] { solver.setTerminator({}); });
}

TEST_F(JobsTest, APluginGetsOneJob) {
  precedence::declareOrder(solver, terms.mkUninterpretedSort("Event"));
  solver.setOption("rlimit", "2000000");
  assertPigeons(solver, 13);
  EXPECT_TRUE(solver.checkSat().isUnknown());
  EXPECT_EQ(count("jobs.threads"), 0);
}

}  // namespace
}  // namespace tollens
