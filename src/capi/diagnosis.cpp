// The functions of tollens/c/diagnosis.h.
#include "capi/convert.hpp"

using namespace tollens;
using namespace tollens::capi;

TollensDifficulties tollens_get_difficulty(TollensManager* m, TollensSolver solver) {
  const auto workByFormula = [](Solver& self) {
    std::vector<std::pair<Term, std::uint64_t>> all;
    for (const auto& [formula, work] : self.getDifficulty()) all.emplace_back(formula, work.getUInt64Value());
    return all;
  };
  return call(m, workByFormula, solver);
}

TollensTerms tollens_get_learned_literals(TollensManager* m, TollensSolver solver,
                                          TollensLearnedLitType type) {
  return call(m, &Solver::getLearnedLiterals, solver, type);
}

TollensTimeoutCore tollens_get_timeout_core(TollensManager* m, TollensSolver solver) {
  return call(m, &Solver::getTimeoutCore, solver);
}

TollensTimeoutCore tollens_get_timeout_core_assuming(TollensManager* m, TollensSolver solver,
                                                     TollensTerms assumptions) {
  return call(m, &Solver::getTimeoutCoreAssuming, solver, assumptions);
}
