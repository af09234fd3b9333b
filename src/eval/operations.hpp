// What each operator means on values. Constant folding and the model check both rest on this.
#pragma once

#include "term/term_store.hpp"

namespace tollens::internal {

/// The value of an interpreted operator on values. Where the theory leaves that to the model, as for a
/// division by zero, the result is no value but a term to be evaluated further.
Term applyOperator(TermStore& store, Kind kind, Terms values);

}  // namespace tollens::internal
