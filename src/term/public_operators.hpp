// Undoes the rewriter's use of operators that a user cannot write.
#pragma once

#include "term/term_store.hpp"

namespace tollens::internal {

/// Only the rewriter and the searches make terms of it.
bool isPrivateOperator(Kind kind);

/// Whether `withPublicOperators` leaves nothing private of it.
bool hasPublicSpelling(Kind kind);

/// An equivalent of a rewritten term, such as the body of a function in a model.
Term withPublicOperators(TermStore& store, Term term);

}  // namespace tollens::internal
