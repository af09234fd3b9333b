// Subsumption, self-subsuming resolution and bounded variable elimination (Eén and Biere, 2005).
#pragma once

#include <vector>

#include "sat/core.hpp"

namespace tollens::internal::sat {

/// One round on the original clauses of the innermost scope, at the root level. Only that scope's own
/// variables are eliminated, since all their clauses are in it. New clauses are watched at the end.
class Simplifier {
 public:
  explicit Simplifier(Core& core);
  void run();

 private:
  Clause& at(ClauseRef ref) { return core_.clauses_[ref]; }
  bool mayContinue();
  void connect(ClauseRef ref);
  std::vector<ClauseRef>& occurrences(Lit lit);
  void derive(std::vector<Lit>& literals, ClauseRef first, ClauseRef second);

  void subsumeQueued();
  void subsumeWith(ClauseRef small);
  void trySubsume(ClauseRef small, ClauseRef large);

  void eliminateVariables();
  void tryEliminate(Var var);
  bool resolve(ClauseRef positive, ClauseRef negative, Var pivot);

  Core& core_;
  std::uint64_t workLimit_;
  std::vector<std::vector<ClauseRef>> occurrences_;  ///< By literal; garbage is dropped lazily.
  std::vector<ClauseRef> queue_;                     ///< Not yet tried as subsumers.
  std::vector<bool> present_;                        ///< By literal: in the clause at hand.
  std::vector<Lit> resolvent_;
};

}  // namespace tollens::internal::sat
