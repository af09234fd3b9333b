// The part of a model that matters.
#pragma once

#include "solver/solver.hpp"

namespace tollens::internal {

/// The constants, the points of functions and arrays, and the undefined cases that evaluating the formulas
/// has to look at, each with its value. It reads one operand that decides a connective, and the branch that
/// an `ite` takes. Under a quantifier it reads everything, and takes a function whole if it is applied to a
/// variable. The store must not be swept.
std::vector<std::pair<Term, Term>> relevantValues(Solver& solver, Terms formulas);

}  // namespace tollens::internal
