// The search loop, unit propagation and decisions.
#include <cassert>
#include <utility>

#include "sat/core.hpp"
#include "sat/peers.hpp"
#include "sat/simplifier.hpp"

namespace tollens::internal::sat {

Core::Core(Propagator& propagator, Environment& environment, const Settings& settings, ProofLog* log)
    : propagator_(propagator),
      budget_(environment.budget),
      statistics_(environment.statistics),
      log_(log),
      settings_(settings),
      random_(environment.options.randomSeed + settings.seed),
      seeded_(environment.options.randomSeed + settings.seed != 0),
      restarts_(settings.restartGap),
      reductions_(1000, 100),
      rephasings_(2000, 2000),
      simplifications_(2000, 10'000) {
  if (environment.options.frequentMaintenance) {
    restarts_ = RestartPolicy(1);
    reductions_ = Recurring(2, 1);
    rephasings_ = Recurring(3, 1);
    simplifications_ = Recurring(0, 0);
  }
}

void Core::start(Lits assumptions) {
  returnToRoot();
  failed_.clear();
  extendedModel_.clear();
  restoreVariables(assumptions);
  for (const Lit assumption : assumptions) frozen_[assumption.var()] = true;
  assumptionLevel_ = assumptions.empty() ? 0 : 1;
}

Status Core::solve(Lits assumptions, std::uint64_t workLimit) {
  start(assumptions);
  while (!inconsistent_) {
    const Reason conflict = propagate();
    if (conflict != kNoReason && !resolveConflict(conflict)) break;
    if (budget_.exhausted() || budget_.work() >= workLimit) return Status::Paused;
    if (conflict != kNoReason || maintain()) continue;
    if (level() < assumptionLevel_) {
      if (!assume(assumptions)) break;
    } else if (!decide() && propagator_.finalCheck()) {
      if (!eliminated_.empty()) eliminated_.extend(extendedModel_ = values_);
      return Status::Sat;
    }
  }
  return Status::Unsat;
}

std::optional<std::size_t> Core::probe(Lits assumptions) {
  start(assumptions);
  while (!inconsistent_) {
    if (const Reason conflict = propagate(); conflict != kNoReason) {
      resolveConflict(conflict);
      break;
    }
    if (level() == assumptionLevel_) return trail_.size();
    if (!assume(assumptions)) break;
  }
  return std::nullopt;
}

bool Core::modelValue(Lit lit) const {
  const Truth truth = (extendedModel_.empty() ? values_ : extendedModel_)[lit.code];
  return truth == Truth::Unset ? lit.negated() : truth == Truth::True;
}

void Core::openLevel() {
  levelStarts_.push_back(trail_.size());
  propagator_.pushLevel();
}

void Core::backtrack(std::uint32_t target) {
  if (level() <= target) return;
  const std::uint32_t count = level() - target;
  unassignFrom(levelStarts_[target]);
  levelStarts_.resize(target);
  propagator_.popLevels(count);
}

void Core::unassignFrom(std::size_t position) {
  budget_.charge(trail_.size() - position);
  for (const Lit lit : Lits(trail_).subspan(position)) {
    values_[lit.code] = values_[(~lit).code] = Truth::Unset;
    setPhase(lit);
    order_.insert(lit.var());
  }
  trail_.resize(position);
  propagated_ = std::min(propagated_, position);
}

/// Units come first, as they are cheapest. Returns a false clause, or kNoReason at the common fixpoint.
Core::Reason Core::propagate() {
  Reason conflict = std::exchange(reportedConflict_, kNoReason);
  while (conflict == kNoReason) {
    if (pending_.end() != 0 && (conflict = insertPending()) != kNoReason) break;
    if ((conflict = propagateUnits()) != kNoReason) break;
    if (!propagator_.propagate()) conflict = std::exchange(reportedConflict_, kNoReason);
    if (isAtRest()) break;
  }
  if (log_ != nullptr && level() == 0) logRootUnits();
  return conflict;
}

Core::Reason Core::propagateUnits() {
  const std::size_t start = propagated_;
  Reason conflict = kNoReason;
  while (conflict == kNoReason && propagated_ < trail_.size())
    conflict = propagateFalse(~trail_[propagated_++]);
  statistics_[Counter::Propagations] += propagated_ - start;
  return conflict;
}

inline Core::Reason Core::propagateFalse(Lit falsified) {
  std::vector<Watch>& list = watches_[falsified.code];
  const Truth* const values = values_.data();
  const Watch* const end = list.data() + list.size();
  const Watch* read = list.data();
  Watch* write = list.data();
  Reason conflict = kNoReason;
  std::uint64_t ticks = 1 + list.size() / 4;
  while (read != end) {
    const Watch watch = *write++ = *read++;
    Lit implied = watch.blocker;
    if (values[implied.code] == Truth::True) continue;
    if (!watch.binary()) {
      ++ticks;
      Clause& clause = clauses_[watch.clause()];
      Lit* const literals = clause.begin();
      implied = write[-1].blocker = Lit{literals[0].code ^ literals[1].code ^ falsified.code};
      if (values[implied.code] == Truth::True) continue;

      const auto notFalse = [&](Lit lit) { return values[lit.code] != Truth::False; };
      if (Lit* const found = clause.findWatch(notFalse)) {
        if (values[found->code] == Truth::True) {
          write[-1].blocker = *found;
          continue;
        }
        literals[0] = implied;
        literals[1] = std::exchange(*found, falsified);
        watches_[literals[1].code].push_back(*--write);
        continue;
      }
    }
    if (values[implied.code] == Truth::False) {
      conflict = watch.clause();
      break;
    }
    assign(implied, watch.clause());
  }
  while (read != end) *write++ = *read++;
  list.erase(list.begin() + (write - list.data()), list.end());
  budget_.charge(ticks);
  return conflict;
}

bool Core::assume(Lits assumptions) {
  openLevel();
  budget_.charge(assumptions.size());
  for (const Lit assumption : assumptions) {
    if (value(assumption) == Truth::Unset) assign(assumption, kNoReason);
    if (value(assumption) == Truth::True) continue;
    failed_.push_back(assumption);
    if (levelOf(assumption.var()) > 0) failed_.push_back(~assumption);
    learned_.clear();
    for (const Lit failed : failed_) learned_.push_back(~failed);
    logRefutation(learned_, {});
    return false;
  }
  return true;
}

inline Lit Core::phaseOf(Var var) const {
  const Truth best = phases_[var].best;
  return settings_.followsBest && best != Truth::Unset ? Lit::of(var, best == Truth::False) : savedPhase(var);
}

/// False if there is nothing left to decide.
bool Core::decide() {
  Lit choice;
  if (const std::optional<Lit> suggestion = propagator_.decide()) {
    choice = *suggestion;
  } else {
    for (; !choice && !order_.empty(); order_.pop()) {
      const Var var = order_.top();
      if (value(Lit::of(var)) == Truth::Unset && !eliminated_.contains(var))
        choice = propagator_.choosePhase(phaseOf(var));
    }
  }
  if (!choice) return false;
  assert(value(choice) == Truth::Unset);
  ++statistics_[Counter::Decisions];
  budget_.charge(4);
  openLevel();
  assign(choice, kNoReason);
  return true;
}

/// Runs what is due, at a fixpoint of propagation. Returns whether to propagate again.
bool Core::maintain() {
  if (reductions_.due(conflicts_)) reduce();
  if (restarts_.due()) {
    ++statistics_[Counter::Restarts];
    backtrack(assumptionLevel_);
    dropExplanations();
    if (rephasings_.due(conflicts_)) rephase();
    propagator_.onRestart();
    if (peers_ != nullptr) peers_->trade([this](Lits clause) { receive(clause); });
    return true;
  }
  if (level() > assumptionLevel_ || !settings_.eliminate || !changedSinceSimplified_) return false;
  if (!simplifications_.due(conflicts_)) return false;
  returnToRoot();
  Simplifier(*this).run();
  changedSinceSimplified_ = false;
  return true;
}

/// At a conflict, the levels below the current one are free of conflicts.
void Core::rememberBestPhases() {
  const std::size_t length = levelStarts_.back();
  if (length <= bestTrail_) return;
  bestTrail_ = length;
  for (const Lit lit : Lits(trail_).first(length)) {
    phases_[lit.var()].best = lit.negated() ? Truth::False : Truth::True;
  }
}

/// Every other time the best phases; in between, the original ones (Biere and Fleury, 2020).
void Core::rephase() {
  ++statistics_[Counter::Rephasings];
  const bool toBest = rephaseCount_++ % 2 == 0;
  for (Phase& phase : phases_) {
    if (!toBest)
      phase = {settings_.flipsPhase ? Truth::True : Truth::False,
               settings_.followsBest ? Truth::Unset : phase.best};
    if (toBest && phase.best != Truth::Unset) phase.saved = phase.best;
  }
  bestTrail_ = 0;
}

}  // namespace tollens::internal::sat
