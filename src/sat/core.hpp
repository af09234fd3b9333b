// The CDCL core. Its parts are in search.cpp, analysis.cpp, clauses.cpp and reduction.cpp.
#pragma once

#include <vector>

#include "base/environment.hpp"
#include "base/hash.hpp"
#include "sat/activity_order.hpp"
#include "sat/clause_arena.hpp"
#include "sat/eliminated.hpp"
#include "sat/pacing.hpp"
#include "sat/propagator.hpp"

namespace tollens::internal::sat {

enum class Status : std::uint8_t { Sat, Unsat, Paused };

class Peers;

struct Settings {
  std::uint64_t restartGap = 200;
  double decay = 0.95;
  bool eliminate = true;
  /// Decides as on the longest trail without a conflict, which suits satisfiable problems.
  bool followsBest = false;
  bool flipsPhase = false;  ///< Starts from the other value: true in our core.
  std::uint32_t seed = 0;   ///< Added to that of the options.
};

/// Scopes: a unit in any scope is assigned at level zero, and `popScope` takes back every variable,
/// clause and assignment since the matching `pushScope`. That includes the learned clauses, so these may
/// rest on the scope's units freely. An older clause is never changed on account of a newer one.
///
/// Assumptions: all are assigned at level one, so that their number costs neither glue nor restarts.
class Core {
 public:
  /// With a `log`, every clause is recorded there.
  Core(Propagator& propagator, Environment& environment, const Settings& settings, ProofLog* log = nullptr);

  /// A frozen variable is never eliminated. Those that a theory reads must be.
  Var addVariable(bool frozen = false);
  Var variables() const { return static_cast<Var>(variables_.size()); }

  /// Allowed at any time. During search the clause may be unit or false, even at a lower level.
  void addClause(Lits literals, Inference origin);

  void pushScope();
  void popScope();

  /// Pauses when the budget is exhausted or has counted to `workLimit`; another call resumes.
  Status solve(Lits assumptions, std::uint64_t workLimit);

  /// Only propagates. Gives the number of variables that then have a value, or nothing at a conflict.
  std::optional<std::size_t> probe(Lits assumptions);
  /// From now on it trades clauses at each restart. Not with a log or with scopes.
  void connect(Peers& peers) { peers_ = &peers; }

  /// After Sat, and until the next change. False for a variable that the search left open.
  bool modelValue(Lit lit) const;
  /// After Unsat: the assumptions that the refutation used.
  Lits failedAssumptions() const { return failed_; }

  /// Takes effect before the next decision.
  void requestRestart() { restarts_.force(); }

  /// Undoes all decisions.
  void returnToRoot() { backtrack(0); }

  // For the propagator.
  Truth value(Lit lit) const { return values_[lit.code]; }
  std::uint32_t level() const { return static_cast<std::uint32_t>(levelStarts_.size()); }
  std::uint32_t levelOf(Var var) const { return variables_[var].level; }
  Lits trail() const { return trail_; }
  /// Whether unit propagation has nothing to do.
  bool isAtRest() const { return propagated_ == trail_.size() && pending_.end() == 0; }
  Lit savedPhase(Var var) const { return Lit::of(var, phases_[var].saved == Truth::False); }
  void setPhase(Lit lit) { phases_[lit.var()].saved = lit.negated() ? Truth::False : Truth::True; }
  /// Where a theory puts the witness of its next conflict, explanation or clause; null unless there is a log.
  std::vector<Hint>* witness() const { return log_ != nullptr ? &log_->nextWitness() : nullptr; }
  ProofLog* log() const { return log_; }
  double activity(Var var) const { return order_.activity(var); }
  /// Assigns an unassigned literal, which the propagator will explain if asked.
  void imply(Lit lit) { assign(lit, kUnexplained); }
  bool wasImplied(Var var) const { return variables_[var].reason == kUnexplained; }
  /// `reasons` are true literals that contradict each other.
  void reportConflict(Lits reasons, Inference origin);

 private:
  friend class Simplifier;

  // A reason is a ClauseRef, one into `explanations_` with kExplanationTag, or one of these.
  using Reason = std::uint32_t;
  static constexpr Reason kNoReason = UINT32_MAX;
  static constexpr Reason kUnexplained = UINT32_MAX - 1;
  static constexpr Reason kExplanationTag = ClauseArena::kCapacity;

  struct Variable {
    std::uint32_t level = 0;
    Reason reason = kNoReason;
  };

  struct Phase {
    Truth saved = Truth::False;
    Truth best = Truth::Unset;  ///< On the longest conflict-free trail since the last rephasing.
  };

  struct Watch {
    Lit blocker;           ///< If it is true, the clause need not be read. Of a binary, the other literal.
    std::uint32_t tagged;  ///< Twice the reference, plus one for a binary clause.

