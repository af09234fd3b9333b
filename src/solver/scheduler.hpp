// Keeps the incremental engine in step with the assertion stack, and runs the jobs of each check.
#pragma once

#include <memory>
#include <vector>

#include "engine/plugin.hpp"
#include "solver/assertion_stack.hpp"

namespace tollens::internal {

class Race;
class Rota;
struct Query;

class Scheduler {
 public:
  Scheduler(TermStore& store, Environment& environment, const AssertionStack& stack,
            const std::vector<PluginSpec>& plugins);
  ~Scheduler();

  /// Unknown when the budget is exhausted, or its work reaches `workLimit`. After BudgetExhausted, call
  /// `retireEngines`.
  Answer solve(std::span<const Hypothesis> hypotheses, std::uint64_t workLimit = UINT64_MAX);
  /// The engine that gave the last Sat or Unsat. It lasts until the next call of any other method.
  Engine& answerer() const { return *answerer_; }

  /// Of that engine; without one, of the first in the schedule.
  std::vector<Instances> instances();
  /// On the last check, even after BudgetExhausted. It covers the engines of the calling thread.
  void report(Report& report);
  /// As that of the engine that last answered, while it lives.
  Term assignedTruthOf(Term formula) {
    return answerer_ != nullptr ? answerer_->assignedTruthOf(formula) : Term{};
  }

  /// To be called after the stack was popped.
  void followPop();
  /// Nothing is lost but what they learned: engines are rebuilt from the stack.
  void dropEngines();
  /// The same, but `instances` still has its answer.
  void retireEngines();
  /// For an emptied stack: the next check counts as the first.
  void reset() {
    dropEngines();
    checkedBefore_ = incrementalLeftFragment_ = false;
  }

 private:
  Answer runJobs(std::span<const Hypothesis> hypotheses, bool repeated, std::uint64_t workLimit);
  void endCheck();
  Engine& catchUp(const Configuration& configuration, const Query& query);
  void dropIncremental();
  void openScopeFor(std::uint64_t level);

  TermStore& store_;
  Environment& environment_;
  const AssertionStack& stack_;
  const std::vector<PluginSpec>& plugins_;
  bool checkedBefore_ = false;
  bool incrementalLeftFragment_ = false;

  std::unique_ptr<Engine> incremental_;
  std::size_t added_ = 0;                   ///< The assertions that `incremental_` has.
  std::vector<std::uint64_t> scopeLevels_;  ///< The level of each of its scopes.
  std::uint64_t lastCheck_ = 0;             ///< Its work, if that engine answered it.

  // Of the last check.
  std::unique_ptr<Race> race_;  ///< Null with one job.
  std::unique_ptr<Rota> rota_;  ///< The calling thread's.
  Engine* answerer_ = nullptr;
  std::unique_ptr<Engine> retired_;  ///< The incremental engine, if `rota_` still refers to it.
};

}  // namespace tollens::internal
