// What a check tells beside its answer: its profile, and the literals that it learned.
#include <boost/unordered/unordered_flat_map.hpp>

#include "base/format.hpp"
#include "solver/solver.hpp"

namespace tollens::internal {

/// The engines report at once, since a limit may be the end of them; but after the verdict, which the time
/// that this takes must not change.
Verdict Solver::decideAndReport(const std::vector<Hypothesis>& hypotheses) {
  try {
    Verdict verdict = decide(hypotheses);
    fillReport();
    return verdict;
  } catch (const BudgetExhausted&) {
    fillReport();
    throw;
  }
}

/// Of equal formulas, the first stands for all.
void Solver::fillReport() {
  if (!report_) return;
  boost::unordered_flat_map<Term, std::size_t> positions;
  std::size_t count = 0;
  for (const Written& assertion : written_) positions.emplace(assertion.meaning, count++);
  for (const Term assumption : assumptions_.terms()) positions.emplace(assumption, count++);
  report_->profile.difficulty.resize(count);
  report_->positionOf = [this, positions = std::move(positions)](Term formula) {
    const auto found = positions.find(schemas_.originsOf({&formula, 1})[0]);
    return found != positions.end() ? std::optional(found->second) : std::nullopt;
  };
  scheduler_.report(*report_);
}

Solver::LastCheck Solver::lastCheck(std::string_view wanted) const {
  if (!verdict_) requireAnswer(Answer::Unknown, wanted);
  return {*verdict_, work_, writtenAssumptions_.terms()};
}

const Profile& Solver::profile() const {
  if (!options().produceDifficulty) reject("there is no profile: set produce-difficulty before the check");
  lastCheck("profile");
  return report_->profile;
}

std::vector<Term> Solver::learnedLiterals(modes::LearnedLitType type) const {
  if (!options().produceLearnedLiterals)
    reject("there is no list of learned literals: set produce-learned-literals before the check");
  lastCheck("list of learned literals");
  const auto needsMeaning = [&](Term formula) { return store_.has(formula, kNeedsMeaning); };
  if (heap_ || (stack_.traits() & kNeedsMeaning) != 0 ||
      std::ranges::any_of(writtenAssumptions_.terms(), needsMeaning))
    return {};  // They would speak of the symbols that stand for those.
  std::vector<Term> literals;
  for (std::size_t i = 0; i < report_->literals.terms().size(); ++i) {
    if (report_->literalTypes[i] == type) literals.push_back(report_->literals.terms()[i]);
  }
  return literals;
}

}  // namespace tollens::internal
