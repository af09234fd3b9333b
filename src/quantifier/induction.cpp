// Induction, after Reynolds and Kunčak, "Induction for SMT solvers".
#include <algorithm>

#include "check/definitions.hpp"
#include "quantifier/candidate_model.hpp"
#include "quantifier/instantiator.hpp"
#include "quantifier/subgoals.hpp"
#include "term/skolem.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kMostVariables = 4;
constexpr std::size_t kSubgoalsPerTurn = 6;
constexpr std::uint32_t kDeepestInduction = 2;

}  // namespace

/// A false quantifier also has a least counterexample, in each variable. All are assumed side by side, and
/// it is enough to refute one.
void Instantiator::strengthen(Term atom) {
  if (!store_.has(atom, kHasApplication) || generations_[atom] > kDeepestInduction) return;
  const Terms variables = store_.children(store_.child(atom, 0));
  for (std::size_t i = 0, tried = 0; i < variables.size() && tried < kMostVariables; ++i) {
    const Term least = witnessOf(store_, Purpose::LeastWitness, atom, i);
    const Term definition = check::definitionOf(store_, least, budget_);
    if (!definition) continue;
    if (tried++ == 0) goals_.push_back(atom);
    const std::uint32_t generation = std::max(generations_[atom], 1U);
    sendLemma(causeOf(atom),
              {.formula = definition,
               .inference = Inference::Induction,
               .witness = {{.form = Hint::Form::Unfold, .first = least}}},
              generation + 1);
  }
}

/// Each is a case split, false first. If that side is refuted, the search has learned a lemma.
void Instantiator::proposeSubgoals() {
  if (!subgoals_) {
    updateDefinitions();
    buildCandidate();
    subgoals_ = conjectureEquations(store_, rewriter_, context_.environment, *model_, definitions_, goals_);
    std::ranges::reverse(*subgoals_);
    model_.reset();
  }
  for (std::size_t i = 0; i < kSubgoalsPerTurn && !subgoals_->empty(); ++i, subgoals_->pop_back())
    sendSplit(store_.negate(subgoals_->back()), Inference::Subgoal, kDeepestInduction);
}

}  // namespace tollens::internal
