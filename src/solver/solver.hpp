// The solver behind the public API: its state, its checks, and what may be asked after one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/checked_model.hpp"
#include "solver/scheduler.hpp"

namespace tollens::internal {

struct Verdict {
  Answer answer = Answer::Unknown;
  UnknownExplanation reason = UnknownExplanation::UNKNOWN_REASON;
};

/// The names that the option `disable` accepts.
std::vector<std::string_view> optionalTechniques();

/// All terms belong to the user's store. Misuse throws ApiException, and changes nothing.
class Solver {
 public:
  explicit Solver(TermStore& store);

  void setOption(std::string_view name, std::string_view value);
  const Options& options() const { return environment_.options; }

  /// An assertion that is not `trackable` is in no core, and is taken for granted by all.
  void assertFormula(Term formula, bool trackable);
  void push(std::uint64_t count);
  void pop(std::uint64_t count);
  void resetAssertions();
  const AssertionStack& stack() const { return stack_; }

  Verdict check(Terms assumptions);
  /// From any thread. Whether there was something to stop.
  bool interrupt() { return environment_.budget.interrupt(); }

  Term valueOf(Term term);
  std::vector<Term> domainOf(Sort sort);
  /// The tracked assertions and the assumptions that together with the untracked assertions are refuted.
  std::vector<Term> unsatCore();
  std::vector<Term> unsatAssumptions();
  /// Throws unless the last check gave `answer`, and the assertions are still the same.
  void requireAnswer(Answer answer, std::string_view wanted) const;

  Term simplify(Term term);
  std::vector<std::pair<std::string, std::uint64_t>> statistics() const;

 private:
  template <class Task>
  std::optional<UnknownExplanation> withinLimits(std::uint64_t work, Task task);
  template <class Task>
  void finishOrReject(std::string_view what, std::uint64_t work, Task task);

  void requireSupported(Term term) const;
  void requireFormula(Term term) const;
  std::vector<Hypothesis> trackedAssertions() const;
  Verdict decide(const std::vector<Hypothesis>& hypotheses);
  const std::vector<Hypothesis>& core();
  void minimizeCore();

  TermStore& store_;
  Environment environment_;
  AssertionStack stack_;
  Scheduler scheduler_;
  CheckedModel model_;
  PinnedTerms assumptions_;
  std::optional<Answer> answer_;  ///< Of the last check, while it stands.
  std::vector<Hypothesis> core_;
  bool coreIsMinimal_ = false;
};

}  // namespace tollens::internal
