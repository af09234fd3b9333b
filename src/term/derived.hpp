// The operators that others define, and those that are partial.
#pragma once

#include "term/term_store.hpp"

namespace tollens::internal {

/// Null unless the operator is defined by others, as a tangent is, or a power to a number.
Term derivedMeaning(TermStore& store, Kind kind, Terms operands);

/// For one of `kPartialOperators` on at most two operands: the condition under which its result is left open,
/// and that result.
Term isUndefined(TermStore& store, Term term);
Term undefinedResultOf(TermStore& store, Term term);

}  // namespace tollens::internal
