#include "base/statistics.hpp"

namespace tollens::internal {
namespace {

constexpr std::array kCounterNames{
    "solver.checks",
    "solver.engines",
    "solver.evaluated-terms",
    "preprocess.rewrites",
    "preprocess.solved-symbols",
    "preprocess.propagated-constants",
    "preprocess.lifted-ites",
    "preprocess.recovered-ites",
    "preprocess.named-ites",
    "preprocess.unconstrained-terms",
    "sat.variables",
    "sat.decisions",
    "sat.propagations",
    "sat.conflicts",
    "sat.learned-literals",
    "sat.restarts",
    "sat.reductions",
    "sat.rephasings",
    "sat.eliminated-variables",
    "sat.restored-variables",
    "sat.subsumed-clauses",
    "sat.strengthened-clauses",
    "egraph.merges",
    "theory.propagations",
    "theory.final-checks",
    "arith.pivots",
    "arith.infeasibility-steps",
    "arith.cubes",
    "bitvec.moves",
    "nonlinear.rounds",
    "nonlinear.repaired-models",
    "nonlinear.coverings",
    "nonlinear.cells",
    "nonlinear.resultants",
    "nonlinear.moves",
    "solver.translations",

    "quantifier.rounds",
    "preprocess.decided-by-bounds",
    "preprocess.eliminated-unknowns",
    "proof.steps",
    "proof.holes",
};
static_assert(kCounterNames.size() == static_cast<std::size_t>(Counter::Count));

constexpr std::array kInferenceNames{
    "assertion",
    "gate-definition",
    "ite-definition",
    "distinct-definition",
    "common-equality",
    "symmetry-breaking",
    "equality-conflict",
    "equality-propagation",
    "ackermann",
    "rounding-definition",
    "trichotomy",
    "farkas-conflict",
    "farkas-propagation",
    "impossible-equality",
    "gcd-test",
    "diophantine-conflict",
    "diophantine-cut",
    "gomory-cut",
    "branch",
    "proof-branch",
    "flat-branch",
    "operator-definition",
    "product-sign",
    "product-bound",
    "product-order",
    "monotonicity",
    "scaled-comparison",
    "factoring",
    "square",
    "tangent-plane",
    "pin",
    "function-range",
    "function-relation",
    "function-bound",
    "covering",
    "model-construction",
    "bit-blasting",
    "int-blasting",
    "float-range",
    "float-order",
    "float-value",
    "word-blasting",
    "real-conversion",
    "ite-range",
    "pseudo-boolean",
    "bit-gate",
    "bit-atom",
    "refinement",
    "slicing",
    "transitivity",
    "conversion-definition",
    "read-over-write",
    "extensionality",
    "constructor-definition",
    "datatype-split",
    "datatype-instance",
    "datatype-cycle",
    "bisimulation",
    "skolemization",
    "conflicting-instance",
    "matching-instance",
    "enumerated-instance",
    "model-based-instance",
    "syntax-guided-instance",
    "bounded-instance",
    "unfolding",
    "induction",
    "subgoal",
    "size-bound",
    "function-read",
    "resolution",
};
static_assert(kInferenceNames.size() == static_cast<std::size_t>(Inference::Count));

}  // namespace

const char* nameOf(Inference inference) { return kInferenceNames[static_cast<std::size_t>(inference)]; }

std::vector<std::pair<std::string, std::uint64_t>> Statistics::list() const {
  std::vector<std::pair<std::string, std::uint64_t>> all;
  all.reserve(counters_.size() + lemmas_.size());
  for (std::size_t i = 0; i < counters_.size(); ++i) all.emplace_back(kCounterNames[i], counters_[i]);
  for (std::size_t i = 0; i < lemmas_.size(); ++i) {
    all.emplace_back(std::string("lemmas.") + kInferenceNames[i], lemmas_[i]);
  }
  return all;
}

}  // namespace tollens::internal
