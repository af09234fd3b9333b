// What an Engine leaves for a proof of its `unsat`.
#pragma once

#include "proof/proof_log.hpp"
#include "rewrite/rewriter.hpp"
#include "term/bridge.hpp"

namespace tollens::internal {

namespace bitblast {
class BitLevel;
}

/// All terms belong to the engine's store.
struct Refutation {
  TermStore& store;
  Bridge& bridge;
  Rewriter& rewriter;
  const ClaimLog& claims;  ///< Of preprocessing.
  const ProofLog& log;
  bitblast::BitLevel* bits;  ///< Null if the search blasts nothing.
  /// Each hypothesis that was used, and the equal formula that the search assumed for it.
  std::vector<std::pair<Term, Term>> hypotheses;
};

}  // namespace tollens::internal
