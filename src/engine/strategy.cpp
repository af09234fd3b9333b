#include "engine/strategy.hpp"

namespace tollens::internal {
namespace {

constexpr std::string_view kAckermann = "ackermann";
constexpr std::string_view kElimination = "eliminate-variables";
constexpr std::string_view kDense = "dense-differences";
constexpr std::string_view kSparse = "sparse-differences";
constexpr std::string_view kRowPropagation = "row-propagation";
constexpr std::string_view kTechniques[] = {kAckermann,       kElimination,    kDense,
                                            kSparse,          kRowPropagation, "sum-of-infeasibilities",
                                            "cube-test",      "gomory-cuts",   "cuts-from-proofs",
                                            "flat-directions"};

/// A share must dwarf the cost of building the engine that comes next.
constexpr std::uint64_t kLeastShare = 2'000'000;
constexpr std::uint64_t kSharePerTerm = 200;

/// The matrix costs the square of the unknowns for each edge, which pays if they are few and atoms are many.
bool isDense(const FormulaFeatures& features) {
  return features.unknowns <= 150 && features.arithmeticAtoms >= 8 * features.unknowns;
}

ArithmeticSolver chooseArithmetic(const Configuration& configuration, const FormulaFeatures& features,
                                  const Options& options) {
  if (configuration.general) return ArithmeticSolver::Simplex;
  if (!features.hasArithmetic) return ArithmeticSolver::None;
  if (!features.onlyDifferences || features.hasApplications || features.hasIntegers == features.hasReals)
    return ArithmeticSolver::Simplex;
  if (configuration.oneShot && isDense(features) && !options.disables(kDense))
    return ArithmeticSolver::DenseDifference;
  return options.disables(kSparse) ? ArithmeticSolver::Simplex : ArithmeticSolver::SparseDifference;
}

}  // namespace

Tactics chooseTactics(const Configuration& configuration, const FormulaFeatures& features,
                      const Options& options) {
  Tactics tactics;
  tactics.arithmetic = chooseArithmetic(configuration, features, options);
  // With the simplex each needless atom costs pivots, so justification often finds a model much sooner;
  // activity is better at refuting.
  if (options.decision == "auto" && tactics.arithmetic == ArithmeticSolver::Simplex)
    tactics.decisions = Decisions::Alternating;
  if (options.decision == "justification") tactics.decisions = Decisions::Justification;
  tactics.propagateRows = (features.hasIntegers || !features.hasReals) && !options.disables(kRowPropagation);
  tactics.ackermann = !options.disables(kAckermann);
  // Justification walks the gates that elimination would remove.
  tactics.sat.eliminate = tactics.decisions == Decisions::Activity && !options.disables(kElimination);
  return tactics;
}

Strategy chooseStrategy(const Features& features, const Options& options) {
  Strategy strategy;
  strategy.firstShare = options.frequentMaintenance ? 200 : kLeastShare + kSharePerTerm * features.terms;
  if (features.moreChecksLikely || options.incremental)
    strategy.slots.push_back({.oneShot = false, .general = features.incrementalLeftFragment});
  // Also as the second slot, so that a `push` never turns an easy query into a hard one.
  strategy.slots.push_back({.oneShot = true, .general = features.oneShotLeftFragment});
  return strategy;
}

std::span<const std::string_view> optionalSearchTechniques() { return kTechniques; }

}  // namespace tollens::internal
