// The truth of a quantified formula in a model.
#pragma once

#include "eval/evaluator.hpp"

namespace tollens::internal {

/// It asks a fresh Engine, with a bounded share of work, and relies on refutations only. It throws
/// ApiUnsupportedException if it can refute neither the formula nor its negation.
Evaluator::Judge makeJudge(TermStore& store, Environment& environment);

}  // namespace tollens::internal
