// Systems of equations that define possibly infinite values of codatatypes, and the terms that hold them.
#pragma once

#include <vector>

#include "term/term.hpp"
#include "tollens/kind.hpp"

namespace tollens::internal {

class TermStore;

/// The children of a constructor's application, in which an index stands for the equation of that number.
using Equation = std::vector<Term>;
using Equations = std::vector<Equation>;

/// A CYCLIC_VALUE or an INTERNAL_CODATA_VALUE. Its operands are the fields that are no indices, and its head
/// has the rest: the sort, the root, and the equations with `true` in the place of each operand.
Term packEquations(TermStore& store, Kind kind, const Equations& equations, std::uint32_t root);
/// These take the children of such a term.
Equations unpackEquations(const TermStore& store, Terms children);
std::uint32_t rootOfEquations(const TermStore& store, Terms children);
/// The same system, for the value of another equation.
Term withRoot(TermStore& store, Term packed, std::uint32_t root);

}  // namespace tollens::internal
