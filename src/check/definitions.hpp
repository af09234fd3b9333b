// The formulas that define derived operators and Skolems.
#pragma once

#include "base/budget.hpp"
#include "term/term_store.hpp"

namespace tollens::internal::check {

/// Of a closed term; null if it has none. That of an operator holds in every model. That of a Skolem can be
/// made true by choosing the Skolem alone, since its key is older than it and cannot mention it.
Term definitionOf(TermStore& store, Term term, Budget& budget);

// Its parts.
Term defineWordOperator(TermStore& store, Term term, Budget& budget);
Term defineStructure(TermStore& store, Term term, Budget& budget);
Term defineQuantifier(TermStore& store, Term quantifier, Budget& budget);
Term defineLeastWitness(TermStore& store, Term skolem, Budget& budget);
Term defineQuotient(TermStore& store, Term application);
/// The operator of a term, applied to two operands at a time.
Term nestedLeft(TermStore& store, Term term);

}  // namespace tollens::internal::check
