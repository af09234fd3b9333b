// A purely propositional solver, for problems that are blasted to bits.
#pragma once

#include <memory>

#include "sat/core.hpp"

namespace tollens::internal::sat {

/// Where an encoding goes.
class ClauseSink {
 public:
  virtual ~ClauseSink() = default;
  /// Variables are numbered in order. The value of an `isRead` one must be known at a final check.
  virtual Var addVariable(bool isRead) = 0;
  virtual void addClause(Lits literals, Inference origin) = 0;
  /// In the assignment at hand.
  virtual bool isTrue(Lit lit) const = 0;
};

/// Each method is as that of `Core`.
class Backend : public ClauseSink {
 public:
  virtual void pushScope() = 0;
  virtual void popScope() = 0;
  virtual Status solve(Lits assumptions, std::uint64_t workLimit) = 0;
  virtual Lits failedAssumptions() const = 0;
  /// After Unsat, before the log is read.
  virtual void completeLog() {}
  /// Null unless it is ours.
  virtual Core* core() { return nullptr; }
};

/// Our own core, for which a pop leaves nothing behind.
std::unique_ptr<Backend> makeCoreBackend(Environment& environment, const Settings& settings, ProofLog* log);
/// With a log it serves one refutation, and no scope.
std::unique_ptr<Backend> makeCadicalBackend(Environment& environment, const Settings& settings,
                                            ProofLog* log);
/// Only in a build with TOLLENS_CRYPTOMINISAT.
std::unique_ptr<Backend> makeCryptoMiniSatBackend(Environment& environment);

}  // namespace tollens::internal::sat
