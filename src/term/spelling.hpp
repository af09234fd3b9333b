// Results in the operators that a script can state.
#pragma once

#include "term/bridge.hpp"

namespace tollens::internal {

/// The term in the user's store. Null if it has a symbol, an operator or a value that only a search knows.
Term spellForUser(TermStore& store, Bridge& bridge, Budget& budget, Term term);

}  // namespace tollens::internal
