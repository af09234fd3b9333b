// The literals that an engine has found to follow from the assertions.
#pragma once

#include "engine/report.hpp"
#include "engine/search.hpp"
#include "term/bridge.hpp"

namespace tollens::internal {

/// Adds those that the user could write. The engine must have run no pass that preserves only satisfiability.
/// `facts` are all that it has preprocessed, and `search` may be null.
void reportLearnedLiterals(TermStore& store, Bridge& bridge, const Facts& facts,
                           std::span<const Repair> solved, ClauseSearch* search, Report& report);

}  // namespace tollens::internal
