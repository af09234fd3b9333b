// From a counterexample's values to terms, so that one instance excludes a whole region of models.
#pragma once

#include <functional>

#include "eval/evaluator.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {

struct ProjectionTask {
  Terms formulas;   ///< In normal form. Their atoms are to keep their truth values.
  Terms unknowns;   ///< Symbols, to be eliminated in this order.
  Term refutation;  ///< Null, or a formula without quantifiers that must stay true.
  /// A term for an unknown's value, where nothing better is found.
  std::function<Term(Term value)> fallback;
  bool mayUseSkolems = false;
};

/// A term for each unknown, over the other symbols. `model` interprets all symbols.
/// For linear arithmetic the choices are finitely many, as in Reynolds, King and Kunčak, "Solving quantified
/// linear arithmetic by counterexample-guided instantiation".
std::vector<Term> project(TermStore& store, Rewriter& rewriter, Environment& environment, Model& model,
                          const ProjectionTask& task);

}  // namespace tollens::internal
