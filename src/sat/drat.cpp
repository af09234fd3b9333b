// Heule, Hunt and Wetzler, "Trimming while checking clausal proofs". Time runs backwards from the conclusion:
// a deletion brings a clause back, and a lemma goes, to be checked if it was needed. Clauses that are needed
// anyway propagate first, so that few others become so.
#include "sat/drat.hpp"

#include <algorithm>
#include <array>
#include <boost/unordered/unordered_flat_map.hpp>
#include <numeric>

#include "base/hash.hpp"
#include "proof/proof_log.hpp"

namespace tollens::internal::sat {
namespace {

using ClauseId = std::uint32_t;
constexpr ClauseId kNone = UINT32_MAX;

/// Clauses are numbered in order of arrival, those of the log first, and have their literals sorted.
class Trace {
 public:
  struct Clause {
    std::size_t start;
    std::uint32_t size;
    ClauseId twin;  ///< An older one with the same hash that is not deleted.
  };
  struct Deletion {
    ClauseId clause;
    ClauseId time;  ///< How many had arrived.
  };

  void add(std::vector<Lit>& clause) {
    ClauseId& newest = newestLike(clause);
    clauses.push_back({literals.size(), static_cast<std::uint32_t>(clause.size()), newest});
    newest = clauses.size() - 1;
    literals.insert(literals.end(), clause.begin(), clause.end());
  }

  /// Each literal is a number in groups of seven bits, and zero ends a clause.
  void read(std::string_view bytes, Budget& budget) {
    std::vector<Lit> clause;
    for (std::size_t i = 0; i < bytes.size(); clause.clear()) {
      const bool deletes = bytes[i++] == 'd';
      for (std::uint32_t code = 0, shift = 0; i < bytes.size();) {
        const auto byte = static_cast<std::uint8_t>(bytes[i++]);
        if (byte == 0) break;
        code |= (byte & 0x7fU) << std::exchange(shift, shift + 7);
        if ((byte & 0x80) != 0) continue;
        clause.push_back({code - 2});
        code = shift = 0;
      }
      budget.spend(8 + clause.size());
      deletes ? remove(clause) : add(clause);
    }
  }

  std::span<Lit> operator[](ClauseId id) { return {literals.data() + clauses[id].start, clauses[id].size}; }

  std::vector<Lit> literals;
  std::vector<Clause> clauses;
  std::vector<Deletion> deletions;

 private:
  ClauseId& newestLike(std::vector<Lit>& clause) {
    std::ranges::sort(clause);
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    std::uint64_t hash = 0;
    for (const Lit lit : clause) hash = mix(hash, lit.code);
    return newest_.try_emplace(hash, kNone).first->second;
  }

  void remove(std::vector<Lit>& clause) {
    ClauseId& newest = newestLike(clause);
    if (newest == kNone || clause.size() < 2) return;
    deletions.push_back({newest, static_cast<ClauseId>(clauses.size())});
    newest = clauses[newest].twin;
  }

  boost::unordered_flat_map<std::uint64_t, ClauseId> newest_;
};

/// The root assignment is just the unit clauses so far, since a solver writes each of its units down.
class BackwardChecker {
 public:
  BackwardChecker(Trace& trace, std::size_t variables, Budget& budget)
      : trace_(trace),
        budget_(budget),
        states_(trace.clauses.size()),
        isTrue_(2 * variables),
        reasons_(variables, kNone),
        isSeen_(variables) {
    for (auto& lists : watches_) lists.resize(2 * variables);
    for (ClauseId id = 0; id < states_.size(); ++id) {
      if (trace_[id].size() == 1 && reasons_[trace_[id][0].var()] == kNone) assign(trace_[id][0], id);
    }
    trail_.clear();
    for (const Trace::Deletion deletion : trace.deletions) states_[deletion.clause] = State::Deleted;
    for (ClauseId id = 0; id < states_.size(); ++id) {
      if (states_[id] == State::Plain) watch(id);
    }
  }

