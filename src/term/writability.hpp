// Which of an engine's terms a script could state.
#pragma once

#include "term/bridge.hpp"

namespace tollens::internal {

/// Tells which of many terms `withPublicOperators` and an export would make fit for a script. It reads each
/// subterm once.
class Writability {
 public:
  Writability(const TermStore& store, Bridge& bridge) : store_(store), bridge_(bridge) {}
  /// Never with a lambda, which is what a defined function is under a quantifier, and which few clients read.
  bool isWritable(Term root);

 private:
  const TermStore& store_;
  Bridge& bridge_;
  TermMap<Term> isPublic_;  ///< Truth values.
};

}  // namespace tollens::internal
