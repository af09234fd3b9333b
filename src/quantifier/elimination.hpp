// Quantifier elimination for linear arithmetic and bit-vectors, by projection from models.
#pragma once

#include "quantifier/subsolver.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {

/// An equivalent formula without quantifiers. With a `context`, the formula must be a quantifier, and only
/// one disjunct of that (for `forall`, one conjunct) is given: one that the context does not settle, if there
/// is any. Throws ApiUnsupportedException for a variable that another theory has a say in.
Term eliminateQuantifiers(TermStore& store, Rewriter& rewriter, Environment& environment,
                          Subsolver& subsolver, Term formula, Term context);

}  // namespace tollens::internal
