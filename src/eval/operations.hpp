// What each operator means on values. Constant folding and the model check both rest on this.
#pragma once

#include "term/term_store.hpp"

namespace tollens::internal {

/// The value of an interpreted operator on values.
Term applyOperator(Kind kind, Terms values);

}  // namespace tollens::internal