    ClauseRef clause() const { return tagged >> 1; }
    bool binary() const { return (tagged & 1) != 0; }
  };

  struct Scope {
    Var variables = 0;
    std::size_t trail = 0;
    ClauseRef clauses = 0;
    EliminatedClauses::Mark eliminated{};
    std::size_t steps = 0;
    bool inconsistent = false;
  };

  enum class Mark : std::uint8_t { None, Seen, Removable, Needed };

  // search.cpp
  void assign(Lit lit, Reason reason) {
    values_[lit.code] = Truth::True;
    values_[(~lit).code] = Truth::False;
    variables_[lit.var()] = {level(), reason};
    trail_.push_back(lit);
  }
  void openLevel();
  void backtrack(std::uint32_t target);
  void unassignFrom(std::size_t position);
  Reason propagate();
  Reason propagateUnits();
  Reason propagateFalse(Lit falsified);
  void start(Lits assumptions);
  bool assume(Lits assumptions);
  Lit phaseOf(Var var) const;
  bool decide();
  bool maintain();
  void rememberBestPhases();
  void rephase();

  // analysis.cpp
  Clause& clauseAt(Reason reason) {
    return reason < kExplanationTag ? clauses_[reason] : explanations_[reason - kExplanationTag];
  }
  Reason storeExplanation(Lit implied, Lits reasons, Inference origin);
  Reason reasonOf(Lit lit);
  void dropExplanations();
  bool resolveConflict(Reason conflict);
  void deriveFirstUip(Reason conflict);
  void noteUse(Clause& clause);
  void minimizeLearned();
  bool isRedundant(Lit lit);
  std::uint32_t countLevels(Lits literals);
  void learn();
  void collectFailedAssumptions(Reason conflict);
  void mark(Var var, Mark mark);
  void clearMarks();
  void refute(Reason conflict);
  void logRootUnits();
  void logRefutation(Lits clause, std::span<const StepId> antecedents);
  StepId logStep(Inference origin, Lits literals, std::span<const StepId> antecedents = {});

  // clauses.cpp
  void restoreVariables(Lits literals);
  Reason insertPending();
  void receive(Lits literals);
  Reason insert(std::vector<Lit>& literals, const Clause& header);
  bool dropRootLiterals(std::vector<Lit>& literals) const;
  void watch(ClauseRef ref);
  void unwatchFrom(ClauseRef first);

  // reduction.cpp
  bool isReason(ClauseRef ref) const;
  void reduce();
  void dropSatisfied();
  void collectGarbage();

  Propagator& propagator_;
  Budget& budget_;
  Statistics& statistics_;
  ProofLog* log_;
  Peers* peers_ = nullptr;
  Settings settings_;
  Random random_;
  bool seeded_;

  std::vector<Truth> values_;  ///< By literal.
  std::vector<Variable> variables_;
  std::vector<Phase> phases_;
  std::vector<bool> frozen_;
  std::vector<Lit> trail_;
  std::vector<std::uint32_t> levelStarts_;
  std::size_t propagated_ = 0;  ///< Of the trail.
  std::size_t loggedUnits_ = 0;
  ActivityOrder order_;

  ClauseArena clauses_;
  std::vector<std::vector<Watch>> watches_;  ///< By literal, visited when it becomes false.
  ClauseArena pending_;                      ///< Added, and to be inserted at the next safe point.
  ClauseRef nextPending_ = 0;
  ClauseArena explanations_;  ///< Unwatched, and short-lived.
  std::vector<Var> explained_;
  EliminatedClauses eliminated_;
  std::vector<Scope> scopes_{1};  ///< The first is never popped.
  bool inconsistent_ = false;
  Reason reportedConflict_ = kNoReason;
  std::uint32_t assumptionLevel_ = 0;
  std::vector<Lit> failed_;
  std::vector<Truth> extendedModel_;

  std::uint64_t conflicts_ = 0;
  RestartPolicy restarts_;
  Recurring reductions_;
  Recurring rephasings_;
  Recurring simplifications_;
  std::uint32_t rephaseCount_ = 0;
  std::size_t bestTrail_ = 0;
  bool changedSinceSimplified_ = true;

  // Scratch space of analysis.
  std::vector<Mark> marks_;
  std::vector<Var> marked_;
  std::vector<Lit> learned_;
  std::vector<Lit> buffer_;
  std::vector<StepId> antecedents_;
  std::vector<std::uint64_t> levelStamps_;
  std::uint64_t stamp_ = 0;
  std::vector<std::pair<Lit, std::uint32_t>> redundancyStack_;
};

}  // namespace tollens::internal::sat
