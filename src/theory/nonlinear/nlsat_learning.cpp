// From conflicts to clauses, and their upkeep.
#include <algorithm>

#include "theory/nonlinear/nlsat.hpp"

namespace tollens::internal::nonlinear {
namespace {

using sat::Lit;
using sat::Truth;

constexpr std::uint64_t kRestartGap = 60;
constexpr std::size_t kLeastLearned = 300;
constexpr double kDecay = 0.95;

}  // namespace

/// Its first two literals are watched.
Nlsat::ClauseId Nlsat::addClause(Clause clause) {
  clauses_.push_back(std::move(clause));
  lastUses_.push_back(conflicts_);
  connect(clauses_.size() - 1);
  return clauses_.size() - 1;
}

void Nlsat::connect(ClauseId id) {
  const Clause& clause = clauses_[id];
  for (std::size_t i = 0; i < 2 && clause.size() > 1; ++i) watches_[clause[i].code].push_back(id);
  for (const Lit lit : clause) {
    if (!atoms_[lit.var()].constraint) continue;
    Stage& stage = stages_[stageOf(lit.var())];
    if (!std::exchange(atoms_[lit.var()].isListed, true)) stage.atoms.push_back(lit.var());
    if (stage.clauses.empty() || stage.clauses.back() != id) stage.clauses.push_back(id);
  }
}

/// The constraints behind a covering have no solution anywhere above a cell around the sample.
Nlsat::Clause Nlsat::explain(std::span<const Region* const> covering) {
  Clause clause;
  Signs common = algebra::kAnySign;
  const Constraint first = constraintOf({covering[0]->origins[0]});
  for (const Region* region : covering) {
    clause.push_back(~Lit{region->origins[0]});
    const Constraint constraint = constraintOf(~clause.back());
    if (constraint.polynomial == first.polynomial && constraint.root == Constraint::kNoRoot)
      common = common & constraint.signs;
  }
  if (common == algebra::kNoSign) return clause;
  for (const Constraint& constraint : cylinders_.cellAround(cylinders_.projectCovering(covering))) {
    const Lit lit = literalOf(constraint);
    clause.push_back(~lit);
    if (value(lit) != Truth::Unset) continue;
    Stage& stage = stages_[stageOf(lit.var())];
    Atom& atom = atoms_[lit.var()];
    atom.truth = lit.negated() ? Truth::False : Truth::True;
    atom.level = stage.level;
    atom.reason = kNoClause;
    stage.late.push_back(lit.var());
  }
  return clause;
}

/// Resolves until the current level has one literal left, or only evaluated ones. Those come first in the
/// result, and `atTop` is their number.
Nlsat::Clause Nlsat::analyze(const Clause& conflict, std::size_t& atTop) {
  Clause met;
  atTop = 0;
  const auto meet = [&](const Clause& clause) {
    budget_.charge(10 + 4 * clause.size());
    for (const Lit lit : clause) {
      Atom& atom = atoms_[lit.var()];
      if (atom.isSeen || atom.level == 0 || value(lit) == Truth::True) continue;
      atom.isSeen = true;
      met.push_back(lit);
      atTop += atom.level == level() ? 1 : 0;
      order_.bump(lit.var());
    }
  };
  meet(conflict);
  for (std::size_t i = trail_.size(); atTop > 1 && i > levelStarts_.back();) {
    Atom& atom = atoms_[trail_[--i].var()];
    if (!atom.isSeen || atom.reason == kNoClause) continue;
    atom.isSeen = false;
    --atTop;
    lastUses_[atom.reason] = conflicts_;
    meet(clauses_[atom.reason]);
  }
  const auto isImplied = [&](Lit lit) {
    const Atom& atom = atoms_[lit.var()];
    const auto isMet = [&](Lit other) {
      return atoms_[other.var()].isSeen || atoms_[other.var()].level == 0;
    };
    return atom.level < level() && atom.reason != kNoClause &&
           std::ranges::all_of(clauses_[atom.reason], isMet);
  };
  Clause learned;
  std::ranges::copy_if(met, std::back_inserter(learned),
                       [&](Lit lit) { return atoms_[lit.var()].isSeen && !isImplied(lit); });
  for (const Lit lit : met) atoms_[lit.var()].isSeen = false;
  std::ranges::stable_sort(learned, std::greater{}, [&](Lit lit) { return atoms_[lit.var()].level; });
  return learned;
}

/// If one value falsifies several literals, it is taken back and one of them is decided. A clause that was
/// false in that way as it stood, which `id` names, need not be learned again.
void Nlsat::resolve(const Clause& conflict, ClauseId id) {
  const auto levelOf = [&](Lit lit) { return atoms_[lit.var()].level; };
  const std::uint32_t top = levelOf(std::ranges::max(conflict, {}, levelOf));
  if ((isRefuted_ = top == 0)) return;
  backtrack(top);
  const auto hasReason = [&](Lit lit) {
    return levelOf(lit) == top && atoms_[lit.var()].reason != kNoClause;
  };
  std::size_t atTop = 0;
  Clause learned = analyze(conflict, atTop);
  const bool isKnown = id != kNoClause && atTop > 1 && std::ranges::none_of(conflict, hasReason);
  if (id != kNoClause) lastUses_[id] = conflicts_;
  const Lit first = learned[0];
  backtrack(atTop > 1 ? top - 1 : learned.size() > 1 ? levelOf(learned[1]) : 0);
  if (!isKnown) {
    id = addClause(std::move(learned));
    ++conflicts_;
    ++statistics_[Counter::Conflicts];
    order_.decay(kDecay);
  }
  atTop > 1 ? decide(first) : assign(first, id);
}

/// Every so often, the learned clauses that were used least recently go, and their atoms with them.
void Nlsat::restart() {
  backtrack(0);
  nextRestart_ = conflicts_ + kRestartGap + conflicts_ / 8;
  if (clauses_.size() - inputs_ < kLeastLearned + mostLearned_) return;
  mostLearned_ += kLeastLearned / 2 + mostLearned_ / 8;
  std::vector<std::uint64_t> uses(lastUses_.begin() + static_cast<std::ptrdiff_t>(inputs_), lastUses_.end());
  std::ranges::sort(uses);
  const std::uint64_t median = uses[uses.size() / 2];
  for (std::vector<ClauseId>& watchers : watches_) watchers.clear();
  for (Atom& atom : atoms_) atom.isListed = false;
  for (Stage& stage : stages_) stage = {stage.isInteger};
  std::vector<Clause> old = std::exchange(clauses_, {});
  const std::vector<std::uint64_t> oldUses = std::exchange(lastUses_, {});
  for (ClauseId id = 0; id < old.size(); ++id) {
    budget_.charge(10 + 3 * old[id].size());
    const bool isReason = value(old[id][0]) == Truth::True && atoms_[old[id][0].var()].reason == id;
    if (id >= inputs_ && oldUses[id] < median && old[id].size() > 2 && !isReason) continue;
    if (isReason) atoms_[old[id][0].var()].reason = clauses_.size();
    lastUses_[addClause(std::move(old[id]))] = oldUses[id];
  }
}

}  // namespace tollens::internal::nonlinear
