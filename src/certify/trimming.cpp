// Backward checking, as in Heule, Hunt and Wetzler's DRAT-trim, but among the antecedents of each clause.
#include "certify/trimming.hpp"

#include <algorithm>

namespace tollens::internal::certify {
namespace {

constexpr StepId kNever = UINT32_MAX;

/// A literal here is a code of the log.
class Trimmer {
 public:
  Trimmer(const ProofLog& log, Budget& budget)
      : log_(log), budget_(budget), unitOf_(2 * log.atoms.size(), kNever), states_(unitOf_.size()) {
    budget.spend(log.refutation);
    for (StepId id = log.refutation; id-- > 0;) {
      if (log.literals(id).size() == 1) unitOf_[log.literals(id)[0]] = id;
    }
  }

  std::vector<StepId> premisesOf(StepId id) {
    step_ = id;
    std::vector<StepId> premises;
    const auto literals = log_.literals(id);
    const auto proved =
        std::ranges::find_if(literals, [&](std::uint32_t code) { return unitOf_[code] < id; });
    if (proved != literals.end()) return {unitOf_[*proved]};
    for (const std::uint32_t code : literals) assign(code ^ 1, kNever);
    if (const StepId conflict = findConflict(); conflict != kNever) premises = reasonsFor(conflict);
    for (const auto& [code, reason] : trail_) states_[code] = State::Open;
    trail_.clear();
    return premises;
  }

 private:
  enum class State : std::uint8_t { Open, True, Used };

  void assign(std::uint32_t code, StepId reason) {
    states_[code] = State::True;
    trail_.emplace_back(code, reason);
  }

  /// An earlier unit is assigned when it is first asked for.
  bool isFalse(std::uint32_t code) {
    if (states_[code ^ 1] == State::Open && unitOf_[code ^ 1] < step_) assign(code ^ 1, unitOf_[code ^ 1]);
    return states_[code ^ 1] != State::Open;
  }

  /// Analysis lists its antecedents backwards and minimisation forwards, so a few sweeps to and fro suffice.
  StepId findConflict() {
    waiting_.assign(log_.antecedents(step_).rbegin(), log_.antecedents(step_).rend());
    for (std::size_t before = SIZE_MAX; waiting_.size() < before; std::ranges::reverse(waiting_)) {
      before = waiting_.size();
      std::size_t kept = 0;
      for (const StepId id : waiting_) {
        const auto literals = log_.literals(id);
        budget_.spend(2 + literals.size());
        const auto open = std::ranges::find_if(literals, [&](std::uint32_t code) { return !isFalse(code); });
        if (open == literals.end()) return id;
        if (!std::all_of(open, literals.end(),
                         [&](std::uint32_t code) { return code == *open || isFalse(code); })) {
          waiting_[kept++] = id;
        } else if (states_[*open] == State::Open) {
          assign(*open, id);
        }
      }
      waiting_.resize(kept);
    }
    return kNever;
  }

  std::vector<StepId> reasonsFor(StepId conflict) {
    std::vector<StepId> reasons;
    const auto use = [&](StepId id) {
      reasons.push_back(id);
      for (const std::uint32_t code : log_.literals(id)) {
        if (states_[code ^ 1] == State::True) states_[code ^ 1] = State::Used;
      }
    };
    use(conflict);
    for (auto entry = trail_.rbegin(); entry != trail_.rend(); ++entry) {
      if (states_[entry->first] == State::Used && entry->second != kNever) use(entry->second);
    }
    std::ranges::reverse(reasons);
    return reasons;
  }

  const ProofLog& log_;
  Budget& budget_;
  StepId step_ = 0;
  std::vector<StepId> unitOf_;  ///< The first step that concludes a literal alone.
  std::vector<State> states_;
  std::vector<std::pair<std::uint32_t, StepId>> trail_;
  std::vector<StepId> waiting_;
};

}  // namespace

std::vector<NeededStep> trim(const ProofLog& log, Budget& budget) {
  Trimmer trimmer(log, budget);
  std::vector<NeededStep> steps;
  std::vector<bool> isNeeded(log.refutation + 1);
  isNeeded.back() = true;
  for (StepId id = log.refutation + 1; id-- > 0;) {
    if (!isNeeded[id]) continue;
    steps.push_back(
        {id, log.inference(id) == Inference::Resolution ? trimmer.premisesOf(id) : std::vector<StepId>{}});
    for (const StepId premise : steps.back().premises) isNeeded[premise] = true;
  }
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace tollens::internal::certify