  /// For each lemma in turn, from the last one, which is needed. Returns whether this one is, and if so,
  /// gives its antecedents.
  bool retract(ClauseId lemma, std::vector<ClauseId>& antecedents) {
    const bool isNeeded = states_[lemma] == State::Needed || lemma + 1 == states_.size();
    states_[lemma] = State::Gone;
    if (trace_[lemma].size() == 1 && reasons_[trace_[lemma][0].var()] == lemma) unassign(trace_[lemma][0]);
    if (isNeeded) check(lemma, antecedents);
    for (; !trace_.deletions.empty() && trace_.deletions.back().time >= lemma; trace_.deletions.pop_back())
      revive(trace_.deletions.back().clause);
    return isNeeded;
  }

 private:
  /// The first two index `watches_`.
  enum class State : std::uint8_t { Plain, Needed, Deleted, Gone };
  struct Watch {
    Lit blocker;
    ClauseId clause;
  };

  bool isFalse(Lit lit) const { return isTrue_[(~lit).code] != 0; }
  auto& watchesOf(State state, Lit lit) { return watches_[static_cast<int>(state)][lit.code]; }

  void assign(Lit lit, ClauseId reason) {
    isTrue_[lit.code] = 1;
    reasons_[lit.var()] = reason;
    trail_.push_back(lit);
  }

  void unassign(Lit lit) {
    isTrue_[lit.code] = 0;
    reasons_[lit.var()] = kNone;
  }

  /// At the root. Of false literals it takes the newest, which will be the first to be unassigned.
  void watch(ClauseId id) {
    const std::span<Lit> clause = trace_[id];
    if (clause.size() < 2) return;
    budget_.spend(4 + clause.size());
    const auto age = [&](Lit lit) { return isFalse(lit) ? reasons_[lit.var()] : kNone; };
    for (const int i : {0, 1}) std::swap(clause[i], *std::ranges::max_element(clause.subspan(i), {}, age));
    for (const int i : {0, 1}) watchesOf(states_[id], clause[i]).push_back({clause[1 - i], id});
  }

  void revive(ClauseId id) {
    if (states_[id] != State::Deleted) return;
    states_[id] = State::Plain;
    watch(id);
  }

  void check(ClauseId lemma, std::vector<ClauseId>& antecedents) {
    ClauseId conflict = kNone;
    for (const Lit lit : trace_[lemma]) {
      if (isTrue_[lit.code] != 0) conflict = reasons_[lit.var()];
      if (isTrue_[lit.code] == 0 && !isFalse(lit)) assign(~lit, kNone);
    }
    if (conflict == kNone) conflict = propagate();
    if (conflict == kNone) conflict = propagateAll(lemma);
    if (conflict != kNone) analyze(conflict, antecedents);
    for (; !trail_.empty(); trail_.pop_back()) unassign(trail_.back());
    for (const ClauseId id : antecedents) {
      if (std::exchange(states_[id], State::Needed) != State::Needed) watch(id);
    }
  }

  ClauseId propagate() {
    ClauseId conflict = kNone;
    for (std::size_t needed = 0, plain = 0; conflict == kNone && plain < trail_.size();) {
      conflict = needed < trail_.size() ? visit(State::Needed, ~trail_[needed++])
                                        : visit(State::Plain, ~trail_[plain++]);
    }
    return conflict;
  }

  /// For what the watches miss: a clause that the units alone decide, and one that the solver has taken back
  /// after its deletion, which it does not write down.
  ClauseId propagateAll(ClauseId lemma) {
    for (std::size_t known = SIZE_MAX; std::exchange(known, trail_.size()) != trail_.size();) {
      budget_.spend(trace_.clauses[lemma].start);
      for (ClauseId id = lemma; id-- > 0;) {
        const std::span<Lit> clause = trace_[id];
        const auto open = std::ranges::find_if(clause, [&](Lit lit) { return !isFalse(lit); });
        if (open == clause.end()) return id;
        if (isTrue_[open->code] != 0 ||
            !std::all_of(open + 1, clause.end(), [&](Lit lit) { return isFalse(lit); }))
          continue;
        assign(*open, id);
      }
      if (const ClauseId conflict = propagate(); conflict != kNone) return conflict;
    }
    return kNone;
  }

