#include "solver/scheduler.hpp"

#include <utility>

#include "base/system.hpp"
#include "egraph/theory.hpp"
#include "solver/race.hpp"
#include "term/locking.hpp"

namespace tollens::internal {
namespace {

/// Less garbage than this many terms is never worth a new engine.
constexpr std::size_t kTolerableGarbage = 20'000;

/// Helpers would wait for ever for a lock that the caller holds.
std::uint32_t jobsFor(const Options& options) {
  if (holdsStoreLock()) return 1;
  return options.jobs == 0 ? availableCores() : static_cast<std::uint32_t>(options.jobs);
}

Engine* reporterOf(const Race* race, const Rota* rota) {
  if (race != nullptr && race->winner() != nullptr) return race->winner();
  return rota != nullptr ? rota->reporter() : nullptr;
}

}  // namespace

Scheduler::Scheduler(TermStore& store, Environment& environment, const AssertionStack& stack,
                     const std::vector<PluginSpec>& plugins)
    : store_(store), environment_(environment), stack_(stack), plugins_(plugins) {}

Scheduler::~Scheduler() = default;

Answer Scheduler::solve(std::span<const Hypothesis> hypotheses, std::uint64_t workLimit) {
  const bool repeated = std::exchange(checkedBefore_, true);
  while (true) {
    try {
      return runJobs(hypotheses, repeated, workLimit);
    } catch (const OutsideFragment&) {  // A general engine never throws it.
      incrementalLeftFragment_ = true;
      dropEngines();
    } catch (const BudgetExhausted&) {
      throw;
    } catch (...) {
      dropEngines();
      throw;
    }
  }
}

Answer Scheduler::runJobs(std::span<const Hypothesis> hypotheses, bool repeated, std::uint64_t workLimit) {
  endCheck();
  const bool hasAssumptions = !std::ranges::all_of(hypotheses, &Hypothesis::tracked);
  std::uint32_t traits = stack_.traits();
  for (const Hypothesis& hypothesis : hypotheses) traits |= store_.traits(hypothesis.formula);
  const bool hasQuantifiers = (traits & kNeedsInstances) != 0;
  const bool isUnfit = incremental_ && (hasQuantifiers ? !incremental_->instantiates()
                                                       : incremental_->instantiates() && !plugins_.empty());
  if (isUnfit || (incremental_ && incremental_->isCluttered())) dropIncremental();
  if (incremental_) incremental_->startCheck();
  Strategy strategy = chooseStrategy({.moreChecksLikely = repeated || hasAssumptions || stack_.level() > 0,
                                      .incrementalLeftFragment = incrementalLeftFragment_,
                                      .traits = traits,
                                      .terms = incremental_ ? incremental_->size() : 0,
                                      .lastCheck = std::exchange(lastCheck_, 0),
                                      .jobs = jobsFor(environment_.options),
                                      .plugins = plugins_.empty() ? nullptr : &plugins_},
                                     environment_.options);
  const Query query{store_, stack_, hypotheses, environment_.options.produceUnsatCores};
  const Rota::CatchUp incremental = [&](const Configuration& configuration) -> Engine& {
    return catchUp(configuration, query);
  };
  if (strategy.size() > 1)
    race_ = std::make_unique<Race>(environment_, query, Strategy(strategy.begin() + 1, strategy.end()),
                                   workLimit);
  rota_ = std::make_unique<Rota>(environment_, std::move(strategy[0]), race_ ? &race_->exchange() : nullptr);
  const std::uint64_t start = environment_.budget.work();
  const Answer answer = race_ ? race_->run(*rota_, incremental) : rota_->run(query, workLimit, incremental);
  if (race_ && race_->ownJobThrew()) dropIncremental();
  if (answer != Answer::Unknown)
    answerer_ = race_ && race_->winner() != nullptr ? race_->winner() : &rota_->answerer();
  if (incremental_ && answerer_ == incremental_.get()) lastCheck_ = environment_.budget.work() - start;
  return answer;
}

std::vector<Instances> Scheduler::instances() {
  Engine* const reporter = reporterOf(race_.get(), rota_.get());
  return reporter != nullptr ? reporter->instances() : std::vector<Instances>{};
}

void Scheduler::report(Report& report) {
  if (incremental_ && added_ == stack_.size()) incremental_->report(report);
  if (rota_) rota_->report(report);
}

void Scheduler::retireEngines() {
  const Engine* const reporter = reporterOf(race_.get(), rota_.get());
  if (reporter == nullptr || !reporter->instantiates()) return dropEngines();
  if (reporter == incremental_.get()) retired_ = std::move(incremental_);
  answerer_ = nullptr;
  dropIncremental();
}

void Scheduler::endCheck() {
  answerer_ = nullptr;
  rota_.reset();
  race_.reset();
  retired_.reset();
}

void Scheduler::followPop() {
  endCheck();
  if (!incremental_) return;
  added_ = std::min(added_, stack_.size());
  for (; !scopeLevels_.empty() && scopeLevels_.back() > stack_.level(); scopeLevels_.pop_back()) {
    incremental_->popScope();
  }
  const std::size_t tolerable = environment_.options.frequentMaintenance ? 200 : kTolerableGarbage;
  const std::size_t garbage = incremental_->garbage();
  if (garbage > tolerable && 2 * garbage > incremental_->size()) dropEngines();
}

void Scheduler::dropEngines() {
  endCheck();
  dropIncremental();
}

void Scheduler::dropIncremental() {
  incremental_.reset();
  scopeLevels_.clear();
  added_ = 0;
  lastCheck_ = 0;
}

/// A level gets a scope only when it has an assertion, or assumptions whose encoding should go with it.
/// All levels are arranged at once, since the later ones may break the ties of the earlier.
Engine& Scheduler::catchUp(const Configuration& configuration, const Query& query) {
  if (!incremental_) incremental_ = std::make_unique<Engine>(store_, environment_, configuration);
  const std::vector<Assertion> arranged =
      added_ < stack_.size() ? query.arrangedFor(*incremental_, added_) : std::vector<Assertion>{};
  for (auto first = arranged.begin(); added_ < stack_.size();) {
    const auto end = std::ranges::upper_bound(first, arranged.end(), first->level, {}, &Assertion::level);
    openScopeFor(first->level);
    added_ += end - first;
    incremental_->add({std::exchange(first, end), end});
  }
  if (!std::ranges::all_of(query.hypotheses, &Hypothesis::tracked)) openScopeFor(stack_.level());
  return *incremental_;
}

void Scheduler::openScopeFor(std::uint64_t level) {
  if (level == (scopeLevels_.empty() ? 0 : scopeLevels_.back())) return;
  scopeLevels_.push_back(level);
  incremental_->pushScope();
}

}  // namespace tollens::internal
