// A subset of a quantified problem may never be decided, so unlike `minimal-unsat-cores` each trial has a
// limit.
#include <algorithm>

#include "service/explain/causes.hpp"

namespace tollens::internal {
namespace {

/// A trial gets so many times the work of the first refutation.
constexpr std::uint64_t kTrialFactor = 8;
// In ticks, of which some 200 million take a second.
constexpr std::uint64_t kLeastTrial = 20'000'000;
constexpr std::uint64_t kLeastForAxioms = 200'000'000;
constexpr std::uint64_t kLeastInAll = 2'000'000'000;

class CoreSearch {
 public:
  CoreSearch(Trials& trials, std::uint64_t work)
      : trials_(trials),
        share_(kTrialFactor * work),
        end_(trials.work() + std::max(kLeastInAll, 4 * share_)) {}

  MinimalCore run(Subset subset, std::size_t firstGoal) {
    const Subset all = subset;
    // Tracking weakens the preprocessing, which some problems cannot do without.
    tracks_ = refutes(subset, kLeastTrial);
    if (Subset axioms(all.begin(), std::ranges::lower_bound(all, firstGoal));
        !axioms.empty() && !subset.empty() && subset.back() >= firstGoal && refutes(axioms, kLeastForAxioms))
      subset = std::move(axioms);
    const auto holds = [&](Subset& rest) { return refutes(rest, kLeastTrial); };
    const auto mayGoOn = [&] { return trials_.work() < end_ && !trials_.wasInterrupted(); };
    if (!tracks_) dropRuns(subset, subset.size() / 2, holds, mayGoOn);
    wasUndecided_ = false;
    const bool isDone = dropRuns(subset, 1, holds, mayGoOn);
    return {std::move(subset), isDone && !wasUndecided_};
  }

 private:
  /// Then the subset becomes its core.
  bool refutes(Subset& subset, std::uint64_t leastWork) {
    Options options = trials_.options();
    options.rlimit = std::max(share_, leastWork);
    options.produceUnsatCores = tracks_;
    Trials::Outcome outcome = trials_.run(subset, std::move(options));
    wasUndecided_ |= outcome.verdict.answer == Answer::Unknown;
    subset = std::move(outcome.core);
    return outcome.isUnsat();
  }

  Trials& trials_;
  std::uint64_t share_;
  std::uint64_t end_;
  bool tracks_ = true;
  bool wasUndecided_ = false;
};

}  // namespace

MinimalCore findMinimalCore(Trials& trials, Subset refuted, std::size_t firstGoal, std::uint64_t work) {
  std::ranges::sort(refuted);
  return CoreSearch(trials, work).run(std::move(refuted), firstGoal);
}

}  // namespace tollens::internal
