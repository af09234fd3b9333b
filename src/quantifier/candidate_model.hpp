// Model-based instantiation (Ge and de Moura, 2009): a ground model is made total, and searched for
// counterexamples to each quantifier.
#pragma once

#include <map>
#include <set>

#include "eval/evaluator.hpp"
#include "quantifier/definitions.hpp"
#include "quantifier/ground_model.hpp"
#include "quantifier/subsolver.hpp"

namespace tollens::internal {

/// Its parts are in completion.cpp, counterexamples.cpp and guided_terms.cpp.
class CandidateModel {
 public:
  enum class Verdict : std::uint8_t { Holds, Fails, Paused };

  struct Finding {
    Verdict verdict;
    /// After Fails: terms for the variables, the best first. There may be none.
    std::vector<std::vector<Term>> instances = {};
    /// Other such terms, from a grammar.
    std::optional<std::vector<Term>> guided = {};
  };

  /// Completes `model`, which has the values of the ground terms, to suit the quantifiers. A defined function
  /// gets its definition, whatever its applications were taken to be.
  CandidateModel(TermStore& store, Rewriter& rewriter, Environment& environment, GroundModel& ground,
                 Model& model, std::span<const Quantifier* const> quantifiers,
                 std::span<const Definition> definitions);

  Finding check(const Quantifier& quantifier, Subsolver& subsolver, std::uint64_t workLimit,
                bool usesGrammar);
  Term evaluate(Term closed) { return evaluator_.evaluate(closed); }

  /// False if its arrays are not canonical, or if a defined function stands as a value, which its definition
  /// would change.
  bool isFaithful() const { return isFaithful_; }

 private:
  struct Query {
    Term formula;  ///< The negated body, over symbols for its variables and for its closed parts.
    std::vector<Term> unknowns;
    std::vector<Term> parameters;
    std::vector<Term> closedParts;
    std::vector<Term> values;  ///< Of the parameters.
  };

  // completion.cpp
  void collectUniverses(std::span<const Quantifier* const> quantifiers);
  void collectHints(const Quantifier& quantifier);
  void define(const Definition& definition);
  Term meaningOf(Term function);
  Term tabulate(Term function);
  Term valueOf(Term closed) { return model_.domains().spell(evaluator_.evaluate(closed)); }
  Term interpret(Term term, const std::function<Term(Term)>& forClosedPart);

  // counterexamples.cpp
  Query queryFor(const Quantifier& quantifier);
  Term closeQuery(const Query& query);
  Term nameUnused(Term element);
  Term termFor(Term value);
  std::vector<Term> generalize(const Query& query, Terms atoms, Model& values);

  // guided_terms.cpp
  std::optional<std::vector<Term>> guideByGrammar(const Quantifier& quantifier, const Query& query,
                                                  Model values);

  TermStore& store_;
  Rewriter& rewriter_;
  Environment& environment_;
  GroundModel& ground_;
  Model& model_;
  Evaluator evaluator_;
  std::map<Term, Term>
      meanings_;                ///< Of the functions that are settled: a lambda, or a recursive one itself.
  std::map<Term, Term> hints_;  ///< Lambdas, for outside the rows.
  std::set<Term> defined_;
  std::set<Term> statedElements_;  ///< The quantifiers mention them, so an instance may.
  bool isDefining_ = true;
  bool isFaithful_ = true;
};

}  // namespace tollens::internal
