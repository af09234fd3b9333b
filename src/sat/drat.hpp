// Recovers the antecedents that a DRAT trace lacks.
#pragma once

#include <string_view>

#include "base/budget.hpp"
#include "sat/literal.hpp"

namespace tollens::internal {
class ProofLog;
}

namespace tollens::internal::sat {

/// `trace` is binary DRAT over the clauses of `log`, and makes `conclusion` follow by unit propagation.
/// Appends the lemmas that this needs, and then the conclusion as the log's refutation. One that does not
/// follow gets no antecedents, and the kernel will say so.
void appendDratProof(ProofLog& log, std::string_view trace, Lits conclusion, Budget& budget);

}  // namespace tollens::internal::sat
