// Why a check gave its answer, or none.
#include <algorithm>

#include "api/call_log.hpp"
#include "service/explain/causes.hpp"
#include "service/explain/relevant_values.hpp"

namespace tollens {
namespace {

using internal::Access;
using internal::Answer;
using internal::Manager;
using internal::Subset;
using internal::Trials;

std::vector<internal::Term> formulasOf(const internal::Solver& solver, internal::Terms assumptions) {
  std::vector<internal::Term> formulas;
  for (const auto& assertion : solver.assertions()) formulas.push_back(assertion.formula);
  formulas.insert(formulas.end(), assumptions.begin(), assumptions.end());
  return formulas;
}

std::size_t firstGoalOf(const internal::Solver& solver, bool hasAssumptions) {
  const auto& assertions = solver.assertions();
  if (hasAssumptions || assertions.empty()) return assertions.size();
  const std::uint64_t level = assertions.back().level;
  if (level == 0) {
    std::size_t last = assertions.size() - 1;
    while (last > 0 && solver.store().kind(assertions[last].formula) == Kind::FORALL) --last;
    return last;
  }
  return std::ranges::lower_bound(assertions, level, {}, &internal::Solver::Written::level) -
         assertions.begin();
}

void addCore(Trials& trials, Subset refuted, std::uint64_t work, Explanation& explanation) {
  internal::MinimalCore core = findMinimalCore(trials, std::move(refuted), explanation.firstGoal, work);
  explanation.core = std::move(core.members);
  explanation.coreIsMinimal = core.isMinimal;
}

/// After an interrupt, the work up to then stands for the limit.
void addTimeoutCore(Trials& trials, bool wasInterrupted, Explanation& explanation) {
  const Profile& profile = explanation.profile;
  internal::Options limits = trials.options();
  if (wasInterrupted) limits.rlimit = profile.work + 1;
  internal::TimeoutCore core = findTimeoutCore(trials, limits, profile.work, profile.difficulty);
  if (core.verdict.answer == Answer::Unsat)
    return addCore(trials, std::move(core.members), profile.work / 8, explanation);
  explanation.timeoutCore = std::move(core.members);
}

/// The goal comes first.
void addValues(Manager& manager, internal::Solver& solver, std::vector<internal::Term> formulas,
               Explanation& explanation) {
  const internal::TermStore::Hold hold(manager.store);
  std::ranges::rotate(formulas, formulas.begin() + static_cast<std::ptrdiff_t>(explanation.firstGoal));
  auto values = relevantValues(solver, formulas);
  if (solver.hasHeap()) values.emplace_back(solver.valueOfHeap(), internal::kTrue);
  for (const auto& [term, value] : values)
    explanation.values.emplace_back(Access::wrap<Term>(manager, term), Access::wrap<Term>(manager, value));
}

}  // namespace

Profile Solver::getProfile() const { return idle().profile(); }

std::map<Term, Term> Solver::getDifficulty() {
  const std::vector<std::uint64_t>& work = idle().profile().difficulty;
  Manager& manager = Access::managerOf(manager_);
  const auto formulas = formulasOf(*solver_, solver_->lastCheck("profile").assumptions);
  std::map<Term, Term> difficulty;
  for (std::size_t i = 0; i < work.size(); ++i) {
    if (work[i] > 0)
      difficulty.emplace(Access::wrap<Term>(manager, formulas[i]),
                         manager_.mkInteger(static_cast<std::int64_t>(work[i])));
  }
  if (log_) log_->write("get-difficulty");
  return difficulty;
}

std::vector<Term> Solver::getLearnedLiterals(modes::LearnedLitType type) {
  return Access::wrapAll<Term>(Access::managerOf(manager_), idle().learnedLiterals(type));
}

std::pair<Result, std::vector<Term>> Solver::getTimeoutCoreAssuming(const std::vector<Term>& assumptions) {
  Manager& manager = Access::managerOf(manager_);
  const std::vector<internal::Term> inner = Access::unwrapAll(manager, assumptions);
  for (const internal::Term assumption : inner) idle().requireFormula(assumption);
  const std::vector<internal::Term> formulas = formulasOf(idle(), inner);
  if (log_) log_->write("get-timeout-core-assuming (", inner, ")");
  Trials trials(*solver_, formulas, inner.empty() ? 0 : solver_->assertions().size());
  internal::Options limits = trials.options();
  if (limits.timeoutCoreTimeout != 0 && (limits.timeout == 0 || limits.timeout > limits.timeoutCoreTimeout))
    limits.timeout = limits.timeoutCoreTimeout;
  internal::Options profiling = limits;
  profiling.produceDifficulty = true;
  const Trials::Outcome first = trials.run(trials.whole(), profiling);
  internal::TimeoutCore core{first.verdict, first.isUnsat() ? first.core : Subset{}};
  if (hitLimit(first.verdict)) core = findTimeoutCore(trials, limits, first.work, first.difficulty);
  const bool isUnsat = core.verdict.answer == Answer::Unsat;
  if (isUnsat) core.members = findMinimalCore(trials, core.members, 0, first.work).members;
  std::vector<Term> members;
  for (const std::size_t position : core.members)
    members.push_back(Access::wrap<Term>(manager, formulas[position]));
  return {resultOf(isUnsat ? core.verdict : first.verdict), std::move(members)};
}

Explanation Solver::explain() {
  Manager& manager = Access::managerOf(manager_);
  const auto [verdict, work, assumptions] = idle().lastCheck("explanation");
  const std::vector<internal::Term> formulas = formulasOf(*solver_, assumptions);
  Explanation explanation{.result = resultOf(verdict),
                          .formulas = Access::wrapAll<Term>(manager, formulas),
                          .firstGoal = firstGoalOf(*solver_, !assumptions.empty())};
  if (verdict.answer == Answer::Unknown || solver_->options().produceDifficulty)
    explanation.profile = solver_->profile();
  if (verdict.answer == Answer::Sat) {
    addValues(manager, *solver_, formulas, explanation);
    return explanation;
  }
  if (verdict.answer == Answer::Unsat) solver_->requireAnswer(Answer::Unsat, "explanation");
  Trials trials(*solver_, formulas);
  const bool wasInterrupted = verdict.reason == UnknownExplanation::INTERRUPTED;
  if (verdict.answer == Answer::Unsat) addCore(trials, trials.whole(), work, explanation);
  if (hitLimit(verdict) || wasInterrupted) addTimeoutCore(trials, wasInterrupted, explanation);
  return explanation;
}

}  // namespace tollens
