#pragma once

#include <memory>

#include "engine/search.hpp"
#include "engine/strategy.hpp"

namespace tollens::internal {

/// For a one-shot Engine: the search takes turns with the rivals that the tactics ask for. Without any, it is
/// the search itself.
std::unique_ptr<Search> withRivals(TermStore& store, Rewriter& rewriter, Environment& environment,
                                   const Tactics& tactics, ProofLog* log, std::unique_ptr<Search> search);

}  // namespace tollens::internal
