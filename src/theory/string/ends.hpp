#pragma once

#include "theory/string/outbox.hpp"

namespace tollens::internal::strings {

/// Sends a conflict for each class with two members that start, or end, with values that differ. It needs no
/// lengths, and so can run before the assignment is complete.
void compareEnds(TheoryContext& context, const EGraph& egraph, Outbox& outbox);

}  // namespace tollens::internal::strings
