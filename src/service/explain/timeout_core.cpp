// Each subset that still times out costs the whole limit to confirm. So the search runs under a fraction of
// the limit, and only its result gets all of it; if that is solved after all, it starts again with a larger
// fraction.
#include <algorithm>

#include "service/explain/causes.hpp"

namespace tollens::internal {
namespace {

constexpr std::uint64_t kDivisors[] = {32, 6, 1};
/// For the search under one fraction.
constexpr std::uint64_t kLimitsPerAttempt = 2;

class TimeoutSearch {
 public:
  TimeoutSearch(Trials& trials, const Options& limits, std::uint64_t work)
      : trials_(trials), limits_(limits), work_(work) {}

  /// The members come hardest first.
  TimeoutCore run(const Subset& whole) {
    for (const std::uint64_t divisor : kDivisors) {
      Options fraction = limits_;
      if (divisor > 1) fraction.rlimit = work_ / divisor + 1;
      Subset subset = reduce(whole, fraction);
      const bool stands = subset.size() == whole.size() || divisor == 1 || timesOut(subset, limits_);
      if (refuted_) return {{Answer::Unsat}, *refuted_};
      if (stands) return {{}, std::move(subset)};
    }
    return {{}, whole};
  }

 private:
  Subset reduce(Subset subset, const Options& limits) {
    const std::uint64_t end = trials_.work() + kLimitsPerAttempt * work_;
    const auto holds = [&](const Subset& part) { return timesOut(part, limits); };
    const auto mayGoOn = [&] { return trials_.work() < end && !refuted_ && !trials_.wasInterrupted(); };
    for (std::size_t size = 1; size < subset.size() && mayGoOn(); size *= 2) {
      if (holds({subset.begin(), subset.begin() + static_cast<std::ptrdiff_t>(size)})) subset.resize(size);
    }
    dropRuns(subset, subset.size() / 2, holds, mayGoOn);
    return subset;
  }

  bool timesOut(const Subset& subset, const Options& limits) {
    if (refuted_) return false;
    const Trials::Outcome outcome = trials_.run(subset, limits);
    if (outcome.isUnsat()) refuted_ = subset;
    return hitLimit(outcome.verdict);
  }

  Trials& trials_;
  const Options& limits_;
  std::uint64_t work_;
  std::optional<Subset> refuted_;
};

}  // namespace

TimeoutCore findTimeoutCore(Trials& trials, const Options& limits, std::uint64_t work,
                            const std::vector<std::uint64_t>& difficulty) {
  Subset whole = trials.whole();
  std::ranges::stable_sort(whole, std::greater{}, [&](std::size_t position) { return difficulty[position]; });
  TimeoutCore core = TimeoutSearch(trials, limits, work).run(whole);
  std::ranges::sort(core.members);
  return core;
}

}  // namespace tollens::internal
