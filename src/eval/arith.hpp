#pragma once

#include "term/term_store.hpp"

namespace tollens::internal {

/// `applyOperator` for the operators of arithmetic.
Term applyArithmetic(TermStore& store, Kind kind, Terms values);

}  // namespace tollens::internal
