#include "service/explain/trials.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <numeric>

namespace tollens::internal {

Trials::Trials(Solver& solver, std::vector<Term> formulas, std::size_t fixed)
    : solver_(solver),
      budget_(solver.environment().budget),
      hold_(solver.store()),
      run_(budget_, {}),
      formulas_(std::move(formulas)),
      fixed_(fixed),
      options_(solver.options()) {
  options_.produceUnsatCores = options_.minimalUnsatCores = options_.produceProofs = false;
  options_.produceDifficulty = options_.produceLearnedLiterals = false;
}

Subset Trials::whole() const {
  Subset all(formulas_.size() - fixed_);
  std::iota(all.begin(), all.end(), fixed_);
  return all;
}

Trials::Outcome Trials::run(const Subset& subset, Options options) {
  // Covers the assertions and the solver itself, so that many small trials add up.
  constexpr std::uint64_t kWorkPerTrial = 100'000;
  const std::unique_ptr<Solver> twin = solver_.emptyTwin(std::move(options));
  Budget& budget = twin->environment().budget;
  budget.setTerminator(this);
  for (const Term formula : Terms(formulas_).first(fixed_)) twin->assertFormula(formula, false);
  for (const std::size_t position : subset) twin->assertFormula(formulas_[position], true);
  Outcome outcome{.verdict = twin->check({}), .work = budget.work(), .core = subset};
  budget_.charge(kWorkPerTrial + outcome.work);
  if (outcome.isUnsat() && twin->options().produceUnsatCores) {
    const std::vector<Term> core = twin->unsatCore();
    boost::unordered_flat_set<Term> unlisted(core.begin(), core.end());
    std::erase_if(outcome.core,
                  [&](std::size_t position) { return unlisted.erase(formulas_[position]) == 0; });
  }
  outcome.difficulty.resize(twin->options().produceDifficulty ? formulas_.size() : 0);
  for (std::size_t i = 0; i < subset.size() && !outcome.difficulty.empty(); ++i)
    outcome.difficulty[subset[i]] = twin->profile().difficulty[fixed_ + i];
  return outcome;
}

bool hitLimit(const Verdict& verdict) {
  using enum UnknownExplanation;
  return verdict.answer == Answer::Unknown &&
         (verdict.reason == TIMEOUT || verdict.reason == RESOURCEOUT || verdict.reason == MEMOUT);
}

/// `kept` has the last members, which were tried and had to stay.
bool dropRuns(Subset& subset, std::size_t run, const Property& holds, const std::function<bool()>& mayGoOn) {
  for (run = std::max<std::size_t>(run, 1); run > 0; run /= 2) {
    for (boost::unordered_flat_set<std::size_t> kept;;) {
      const auto end =
          std::ranges::find_if(subset, [&](std::size_t member) { return kept.contains(member); });
      if (end == subset.begin()) break;
      if (!mayGoOn()) return false;
      const auto begin = end - std::min(static_cast<std::ptrdiff_t>(run), end - subset.begin());
      Subset rest(subset.begin(), begin);
      rest.insert(rest.end(), end, subset.end());
      if (holds(rest)) {
        subset = std::move(rest);
      } else {
        kept.insert(begin, end);
      }
    }
  }
  return true;
}

}  // namespace tollens::internal
