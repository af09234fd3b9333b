// Abduction as synthesis (Reynolds, Barbosa, Larraz and Tinelli, "Scalable algorithms for abduction via
// enumerative syntax-guided synthesis", 2020).
#include "service/abduction/abduction.hpp"

#include "engine/engine.hpp"
#include "service/prober.hpp"
#include "service/synthesis/shapes.hpp"

namespace tollens::internal {
namespace {

using namespace synthesis;
using Status = Outcome::Status;

/// After this much the goal will do.
constexpr std::uint64_t kWorkToBeatGoal = 10'000'000;

}  // namespace

Outcome abduce(TermStore& user, Environment& environment, Terms axioms, Term goal,
               const WrittenGrammar& grammar, Terms earlier) {
  const Term all = join(user, Kind::AND, axioms);
  const Answer isPossible = decideAlone(user, environment, std::array{all, goal}, kWorkToBeatGoal);
  if (isPossible == Answer::Unsat) return {Status::Infeasible};
  Problem problem =
      formulaProblem(user, grammar, symbolsOf(user, user.make(Kind::AND, {goal, all})), earlier);
  problem.assumptions.assign(axioms.begin(), axioms.end());
  problem.constraints = {user.make(Kind::IMPLIES, {problem.functions[0].symbol, goal})};
  problem.mustBeConsistentWith = all;
  problem.makeOwnMethod = makeStrengthening;
  if (!grammar.symbols.empty() || differsFromEach(user, environment, goal, earlier) != Answer::Sat)
    return synthesize(user, environment, problem);

  const Term simplified = simplifyAlone(user, environment, goal);
  const Term weakest = sizeOf(user, simplified) < sizeOf(user, goal) ? simplified : goal;
  problem.largestSize = sizeOf(user, weakest) - 1;
  problem.work = kWorkToBeatGoal;
  Outcome smaller = problem.largestSize > 0 ? synthesize(user, environment, problem) : Outcome{};
  if (smaller.status == Status::Solved || smaller.status == Status::FailedCheck) return smaller;
  if (isPossible == Answer::Unknown && decideAlone(user, environment, std::array{all, goal}) == Answer::Unsat)
    return {Status::Infeasible};
  return {checkSolution(user, environment, problem, {weakest}), {weakest}};
}

}  // namespace tollens::internal
