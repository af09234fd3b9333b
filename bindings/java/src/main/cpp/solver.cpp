// The native methods of solvers, enumerations and proofs.
#include "natives.hpp"

namespace tollens::java {
namespace {

using Terms = std::vector<Term>;

jboolean JNICALL interrupt(JNIEnv* env, jobject self) {
  return guarded(env, [&] {
    auto& solver = static_cast<BoxOf<Solver>&>(boxOf(env, self));
    return solver.domain().interrupt(solver);
  });
}

/// An exception from Java stays pending, and is thrown when the check has ended.
bool shouldStop(const WeakReference& solver) {
  JNIEnv* const env = solver.env();
  throwIfPending(env);
  static const Helper kShouldStop(env, "shouldStop", "(Ltollens/Solver;)Z");
  const Frame frame(env);
  return kShouldStop.call<bool>(env, solver.get());
}

void watch(BoxOf<Solver>& self, AnyObject solver) {
  self.value().setTerminator([&self, weak = std::make_shared<WeakReference>(solver)] {
    return self.isClosing() || self.domain().receiver().isClosing() || shouldStop(*weak);
  });
}

std::map<std::string, std::int64_t> counters(const Solver& self) {
  const Statistics statistics = self.getStatistics();
  return {statistics.begin(), statistics.end()};
}

void bindChecks(Natives<Solver> natives) {
  natives.raw("interrupt", "()Z", interrupt);
  natives.add<watch>("watch");
  natives.add("checkSatAssuming",
              [](Solver& self, const Terms& assumptions) { return self.checkSatAssuming(assumptions); });
  natives.add("getValue", [](Solver& self, const Term& term) { return self.getValue(term); });
  natives.add("getValue", [](Solver& self, const Terms& terms) { return self.getValue(terms); });
  natives.add("checkProof", [](Solver& self, const std::string& text, const Terms& assumptions) {
    return self.checkProof(text, assumptions);
  });
  natives.add<counters>("counters");
  TOLLENS_BIND(checkSat);
  TOLLENS_BIND(checkSatNext);
  TOLLENS_BIND(getModelDomainElements);
  TOLLENS_BIND(getJustification);
  TOLLENS_BIND(blockModel);
  TOLLENS_BIND(blockModelValues);
  TOLLENS_BIND(getValueSepHeap);
  TOLLENS_BIND(getValueSepNil);
  TOLLENS_BIND(getModel);
  TOLLENS_BIND(getUnsatCore);
  TOLLENS_BIND(getUnsatAssumptions);
  TOLLENS_BIND(getProof);
  TOLLENS_BIND(proofToString);
  TOLLENS_BIND(checkModel);
  natives.add<&Solver::getDifficulty>("difficulty");
  TOLLENS_BIND(getLearnedLiterals);
  TOLLENS_BIND(getTimeoutCoreAssuming);
  TOLLENS_BIND(getInstantiations);
  TOLLENS_BIND(getQuantifierElimination);
  TOLLENS_BIND(getQuantifierEliminationDisjunct);
  TOLLENS_BIND(split);
  TOLLENS_BIND(simplify);
}

}  // namespace

void bindSolver(Natives<Solver> natives) {
  bindChecks(natives);
  bindServices(natives);
  TOLLENS_BIND(setOption);
  TOLLENS_BIND(getOption);
  TOLLENS_BIND(getOptionNames);
  TOLLENS_BIND(getOptionInfo);
  TOLLENS_BIND(setLogic);
  TOLLENS_BIND(isLogicSet);
  TOLLENS_BIND(getLogic);
  TOLLENS_BIND(getVersion);
  TOLLENS_BIND(declareSort);
  TOLLENS_BIND(declareFun);
  TOLLENS_BIND(declareDatatype);
  TOLLENS_BIND(defineFun);
  TOLLENS_BIND(defineFunRec);
  TOLLENS_BIND(defineFunsRec);
  TOLLENS_BIND(declareSepHeap);
  TOLLENS_BIND(assertFormula);
  TOLLENS_BIND(assertUntracked);
  TOLLENS_BIND(getAssertions);
  TOLLENS_BIND(toString);
  TOLLENS_BIND(push);
  TOLLENS_BIND(pop);
  TOLLENS_BIND(resetAssertions);
  TOLLENS_BIND(reset);
  natives.add("getNumAssertions", [](const Solver& self) -> std::int64_t { return self.getNumAssertions(); });
  natives.add("getNumLevels", [](const Solver& self) -> std::int64_t { return self.getNumLevels(); });
}

void bindEnumeration(Natives<Enumeration> natives) {
  natives.add("getCount", [](const Enumeration& self) -> std::int64_t { return self.getCount(); });
  TOLLENS_BIND(getTerms);
  TOLLENS_BIND(getValues);
}

void bindProof(Natives<Proof> natives) {
  natives.addNull();
  natives.addEquality();
  natives.add("getId", [](const Proof& self) -> std::int64_t { return self.getId(); });
  TOLLENS_BIND(isNull);
  TOLLENS_BIND(getRule);
  TOLLENS_BIND(getName);
  TOLLENS_BIND(getClause);
  TOLLENS_BIND(getResult);
  TOLLENS_BIND(getChildren);
  TOLLENS_BIND(getArguments);
}

}  // namespace tollens::java
