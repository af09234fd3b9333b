// What the CDCL core asks of the theories above it.
#pragma once

#include <optional>
#include <vector>

#include "base/statistics.hpp"
#include "sat/literal.hpp"

namespace tollens::internal::sat {

/// The defaults make a plain SAT solver.
class Propagator {
 public:
  virtual ~Propagator() = default;

  /// Called when unit propagation is at a fixpoint. Reads the trail, and may call `Core::imply` and
  /// `Core::addClause`. Returns false after `Core::reportConflict`.
  virtual bool propagate() { return true; }

  /// Appends true literals that imply `lit`, all of them assigned before it.
  virtual Inference explain(Lit /*lit*/, std::vector<Lit>& /*reasons*/) { return {}; }

  /// A decision level, or a scope, opens or closes. The trail is already cut when levels are popped.
  virtual void pushLevel() {}
  virtual void popLevels(std::uint32_t /*count*/) {}

  /// A literal to decide; no literal if the assignment suffices; nothing to leave it to activity.
  virtual std::optional<Lit> decide() { return std::nullopt; }

  /// For a variable that activity chose: the literal of its saved phase, or the negation.
  virtual Lit choosePhase(Lit saved) { return saved; }

  /// Whether the assignment is a model. If not, it must have added a clause, a variable or a conflict.
  virtual bool finalCheck() { return true; }

  virtual void onConflict() {}
  virtual void onLearned(Lits /*clause*/) {}
  /// With no decision left but the assumptions.
  virtual void onRestart() {}
};

}  // namespace tollens::internal::sat
