// A quantifier that is asserted for all values: a true `forall` or a false `exists`.
#pragma once

#include <vector>

#include "proof/proof_log.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {

/// Terms that must all be matched.
using Trigger = std::vector<Term>;

/// One conjunct of such a formula, which the search knows only as an atom. Miniscoping, prenexing and
/// equality resolution here only choose instances, so a proof needs no rule beyond instantiation.
struct Quantifier {
  /// What the atom implies for a term for each of `variables`. `witness` gets the hints for its proof.
  Term instance(TermStore& store, Budget& budget, Terms terms, std::vector<Hint>* witness) const;

  Term atom;
  std::vector<std::uint32_t> path;  ///< The operand to take at each conjunction on the way down.
  /// With those of the inner quantifiers that can be pulled out, but only those that `body` has.
  std::vector<Term> variables;
  /// The others, each with a term over `variables`: destructive equality resolution.
  std::vector<Term> fixedVariables;
  std::vector<Term> fixedTerms;
  Term stated;        ///< The conjunct as it was written.
  Term body;          ///< In normal form. It is to be true.
  Terms annotations;  ///< The user's patterns, name and weight.
};

std::vector<Quantifier> conjunctsOf(TermStore& store, Rewriter& rewriter, Budget& budget, Term atom);

/// The formulas that a counterexample to a body in normal form must make true, as far as they are plain to
/// see. None is a conjunction.
std::vector<Term> hypothesesOf(TermStore& store, Term body);

/// Null if there is no annotation of that kind.
Term attributeOf(const TermStore& store, Terms annotations, Kind kind);
Terms annotationsOf(const TermStore& store, Term binder);

/// The user's, or else inferred ones.
std::vector<Trigger> chooseTriggers(TermStore& store, Rewriter& rewriter, Budget& budget,
                                    const Quantifier& quantifier);

/// What a false instance must match: applications, some with the truth value or the class that they need.
struct ConflictPattern {
  Trigger terms;  ///< None if they would not bind all variables.
  std::vector<std::pair<Term, Term>> equations;
};
ConflictPattern conflictPatternOf(TermStore& store, Budget& budget, const Quantifier& quantifier);

/// The variable, if a term is one variable plus closed terms.
Term offsetVariable(const TermStore& store, Term term);

/// A closed term that says nothing: a value, or a Skolem where a value would invent an element.
Term anyTermOf(TermStore& store, Sort sort);

}  // namespace tollens::internal
