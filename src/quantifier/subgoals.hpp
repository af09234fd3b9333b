// Guessing the lemmas that an induction needs.
#pragma once

#include "eval/model.hpp"
#include "quantifier/definitions.hpp"

namespace tollens::internal {

/// Quantified equations between small terms over the defined functions that the goals use, the simplest
/// first. Each holds on random samples in `model`, and is no instance of an earlier one. After Claessen,
/// Smallbone and Hughes, "QuickSpec".
std::vector<Term> conjectureEquations(TermStore& store, Rewriter& rewriter, Environment& environment,
                                      const Model& model, std::span<const Definition> definitions,
                                      Terms goals);

}  // namespace tollens::internal
