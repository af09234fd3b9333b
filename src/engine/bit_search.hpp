// Eager bit-blasting, with lemmas on demand for arrays and functions over bit-vectors and formulas.
#pragma once

#include <memory>

#include "engine/search.hpp"
#include "engine/strategy.hpp"

namespace tollens::internal {

std::unique_ptr<ClauseSearch> makeBitSearch(TermStore& store, Rewriter& rewriter, Environment& environment,
                                            const Tactics& tactics, ProofLog* log);

}  // namespace tollens::internal
