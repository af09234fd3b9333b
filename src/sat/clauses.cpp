// Adding variables and clauses, and taking them back with their scope.
#include <cassert>

#include "sat/core.hpp"

namespace tollens::internal::sat {

Var Core::addVariable(bool frozen) {
  constexpr std::uint32_t kNoiseSteps = 1 << 20;
  ++statistics_[Counter::Variables];
  values_.insert(values_.end(), 2, Truth::Unset);
  watches_.resize(values_.size());
  variables_.emplace_back();
  phases_.push_back({settings_.flipsPhase ? Truth::True : Truth::False});
  frozen_.push_back(frozen);
  marks_.push_back(Mark::None);
  order_.addVariable(seeded_ ? static_cast<double>(random_.below(kNoiseSteps)) / kNoiseSteps : 0);
  return variables() - 1;
}

void Core::addClause(Lits literals, Inference origin) {
  ++statistics_[origin];
  budget_.charge(4 + literals.size());
  restoreVariables(literals);
  pending_.add(literals, logStep(origin, literals));
  changedSinceSimplified_ = true;
}

/// As if it had been learned, and kept for good only if it is binary or proves its worth.
void Core::receive(Lits literals) {
  if (std::ranges::any_of(literals, [&](Lit lit) { return eliminated_.contains(lit.var()); })) return;
  ++statistics_[Counter::ReceivedClauses];
  budget_.charge(4 + literals.size());
  Clause& clause = pending_[pending_.add(literals, 0)];
  clause.learned = true;
  clause.glue = clause.size;
}

/// A restored variable's clauses may mention variables that were eliminated after it.
void Core::restoreVariables(Lits literals) {
  if (eliminated_.empty()) return;
  std::vector<Lit> wanted(literals.begin(), literals.end());
  while (!wanted.empty()) {
    const Var var = wanted.back().var();
    wanted.pop_back();
    if (!eliminated_.contains(var)) continue;
    ++statistics_[Counter::RestoredVariables];
    frozen_[var] = true;
    order_.insert(var);
    const ClauseArena& saved = eliminated_.clauses();
    for (auto [ref, end] = eliminated_.restore(var); ref != end; ref = saved.next(ref)) {
      pending_.add(saved[ref].literals(), saved[ref].step);
      wanted.insert(wanted.end(), saved[ref].begin(), saved[ref].end());
    }
  }
}

/// Stops at the first clause that is false.
Core::Reason Core::insertPending() {
  const bool isFirstBatch = clauses_.end() == 0;
  if (isFirstBatch) clauses_.reserve(pending_.end());
  while (nextPending_ != pending_.end()) {
    const Clause& clause = pending_[nextPending_];
    nextPending_ = pending_.next(nextPending_);
    learned_.assign(clause.begin(), clause.end());
    if (const Reason conflict = insert(learned_, Clause(clause)); conflict != kNoReason) return conflict;
  }
  if (isFirstBatch) pending_ = {};  // It has room for the whole problem.
  pending_.truncate(nextPending_ = 0);
  return kNoReason;
}

/// Jumps back to the level at which the clause became unit, if it is. Returns it if it is false.
Core::Reason Core::insert(std::vector<Lit>& literals, const Clause& header) {
  if (!dropRootLiterals(literals)) return kNoReason;
  if (literals.size() <= 1) {
    returnToRoot();
    const Reason reason = explanations_.add(literals, header.step) + kExplanationTag;
    if (literals.empty()) return reason;
    assign(literals[0], reason);
    return kNoReason;
  }
  const auto lifetime = [&](Lit lit) { return value(lit) == Truth::False ? levelOf(lit.var()) : UINT32_MAX; };
  for (auto slot = literals.begin(); level() > 0 && slot != literals.begin() + 2; ++slot) {
    std::iter_swap(slot, std::ranges::max_element(slot, literals.end(), {}, lifetime));
  }
  const ClauseRef ref = clauses_.add(literals, header.step);
  clauses_[ref].learned = header.learned;
  clauses_[ref].glue = header.glue;
  clauses_[ref].grace = 1;
  watch(ref);
  if (value(literals[1]) != Truth::False) return kNoReason;
  const std::uint32_t unitLevel = levelOf(literals[1].var());
  if (value(literals[0]) == Truth::True && levelOf(literals[0].var()) <= unitLevel) return kNoReason;
  backtrack(unitLevel);
  if (value(literals[0]) == Truth::False) return ref;
  assign(literals[0], ref);
  return kNoReason;
}

/// Also drops repeats. False if the clause holds anyway.
bool Core::dropRootLiterals(std::vector<Lit>& literals) const {
  std::ranges::sort(literals);
  std::size_t kept = 0;
  Lit previous;
  for (const Lit lit : literals) {
    const Truth atRoot = levelOf(lit.var()) == 0 ? value(lit) : Truth::Unset;
    if (atRoot == Truth::True || lit == ~previous) return false;
    if (atRoot == Truth::Unset && lit != previous) literals[kept++] = lit;
    previous = lit;
  }
  literals.resize(kept);
  return true;
}

void Core::watch(ClauseRef ref) {
  const Clause& clause = clauses_[ref];
  const std::uint32_t tagged = 2 * ref + (clause.size == 2 ? 1 : 0);
  for (const int side : {0, 1}) {
    std::vector<Watch>& list = watches_[clause[side].code];
    if (list.capacity() == 0) list.reserve(4);
    list.push_back({clause[1 - side], tagged});
  }
}

/// The outer scope is propagated first, so that undoing the inner one leaves its watches sound.
void Core::pushScope() {
  returnToRoot();
  if (!inconsistent_) {
    if (const Reason conflict = propagate(); conflict != kNoReason) refute(conflict);
  }
  pending_.truncate(nextPending_ = 0);
  const std::size_t steps = log_ != nullptr ? log_->size() : 0;
  scopes_.push_back({variables(), trail_.size(), clauses_.end(), eliminated_.mark(), steps, inconsistent_});
  propagator_.pushLevel();
}

void Core::popScope() {
  assert(scopes_.size() > 1);
  const Scope scope = scopes_.back();
  scopes_.pop_back();
  returnToRoot();
  dropExplanations();
  unassignFrom(scope.trail);
  propagator_.popLevels(1);

  pending_.truncate(nextPending_ = 0);
  unwatchFrom(scope.clauses);
  clauses_.truncate(scope.clauses);
  eliminated_.backtrack(scope.eliminated);
  if (log_ != nullptr) log_->truncate(scope.steps);
  loggedUnits_ = std::min(loggedUnits_, scope.trail);
  inconsistent_ = scope.inconsistent;
  reportedConflict_ = kNoReason;
  bestTrail_ = 0;

  order_.truncate(scope.variables);
  values_.resize(std::size_t{2} * scope.variables);
  watches_.resize(values_.size());
  variables_.resize(scope.variables);
  phases_.resize(scope.variables);
  frozen_.resize(scope.variables);
  marks_.resize(scope.variables);
}

/// Reads only the lists that the clauses are in.
void Core::unwatchFrom(ClauseRef first) {
  for (ClauseRef ref = first; ref != clauses_.end(); ref = clauses_.next(ref)) {
    for (const Lit lit : clauses_[ref].literals().first(2)) {
      if (marks_[lit.var()] == Mark::None) mark(lit.var(), Mark::Seen);
    }
  }
  for (const Var var : marked_) {
    for (const Lit lit : {Lit::of(var), ~Lit::of(var)}) {
      std::erase_if(watches_[lit.code], [&](Watch watch) { return watch.clause() >= first; });
    }
  }
  clearMarks();
}

}  // namespace tollens::internal::sat
