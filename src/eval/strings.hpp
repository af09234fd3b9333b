#pragma once

#include "base/budget.hpp"
#include "term/term_store.hpp"

namespace tollens::internal {

/// Whether `applyToTexts` is for this operator: one of strings or sequences, or a comparison of regular
/// expressions.
bool isOnTexts(const TermStore& store, Kind kind, Terms operands);

/// As `applyOperator`. A regular expression among the operands is closed.
Term applyToTexts(TermStore& store, Kind kind, Terms values, Budget& budget);

}  // namespace tollens::internal
