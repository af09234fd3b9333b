// Experiments on the subsets of a problem.
#pragma once

#include "solver/solver.hpp"

namespace tollens::internal {

/// Positions among the formulas of a problem.
using Subset = std::vector<std::size_t>;

/// Each trial has a solver of its own, so the last answer of the user's stands. That one counts as busy
/// meanwhile, is charged for the work, and can be interrupted.
class Trials final : private Terminator {
 public:
  struct Outcome {
    Verdict verdict;
    std::uint64_t work = 0;
    Subset core;  ///< After Unsat. It is the whole subset unless cores were asked for.
    std::vector<std::uint64_t> difficulty;  ///< By position, if it was asked for.

    bool isUnsat() const { return verdict.answer == Answer::Unsat; }
  };

  /// The first `fixed` formulas take part in every trial.
  Trials(Solver& solver, std::vector<Term> formulas, std::size_t fixed = 0);

  /// Those of the user's solver, without what it was to produce.
  const Options& options() const { return options_; }
  /// The positions of all that are not fixed.
  Subset whole() const;
  Outcome run(const Subset& subset, Options options);

  std::uint64_t work() const { return budget_.work(); }
  bool wasInterrupted() { return budget_.exhaustedNow(); }

 private:
  bool shouldStop() noexcept override { return wasInterrupted(); }

  Solver& solver_;
  Budget& budget_;
  TermStore::Hold hold_;
  Budget::Run run_;
  std::vector<Term> formulas_;
  std::size_t fixed_;
  Options options_;
};

/// Whether it gave up for want of time, work or memory.
bool hitLimit(const Verdict& verdict);

/// Whether a subset still has some property. If so, it may also make the subset smaller, in the same order.
using Property = std::function<bool(Subset& subset)>;

/// Delta debugging (Zeller and Hildebrandt): drops runs of members, the last first, from the length `run`
/// down to one. Returns whether it got to the end before `mayGoOn` said no.
bool dropRuns(Subset& subset, std::size_t run, const Property& holds, const std::function<bool()>& mayGoOn);

}  // namespace tollens::internal
