// The checkers of proofs and models. They share no code with the rewriter or the solvers.
#pragma once

#include <string_view>

#include "base/environment.hpp"
#include "eval/evaluator.hpp"
#include "proof/proof.hpp"
#include "term/term_store.hpp"

namespace tollens::internal::check {

/// Whether `proof` refutes the conjunction of `problem`. Each step costs polynomial time.
CheckReport checkProof(TermStore& store, Terms problem, const Proof& proof, Budget& budget);

/// From the text that docs/proofs.md describes. Throws ApiException, with the line, if it is malformed.
Proof readProof(TermStore& store, Terms problem, std::string_view text, Budget& budget);

/// Whether `problem` holds if each of its symbols means what the defined symbol of the same name does.
CheckReport checkModel(TermStore& store, Terms problem, Terms definitions, Environment& environment,
                       const Evaluator::Judge& judge);

}  // namespace tollens::internal::check
