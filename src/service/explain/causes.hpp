// Small subsets of a problem that account for its answer.
#pragma once

#include "service/explain/trials.hpp"

namespace tollens::internal {

struct MinimalCore {
  Subset members;
  bool isMinimal = false;  ///< Whether each member was shown to be needed.
};

/// Of a subset that took this much work to refute. It looks first for one within the axioms, which are the
/// formulas before `firstGoal`.
MinimalCore findMinimalCore(Trials& trials, Subset refuted, std::size_t firstGoal, std::uint64_t work);

struct TimeoutCore {
  Verdict verdict;  ///< On the members. If it is no unknown, it holds for the whole problem too.
  Subset members;
};

/// Of a problem that used up the `limits`, and this much work with them.
TimeoutCore findTimeoutCore(Trials& trials, const Options& limits, std::uint64_t work,
                            const std::vector<std::uint64_t>& difficulty);

}  // namespace tollens::internal
