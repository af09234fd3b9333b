// What is left of a quantified formula in a model: a question for a solver, since it cannot be evaluated.
#pragma once

#include <functional>

#include "base/budget.hpp"
#include "eval/model.hpp"

namespace tollens::internal {

struct Interpretation {
  /// For an uninterpreted function: a closed term of its sort, or itself.
  std::function<Term(Term)> ofFunction;
  /// For a closed term without quantifiers: what stands for it, or null to look inside.
  std::function<Term(Term)> ofClosedPart;
};

/// Undefined cases of operators get their meaning too, and patterns are dropped.
Term residualOf(TermStore& store, Budget& budget, Term root, const Interpretation& interpretation);

/// That a term is one of the elements that the model lists for its sort; true if it lists none.
Term isInUniverse(TermStore& store, const Model& model, Term term);

/// What a residual formula takes for granted: the universes, and the recursive functions that it mentions.
std::vector<Term> axiomsFor(TermStore& store, const Model& model, Term residual);

/// The uninterpreted ones.
std::vector<Term> functionsIn(const TermStore& store, Term root);

}  // namespace tollens::internal
