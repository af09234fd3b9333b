// Conflict analysis: first-UIP learning, recursive minimisation, and failed assumptions.
#include <cassert>

#include "sat/core.hpp"
#include "sat/peers.hpp"

namespace tollens::internal::sat {
namespace {

/// Clauses up to this glue survive two reductions after each use; the others, one.
constexpr std::uint32_t kMiddleTierGlue = 6;
// Peers are offered the clauses within both.
constexpr std::uint32_t kSharedGlue = 4;
constexpr std::size_t kSharedSize = 40;

}  // namespace

void Core::reportConflict(Lits reasons, Inference origin) {
  reportedConflict_ = storeExplanation({}, reasons, origin);
}

Core::Reason Core::storeExplanation(Lit implied, Lits reasons, Inference origin) {
  const ClauseRef ref = explanations_.add(reasons, 0, implied);
  Clause& clause = explanations_[ref];
  for (std::size_t i = implied ? 1 : 0; i < clause.size; ++i) {
    assert(value(clause[i]) == Truth::True);
    clause.begin()[i] = ~clause[i];
  }
  clause.step = logStep(origin, clause.literals());
  ++statistics_[origin];
  return ref + kExplanationTag;
}

/// Of a true literal. An explanation is asked for at most once between restarts.
Core::Reason Core::reasonOf(Lit lit) {
  if (wasImplied(lit.var())) {
    buffer_.clear();
    const Inference origin = propagator_.explain(lit, buffer_);
    variables_[lit.var()].reason = storeExplanation(lit, buffer_, origin);
    explained_.push_back(lit.var());
  }
  return variables_[lit.var()].reason;
}

void Core::dropExplanations() {
  for (const Var var : explained_) {
    Reason& reason = variables_[var].reason;
    if (reason >= kExplanationTag && reason != kNoReason) reason = kUnexplained;
  }
  explained_.clear();
  explanations_.truncate(0);
}

/// Learns a clause and jumps back. False if the clauses, or the assumptions, are refuted.
bool Core::resolveConflict(Reason conflict) {
  ++conflicts_;
  ++statistics_[Counter::Conflicts];
  std::uint32_t conflictLevel = 0;
  for (const Lit lit : clauseAt(conflict)) conflictLevel = std::max(conflictLevel, levelOf(lit.var()));
  backtrack(conflictLevel);
  if (conflictLevel == 0) {
    refute(conflict);
  } else if (conflictLevel == assumptionLevel_) {
    collectFailedAssumptions(conflict);
  } else {
    propagator_.onConflict();
    rememberBestPhases();
    deriveFirstUip(conflict);
    minimizeLearned();
    propagator_.onLearned(learned_);
    learn();
    order_.decay(settings_.decay);
    return true;
  }
  return false;
}

/// Leaves the clause in `learned_`, with the negated UIP first.
void Core::deriveFirstUip(Reason conflict) {
  learned_.assign(1, Lit{});
  antecedents_.clear();
  std::size_t position = trail_.size();
  std::uint32_t unresolved = 0;
  for (Reason reason = conflict;; reason = reasonOf(trail_[position])) {
    Clause& clause = clauseAt(reason);
    noteUse(clause);
    for (const Lit lit : clause) {
      const Var var = lit.var();
      if (marks_[var] != Mark::None || levelOf(var) == 0) continue;
      mark(var, Mark::Seen);
      order_.bump(var);
      if (levelOf(var) == level()) {
        ++unresolved;
      } else {
        learned_.push_back(lit);
      }
    }
    while (marks_[trail_[--position].var()] == Mark::None) {
    }
    if (--unresolved == 0) break;
  }
  learned_[0] = ~trail_[position];
}

void Core::noteUse(Clause& clause) {
  budget_.charge(2 + clause.size);
  if (log_ != nullptr) antecedents_.push_back(clause.step);
  if (!clause.learned) return;
  if (clause.glue > 2) clause.glue = std::min<std::uint32_t>(clause.glue, countLevels(clause.literals()));
  clause.grace = clause.glue <= kMiddleTierGlue ? 2 : 1;
}

void Core::minimizeLearned() {
  countLevels(learned_);
  const auto redundant = [&](Lit lit) { return isRedundant(~lit); };
  learned_.erase(std::remove_if(learned_.begin() + 1, learned_.end(), redundant), learned_.end());
  clearMarks();
}

/// Whether the other literals of the learned clause imply the true literal `lit` (Sörensson and Biere,
/// 2009). A search that reaches a decision, or a level that `countLevels` did not stamp, has failed.
bool Core::isRedundant(Lit lit) {
  if (variables_[lit.var()].reason == kNoReason) return false;
  auto& path = redundancyStack_;
  path.assign(1, {lit, 0});
  while (!path.empty()) {
    auto& [current, next] = path.back();
    const Clause& clause = clauseAt(reasonOf(current));
    const auto settled = [&, self = current.var()](Var var) {
      return marks_[var] == Mark::Seen || marks_[var] == Mark::Removable || var == self || levelOf(var) == 0;
    };
    while (next < clause.size && settled(clause[next].var())) ++next;
    budget_.charge(2);
    if (next == clause.size) {
      if (log_ != nullptr) antecedents_.push_back(clause.step);
      if (path.size() > 1) mark(current.var(), Mark::Removable);
      path.pop_back();
      continue;
    }
    const Var var = clause[next].var();
    if (marks_[var] == Mark::Needed || variables_[var].reason == kNoReason ||
        levelStamps_[levelOf(var)] != stamp_) {
      for (std::size_t i = 1; i < path.size(); ++i) mark(path[i].first.var(), Mark::Needed);
      return false;
    }
    path.emplace_back(~clause[next], 0);
  }
  return true;
}

/// The glue (Audemard and Simon, 2009). Stamps the levels that it counts.
std::uint32_t Core::countLevels(Lits literals) {
  if (levelStamps_.size() <= level()) levelStamps_.resize(level() + 1);
  ++stamp_;
  std::uint32_t count = 0;
  for (const Lit lit : literals) {
    std::uint64_t& stamp = levelStamps_[levelOf(lit.var())];
    count += stamp != stamp_ ? 1 : 0;
    stamp = stamp_;
  }
  return count;
}

void Core::learn() {
  const std::uint32_t glue = countLevels(learned_);
  const StepId step = logStep(Inference::Resolution, learned_, antecedents_);
  restarts_.onConflict(glue);
  ++statistics_[Inference::Resolution];
  statistics_[Counter::LearnedLiterals] += learned_.size();
  if (peers_ != nullptr && glue <= kSharedGlue && learned_.size() <= kSharedSize) peers_->offer(learned_);
  if (learned_.size() == 1) {
    returnToRoot();
    assign(learned_[0], kNoReason);
    changedSinceSimplified_ = true;
    return;
  }
  const auto byLevel = [&](Lit lit) { return levelOf(lit.var()); };
  std::iter_swap(learned_.begin() + 1,
                 std::ranges::max_element(learned_.begin() + 1, learned_.end(), {}, byLevel));
  backtrack(levelOf(learned_[1].var()));
  const ClauseRef ref = clauses_.add(learned_, step);
  Clause& clause = clauses_[ref];
  clause.learned = true;
  clause.glue = std::min<std::uint32_t>(glue, UINT16_MAX);
  clause.grace = glue <= kMiddleTierGlue ? 1 : 0;
  watch(ref);
  assign(learned_[0], ref);
}

void Core::collectFailedAssumptions(Reason conflict) {
  antecedents_.clear();
  const auto markAll = [&](Clause& clause) {
    noteUse(clause);
    for (const Lit lit : clause) {
      if (marks_[lit.var()] == Mark::None && levelOf(lit.var()) > 0) mark(lit.var(), Mark::Seen);
    }
  };
  markAll(clauseAt(conflict));
  learned_.clear();
  for (std::size_t i = trail_.size(); i-- > levelStarts_[0];) {
    const Lit lit = trail_[i];
    if (marks_[lit.var()] == Mark::None) continue;
    if (const Reason reason = reasonOf(lit); reason != kNoReason) {
      markAll(clauseAt(reason));
    } else {
      failed_.push_back(lit);
      learned_.push_back(~lit);
    }
  }
  clearMarks();
  logRefutation(learned_, antecedents_);
}

void Core::mark(Var var, Mark mark) {
  marks_[var] = mark;
  marked_.push_back(var);
}

void Core::clearMarks() {
  for (const Var var : marked_) marks_[var] = Mark::None;
  marked_.clear();
}

void Core::refute(Reason conflict) {
  inconsistent_ = true;
  logRefutation({}, {&clauseAt(conflict).step, 1});
}

/// Analysis skips the root level, so each of its literals needs a unit clause in the log.
void Core::logRootUnits() {
  for (; loggedUnits_ < trail_.size(); ++loggedUnits_) {
    const Lit unit = trail_[loggedUnits_];
    const Reason reason = reasonOf(unit);
    if (reason != kNoReason) logStep(Inference::Resolution, {&unit, 1}, {&clauseAt(reason).step, 1});
  }
}

void Core::logRefutation(Lits clause, std::span<const StepId> antecedents) {
  if (log_ != nullptr) log_->refutation = log_->append(Inference::Resolution, clause, antecedents);
}

StepId Core::logStep(Inference origin, Lits literals, std::span<const StepId> antecedents) {
  return log_ != nullptr ? log_->append(origin, literals, antecedents) : 0;
}

}  // namespace tollens::internal::sat
