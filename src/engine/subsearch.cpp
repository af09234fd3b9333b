#include "engine/subsearch.hpp"

#include "engine/cdcl_search.hpp"
#include "engine/engine.hpp"

namespace tollens::internal {

/// Each alternation of quantifiers nests one search. Beyond the limit the reply is a guess.
Subsolver::Reply Subsearch::solve(Term formula, Model& model, std::uint64_t workLimit) {
  constexpr std::uint32_t kDeepest = 100;
  if (!store_.has(formula, kNeedsInstances)) return solveGround(formula, model, workLimit);
  if (depth_ == kDeepest) return {sat::Status::Sat};
  environment_.budget.spend(1000 + store_.size() / 8);
  Tactics tactics = chooseTactics({.oneShot = true, .general = true, .instantiation = Instantiation::Models},
                                  {}, environment_.options);
  tactics.depth = depth_ + 1;
  CdclSearch search(store_, rewriter_, environment_, tactics, nullptr);
  search.add({{formula}});
  Reply reply{search.solve({}, workLimit)};
  if (reply.status != sat::Status::Sat) return reply;
  search.buildModel(model);
  reply.atoms = search.relevantAtoms();
  return reply;
}

Subsolver::Reply Subsearch::solveGround(Term formula, Model& model, std::uint64_t workLimit) {
  environment_.budget.spend(2000 + store_.size() / 16);
  for (bool general = false;; general = true) {
    try {
      Engine engine(store_, environment_, {.oneShot = true, .general = general, .isSubsolver = true});
      engine.add(std::array{Assertion{formula}});
      const Answer answer = engine.solve({}, workLimit);
      if (answer == Answer::Sat) engine.exportModel(model);
      return {answer == Answer::Sat     ? sat::Status::Sat
              : answer == Answer::Unsat ? sat::Status::Unsat
                                        : sat::Status::Paused};
    } catch (const OutsideFragment&) {  // NOLINT(bugprone-empty-catch): a general engine never throws it.
    }
  }
}

}  // namespace tollens::internal
