#include <gtest/gtest.h>

#include <set>

#include "sat/core.hpp"

namespace tollens::internal::sat {
namespace {

using Clauses = std::vector<std::vector<Lit>>;

bool satisfiable(const Clauses& clauses, Lits units, Var variables) {
  for (std::uint32_t bits = 0; bits < 1U << variables; ++bits) {
    const auto isTrue = [&](Lit lit) { return ((bits >> lit.var() & 1) != 0) != lit.negated(); };
    const auto holds = [&](const std::vector<Lit>& clause) { return std::ranges::any_of(clause, isTrue); };
    if (std::ranges::all_of(units, isTrue) && std::ranges::all_of(clauses, holds)) return true;
  }
  return false;
}

/// Whether unit propagation on a step's antecedents and on `known` refutes the step's negation.
bool followsByPropagation(const ProofLog& log, StepId step, std::set<std::uint32_t> known) {
  for (const std::uint32_t code : log.literals(step)) {
    if (known.contains(code)) return true;
    known.insert(code ^ 1);
  }
  for (std::size_t size = 0; std::exchange(size, known.size()) != known.size() || size == 0;) {
    for (const StepId antecedent : log.antecedents(step)) {
      std::set<std::uint32_t> open;
      for (const std::uint32_t code : log.literals(antecedent)) {
        if (!known.contains(code ^ 1)) open.insert(code);
      }
      if (open.empty()) return true;
      if (open.size() == 1) known.insert(*open.begin());
    }
    if (known.empty()) break;
  }
  return false;
}

void expectValidHints(const ProofLog& log) {
  std::set<std::uint32_t> units;
  for (StepId step = 0; step < log.size(); ++step) {
    if (log.inference(step) == Inference::Resolution) {
      ASSERT_TRUE(followsByPropagation(log, step, units)) << step;
    }
    if (log.literals(step).size() == 1) units.insert(log.literals(step)[0]);
  }
}

/// A theory that reveals its clauses only when a full assignment violates one.
struct LateClauses : Propagator {
  bool finalCheck() override {
    bool allHold = true;
    for (const auto& clause : hidden) {
      if (std::ranges::any_of(clause, [&](Lit lit) { return core->value(lit) == Truth::True; })) continue;
      core->addClause(clause, Inference::Ackermann);
      allHold = false;
    }
    return allHold;
  }

  Core* core = nullptr;
  Clauses hidden;
};

class RandomSession {
 public:
  RandomSession(Environment& environment, std::uint64_t seed)
      : random_(seed), core_(theory_, environment, {}, &log_) {
    theory_.core = &core_;
    for (Var var = 0; var < 8; ++var) core_.addVariable(var < kTheoryVariables);
    for (int i = 0; i < 4; ++i) theory_.hidden.push_back(literals(3, kTheoryVariables));
    clauses_ = theory_.hidden;
  }

  void step() {
    const std::uint32_t choice = random_.below(10);
    if (choice < 4) {
      addClauses();
    } else if (choice == 4 && scopes_.size() < 3) {
      scopes_.push_back(clauses_.size());
      core_.pushScope();
      core_.addVariable();
    } else if (choice == 5 && !scopes_.empty()) {
      clauses_.resize(scopes_.back());
      scopes_.pop_back();
      core_.popScope();
    } else {
      check(literals(random_.below(4), core_.variables()));
    }
  }

 private:
  static constexpr Var kTheoryVariables = 4;

  std::vector<Lit> literals(std::size_t count, Var below) {
    std::vector<Lit> drawn(count);
    for (Lit& lit : drawn) lit = {random_.below(2 * below)};
    return drawn;
  }

  void addClauses() {
    for (int i = 0; i < 5; ++i) {
      clauses_.push_back(literals(random_.below(8) == 0 ? 2 : 3, core_.variables()));
      core_.addClause(clauses_.back(), Inference::Assertion);
    }
  }

  void check(const std::vector<Lit>& assumptions) {
    const Status status = core_.solve(assumptions, UINT64_MAX);
    ASSERT_EQ(status == Status::Sat, satisfiable(clauses_, assumptions, core_.variables()));
    const auto inModel = [&](Lit lit) { return core_.modelValue(lit); };
    if (status == Status::Sat) {
      for (const auto& clause : clauses_) ASSERT_TRUE(std::ranges::any_of(clause, inModel));
      ASSERT_TRUE(std::ranges::all_of(assumptions, inModel));
    } else {
      for (const Lit lit : core_.failedAssumptions()) ASSERT_GT(std::ranges::count(assumptions, lit), 0);
      ASSERT_FALSE(satisfiable(clauses_, core_.failedAssumptions(), core_.variables()));
      expectValidHints(log_);
    }
  }

  Random random_;
  ProofLog log_;
  LateClauses theory_;
  Core core_;
  Clauses clauses_;
  std::vector<std::size_t> scopes_;
};

TEST(SatCore, AgreesWithBruteForceUnderScopesAssumptionsAndLateClauses) {
  Environment environment;
  environment.options.frequentMaintenance = true;
  for (std::uint64_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
    RandomSession session(environment, seed);
    for (int i = 0; i < 25; ++i) session.step();
  }
  for (const Counter reached :
       {Counter::EliminatedVariables, Counter::RestoredVariables, Counter::SubsumedClauses,
        Counter::StrengthenedClauses, Counter::Reductions}) {
    EXPECT_GT(environment.statistics[reached], 0);
  }
}

TEST(SatCore, PausesResumesAndLogsARefutationOfThePigeonholePrinciple) {
  constexpr Var kHoles = 6;
  Environment environment;
  environment.options.frequentMaintenance = true;
  Propagator none;
  ProofLog log;
  Core core(none, environment, {}, &log);
  for (Var pigeon = 0; pigeon <= kHoles; ++pigeon) {
    std::vector<Lit> somewhere;
    for (Var hole = 0; hole < kHoles; ++hole) {
      somewhere.push_back(Lit::of(core.addVariable()));
      for (Var other = 0; other < pigeon; ++other) {
        core.addClause(std::array{~somewhere.back(), ~Lit::of(other * kHoles + hole)}, Inference::Assertion);
      }
    }
    core.addClause(somewhere, Inference::Assertion);
  }
  int pauses = 0;
  Status status = Status::Paused;
  while ((status = core.solve({}, environment.budget.work() + 20'000)) == Status::Paused) ++pauses;
  EXPECT_EQ(status, Status::Unsat);
  EXPECT_GT(pauses, 1);
  EXPECT_TRUE(log.literals(log.size() - 1).empty());
  expectValidHints(log);
}

}  // namespace
}  // namespace tollens::internal::sat
