#include "service/prober.hpp"

#include "tollens/exception.hpp"

namespace tollens::internal {

Prober::Prober(TermStore& store, Environment& environment)
    : store_(store),
      environment_(environment),
      stack_(store),
      scheduler_(store, environment, stack_, noPlugins_),
      model_(store),
      evaluator_(store, model_, environment, makeJudge(store, environment)) {}

void Prober::add(Term formula) { stack_.add(formula, false, store_.traits(formula), formula); }

void Prober::pop() {
  stack_.pop(1);
  scheduler_.followPop();
}

Answer Prober::check(Terms assumptions, std::uint64_t work) {
  Budget& budget = environment_.budget;
  budget.spend(500 + 10 * assumptions.size());
  std::vector<Hypothesis> hypotheses;
  hypotheses.reserve(assumptions.size());
  for (const Term assumption : assumptions) hypotheses.push_back({assumption});
  const Answer answer = scheduler_.solve(hypotheses, budget.work() + work);
  if (answer == Answer::Unknown) budget.spend(0);
  if (answer == Answer::Unsat) core_ = scheduler_.answerer().usedHypotheses();
  return answer == Answer::Sat && !hasModelOf(assumptions) ? Answer::Unknown : answer;
}

/// For a quantifier, the engine's word stands.
bool Prober::hasModelOf(Terms assumptions) {
  Engine& engine = scheduler_.answerer();
  const auto isSatisfied = [&](Term formula) {
    return store_.has(formula, kNeedsInstances) ? !engine.abstracts() : holds(formula);
  };
  try {
    model_.clear();
    evaluator_.forgetAll();
    engine.exportModel(model_);
    return std::ranges::all_of(stack_.formulas(), isSatisfied) &&
           std::ranges::all_of(assumptions, isSatisfied);
  } catch (const ApiUnsupportedException&) {  // It has a number that cannot be evaluated.
    return false;
  }
}

Answer decideAlone(TermStore& store, Environment& environment, Terms formulas, std::uint64_t work) {
  Prober prober(store, environment);
  for (const Term formula : formulas) prober.add(formula);
  return prober.check({}, work);
}

Answer differsFromEach(TermStore& store, Environment& environment, Term formula, Terms others,
                       std::uint64_t work) {
  for (const Term other : others) {
    const Term differs = store.make(Kind::XOR, {formula, other});
    if (const Answer answer = decideAlone(store, environment, {&differs, 1}, work); answer != Answer::Sat)
      return answer;
  }
  return Answer::Sat;
}

}  // namespace tollens::internal
