#include "quantifier/elimination.hpp"

#include <algorithm>

#include "quantifier/projection.hpp"
#include "rewrite/linear_sum.hpp"
#include "term/substitution.hpp"
#include "term/traversal.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

constexpr int kDeepestNesting = 500;

/// Each disjunct is an instance, and so implies the quantifier. The last check shows the converse.
class Eliminator {
 public:
  Eliminator(TermStore& store, Rewriter& rewriter, Environment& environment, Subsolver& subsolver)
      : store_(store),
        rewriter_(rewriter),
        environment_(environment),
        budget_(environment.budget),
        subsolver_(subsolver) {}

  Term eliminateAll(Term formula, int depth) {
    const Term normal = rewriter_.rewrite(formula);
    std::vector<Term> quantifiers;
    TermSet seen;
    visit(store_, normal, [&](Term term) {
      if (!store_.has(term, kHasQuantifier) || !seen.insert(term)) return false;
      if (store_.kind(term) == LAMBDA)
        throw ApiUnsupportedException("a quantifier inside a lambda cannot be eliminated");
      if (isBinder(store_.kind(term))) quantifiers.push_back(term);
      return !isBinder(store_.kind(term));
    });
    std::vector<Term> results;
    results.reserve(quantifiers.size());
    for (const Term quantifier : quantifiers) results.push_back(eliminate(quantifier, {}, depth));
    return rewriter_.rewrite(substitute(store_, normal, quantifiers, results, budget_));
  }

  Term eliminate(Term quantifier, Term context, int depth) {
    if (depth == kDeepestNesting) throw ApiUnsupportedException("the quantifiers are nested too deeply");
    std::vector<Term> unknowns;
    for (const Term variable : store_.children(store_.child(quantifier, 0)))
      unknowns.push_back(store_.makeSymbol(CONSTANT, store_.sort(variable)));
    const auto oriented = [&](Term formula) {
      return store_.kind(quantifier) == FORALL ? rewriter_.negate(formula) : formula;
    };
    const Term body = oriented(eliminateAll(instantiate(store_, quantifier, unknowns, budget_), depth + 1));
    requireInterpreted(body, unknowns);
    std::vector<Term> disjuncts{kFalse};
    do {
      const Term disjunct =
          findDisjunct(body, unknowns, context ? context : rewriter_.negate(store_.make(OR, disjuncts)));
      if (!disjunct) break;
      disjuncts.push_back(disjunct);
    } while (!context);
    return oriented(rewriter_.make(OR, disjuncts));
  }

 private:
  /// Null if the body contradicts `given`.
  Term findDisjunct(Term body, Terms unknowns, Term given) {
    Model model(store_);
    const Term question = rewriter_.make(AND, {body, given});
    const sat::Status status = subsolver_.solve(question, model, UINT64_MAX).status;
    if (status == sat::Status::Paused) throw BudgetExhausted{};
    if (status == sat::Status::Unsat) return {};
    if (Evaluator(store_, model, environment_)
            .evaluate(store_.has(given, kHasQuantifier) ? body : question) != kTrue)
      throw ApiUnsupportedException("the formula outside the quantifiers could not be decided");
    const auto spell = [&](Term value) { return model.domains().spell(value); };
    const std::vector<Term> terms =
        project(store_, rewriter_, environment_, model, {{&body, 1}, unknowns, body, spell});
    return rewriter_.rewrite(substitute(store_, body, unknowns, terms, budget_));
  }

  void requireInterpreted(Term body, Terms unknowns) {
    TermSet seen;
    TermSet open;
    for (const Term unknown : unknowns) open.insert(unknown);
    traverse(
        store_, body, [&](Term term) { return seen.insert(term); },
        [&](Term term) {
          if (std::ranges::any_of(store_.children(term), [&](Term child) { return open.contains(child); }))
            open.insert(term);
          const Kind kind = store_.kind(term);
          const bool isPlain = store_.isBoolean(term) || store_.isNumeric(term) || store_.isBitVector(term);
          if (open.contains(term) && (!isPlain || isFunctionLike(kind) || isNonlinear(store_, term)))
            throw ApiUnsupportedException(
                "only variables of linear arithmetic, bit-vectors and Bool can be eliminated, and only from "
                "such terms");
        });
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Environment& environment_;
  Budget& budget_;
  Subsolver& subsolver_;
};

}  // namespace

Term eliminateQuantifiers(TermStore& store, Rewriter& rewriter, Environment& environment,
                          Subsolver& subsolver, Term formula, Term context) {
  Eliminator eliminator(store, rewriter, environment, subsolver);
  return context ? eliminator.eliminate(formula, rewriter.rewrite(context), 0)
                 : eliminator.eliminateAll(formula, 0);
}

}  // namespace tollens::internal