  ClauseId visit(State state, Lit falsified) {
    std::vector<Watch>& list = watchesOf(state, falsified);
    budget_.spend(1 + list.size());
    for (std::size_t i = list.size(); i-- > 0;) {
      const auto [blocker, id] = list[i];
      if (isTrue_[blocker.code] != 0) continue;
      if (states_[id] == state) {
        const std::span<Lit> clause = trace_[id];
        if (clause[0] == falsified) std::swap(clause[0], clause[1]);
        list[i].blocker = clause[0];
        if (isTrue_[clause[0].code] != 0) continue;
        const auto other =
            std::find_if(clause.begin() + 2, clause.end(), [&](Lit lit) { return !isFalse(lit); });
        if (other == clause.end()) {
          if (isFalse(clause[0])) return id;
          assign(clause[0], id);
          continue;
        }
        std::swap(clause[1], *other);
        watchesOf(state, clause[1]).push_back(list[i]);
      }
      list[i] = list.back();
      list.pop_back();
    }
    return kNone;
  }

  /// The conflict first, and the units last.
  void analyze(ClauseId conflict, std::vector<ClauseId>& antecedents) {
    const auto use = [&](ClauseId id) {
      antecedents.push_back(id);
      for (const Lit lit : trace_[id]) {
        if (isFalse(lit) && std::exchange(isSeen_[lit.var()], 1) == 0) seen_.push_back(lit.var());
      }
    };
    use(conflict);
    for (auto lit = trail_.rbegin(); lit != trail_.rend(); ++lit) {
      if (std::exchange(isSeen_[lit->var()], 0) != 0 && reasons_[lit->var()] != kNone)
        use(reasons_[lit->var()]);
    }
    for (; !seen_.empty(); seen_.pop_back()) {
      if (std::exchange(isSeen_[seen_.back()], 0) != 0) antecedents.push_back(reasons_[seen_.back()]);
    }
  }

  Trace& trace_;
  Budget& budget_;
  std::vector<State> states_;
  std::vector<std::uint8_t> isTrue_;  ///< By literal.
  std::vector<ClauseId> reasons_;
  std::vector<Lit> trail_;                                  ///< Above the root.
  std::array<std::vector<std::vector<Watch>>, 2> watches_;  ///< An entry is stale if the state has changed.
  std::vector<std::uint8_t> isSeen_;
  std::vector<Var> seen_;
};

}  // namespace

void appendDratProof(ProofLog& log, std::string_view bytes, Lits conclusion, Budget& budget) {
  Trace trace;
  std::vector<Lit> clause;
  const auto given = static_cast<ClauseId>(log.size());
  for (StepId id = 0; id < given; ++id, clause.clear()) {
    budget.spend(8 + log.literals(id).size());
    for (const std::uint32_t code : log.literals(id)) clause.push_back({code});
    trace.add(clause);
  }
  trace.read(bytes, budget);
  trace.add(clause = {conclusion.begin(), conclusion.end()});

  BackwardChecker checker(trace, log.atoms.size(), budget);
  std::vector<std::pair<ClauseId, std::vector<ClauseId>>> needed;
  for (ClauseId lemma = trace.clauses.size(); lemma-- > given;) {
    if (std::vector<ClauseId> antecedents; checker.retract(lemma, antecedents))
      needed.emplace_back(lemma, std::move(antecedents));
  }
  std::vector<StepId> steps(trace.clauses.size());
  std::iota(steps.begin(), steps.end(), 0);
  for (; !needed.empty(); needed.pop_back()) {
    auto& [lemma, antecedents] = needed.back();
    for (ClauseId& id : antecedents) id = steps[id];
    log.refutation = steps[lemma] = log.append(Inference::Resolution, trace[lemma], antecedents);
  }
}

}  // namespace tollens::internal::sat
