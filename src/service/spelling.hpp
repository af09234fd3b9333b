// The results of services, in the operators that a script can state.
#pragma once

#include "service/workbench.hpp"

namespace tollens::internal {

/// The term in the user's store. Null if it has a symbol, an operator or a value that only a search knows.
Term spellForUser(Workbench& bench, Term term);

}  // namespace tollens::internal
