// The refinement of transcendental functions, powers and bitwise conjunctions, by instances of their axioms.
#pragma once

#include "theory/nonlinear/abstraction.hpp"
#include "theory/nonlinear/lemmas.hpp"

namespace tollens::internal::nonlinear {

/// Whether no polynomials can define a term.
bool isRefinedByAxioms(const TermStore& store, Term term);

/// It sends nothing for a term whose value is right to the last bit that it would compute.
void refineFunctions(Abstraction& model, Lemmas& lemmas);

}  // namespace tollens::internal::nonlinear
