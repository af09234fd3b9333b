// The values of codatatypes. Each is one state of a minimal automaton, of which it holds the strongly
// connected part, numbered in a way that depends on that part alone. So bisimilar values are the same term.
#pragma once

#include "base/budget.hpp"
#include "term/corecursion.hpp"

namespace tollens::internal {

/// The one solution. Each field is a value or an index.
std::vector<Term> solveEquations(TermStore& store, const Equations& equations, Budget& budget);

/// Of a CYCLIC_VALUE, given its children with values as operands.
Term solveCyclicValue(TermStore& store, Terms children, Budget& budget);

/// The value of a constructor of any datatype on values, given the children of that application.
Term foldValue(TermStore& store, Terms children);
/// The reverse: the application of a constructor, for a value of any datatype.
Term unfoldValue(TermStore& store, Term value);

/// Whether a value of a codatatype is a part of itself.
bool isCyclic(const TermStore& store, Term value);

}  // namespace tollens::internal
