// An incremental solver for the questions that a service asks.
#pragma once

#include "solver/checked_model.hpp"
#include "solver/scheduler.hpp"

namespace tollens::internal {

/// It works on the asker's store, which must not be swept meanwhile, and on the asker's budget. When that is
/// exhausted it throws BudgetExhausted, and must be dropped.
class Prober {
 public:
  static constexpr std::uint64_t kAnyWork = std::uint64_t{1} << 62;

  Prober(TermStore& store, Environment& environment);

  void add(Term formula);
  void push() { stack_.push(1); }
  void pop();

  /// Unknown after that much work, or if the search gives up. Sat only if the model passes the check that a
  /// user's would.
  Answer check(Terms assumptions = {}, std::uint64_t work = kAnyWork);
  /// After Unsat: the positions of the assumptions that it used, in order.
  const std::vector<std::size_t>& core() const { return core_; }

  // After Sat, until the next Sat.
  Model& model() { return model_; }
  Term valueOf(Term term) { return evaluator_.evaluate(term); }
  bool holds(Term formula) { return valueOf(formula) == kTrue; }

 private:
  bool hasModelOf(Terms assumptions);

  TermStore& store_;
  Environment& environment_;
  AssertionStack stack_;
  std::vector<PluginSpec> noPlugins_;
  Scheduler scheduler_;
  Model model_;
  Evaluator evaluator_;
  std::vector<std::size_t> core_;
};

/// Of their conjunction, by a search of its own.
Answer decideAlone(TermStore& store, Environment& environment, Terms formulas,
                   std::uint64_t work = Prober::kAnyWork);

/// Sat if the formula is equivalent to none of the others. The work is for each of them.
Answer differsFromEach(TermStore& store, Environment& environment, Term formula, Terms others,
                       std::uint64_t work = Prober::kAnyWork);

}  // namespace tollens::internal
