#include "engine/strategy.hpp"

#include "engine/variants.hpp"

namespace tollens::internal {
namespace {

constexpr std::string_view kAckermann = "ackermann";
constexpr std::string_view kElimination = "eliminate-variables";
constexpr std::string_view kDense = "dense-differences";
constexpr std::string_view kSparse = "sparse-differences";
constexpr std::string_view kRowPropagation = "row-propagation";
constexpr std::string_view kEager = "eager-bits";
constexpr std::string_view kLocalSearch = "local-search";
constexpr std::string_view kSlicing = "slicing";
constexpr std::string_view kShortTexts = "short-texts";
constexpr std::string_view kSmallScopes = "small-scopes";
constexpr std::string_view kRealGuesses = "real-guesses";
constexpr std::string_view kNlsat = "nlsat";
constexpr std::string_view kBitBlasting = "bit-blasting";
constexpr std::string_view kIntBlasting = "int-blasting";
constexpr std::string_view kRetries = "retries";
constexpr std::string_view kTechniques[] = {kAckermann,        kElimination,    kDense,
                                            kSparse,           kRowPropagation, "sum-of-infeasibilities",
                                            "cube-test",       "gomory-cuts",   "cuts-from-proofs",
                                            "flat-directions", kEager,          kLocalSearch,
                                            kSlicing,          "matching",      "enumeration",
                                            "model-based",     "finite-models", "conflicts",
                                            "definitions",     "syntax-guided", "induction",
                                            "subgoals",        "abstraction",   "two-level-gates",
                                            "float-lemmas",    kRealGuesses,    kShortTexts,
                                            kSmallScopes,      "linearization", "pins",
                                            "coverings",       kNlsat,          kBitBlasting,
                                            kIntBlasting,      "sharing",       "approximate-simplex",
                                            "canonical-order", kRetries};

/// By the number of the try. One source can bury the few instances that another would find.
constexpr std::string_view kOmittedInRetries[] = {"", "matching", "conflicts"};

/// A share must dwarf the cost of building the engine that comes next.
constexpr std::uint64_t kLeastShare = 2'000'000;
constexpr std::uint64_t kSharePerTerm = 200;
/// For the incremental engine after a hard check. More would keep an easy one from the other engines.
constexpr std::uint64_t kMostHeadStart = 3 * kLeastShare;
/// About a minute, in which exhaustive effort does just what normal effort does.
constexpr std::uint64_t kWorkBeforeReserves = 10'000'000'000;
constexpr std::uint64_t kWorkBeforeRetries = 200'000'000;
constexpr std::uint64_t kFirstTry = 60'000'000;

/// The matrix costs the square of the unknowns for each edge, which pays if they are few and atoms are many.
bool isDense(const FormulaFeatures& features) {
  return features.unknowns <= 150 && features.arithmeticAtoms >= 8 * features.unknowns;
}

/// CaDiCaL is stronger in a long search, but would carry each popped scope along. It also proves only what
/// has no scopes, and CryptoMiniSat proves nothing.
Backend chooseBackend(const Configuration& configuration, const Options& options) {
  if (options.bvSatSolver == "core" || configuration.splits || options.produceLearnedLiterals ||
      (options.wantsProofs() && !configuration.oneShot))
    return Backend::Core;
  if (options.bvSatSolver == "cryptominisat" && !options.wantsProofs()) return Backend::CryptoMiniSat;
  return configuration.oneShot || options.bvSatSolver == "cadical" ? Backend::Cadical : Backend::Core;
}

ArithmeticSolver chooseArithmetic(const Configuration& configuration, const FormulaFeatures& features,
                                  const Options& options) {
  if (configuration.general) return ArithmeticSolver::Simplex;
  if (features.hasStructures || features.hasWords)
    return ArithmeticSolver::Simplex;  // Fields and elements may be numbers.
  if (!features.hasArithmetic) return ArithmeticSolver::None;
  if (!features.onlyDifferences || features.hasApplications || configuration.plugins != nullptr ||
      features.hasIntegers == features.hasReals)
    return ArithmeticSolver::Simplex;
  if (configuration.oneShot && isDense(features) && !options.disables(kDense))
    return ArithmeticSolver::DenseDifference;
  return options.disables(kSparse) ? ArithmeticSolver::Simplex : ArithmeticSolver::SparseDifference;
}

Tactics plainTactics(const Configuration& configuration, const FormulaFeatures& features,
                     const Options& options) {
  Tactics tactics;
  tactics.ackermann = !options.disables(kAckermann);
  tactics.equatesWords = features.hasWideSlices && !options.disables(kSlicing);
  if (features.onlyBits && !tactics.equatesWords && !configuration.general &&
      configuration.plugins == nullptr && !options.disables(kEager) && !blastsLazily(configuration)) {
    tactics.backend = chooseBackend(configuration, options);
    tactics.localSearch = configuration.oneShot && !options.disables(kLocalSearch);
    tactics.ackermann &= configuration.oneShot;
    tactics.blastsWords = configuration.oneShot && features.hasWideArithmetic && !features.hasFloats &&
                          !configuration.isTranslation && !options.disables(kIntBlasting);
    tactics.guessesFloats = tactics.localSearch && features.hasFloats && !options.disables(kRealGuesses);
    tactics.sat = {.restartGap = 50, .eliminate = !options.disables(kElimination)};
    return tactics;
  }
  tactics.unknowns = features.unknowns;
  tactics.hasWords = features.hasWords || features.hasStructures || configuration.general;
  tactics.hasStructures = features.hasStructures || configuration.general;
  tactics.hasStrings = features.hasStrings || configuration.general;
  tactics.boundsLengths = configuration.boundsLengths;
  tactics.expandsCollections = configuration.expandsCollections;
  tactics.arithmetic = chooseArithmetic(configuration, features, options);
  tactics.isNonlinear = features.isNonlinear || configuration.general;
  if (features.isNonlinear && configuration.oneShot && !features.hasWords && !features.hasStructures) {
    tactics.constructsModels = !options.disables(kNlsat);
    tactics.walksNumbers = !options.disables(kLocalSearch);
    tactics.blastsIntegers = !configuration.isTranslation && !options.disables(kBitBlasting);
  }
  tactics.instantiation = configuration.instantiation;
  if (configuration.retries && !options.trustsTriggers())
    tactics.omittedSource = kOmittedInRetries[configuration.shuffle % std::size(kOmittedInRetries)];
  // Relevance reads the value of every gate, and a plug-in that of every atom.
  if (tactics.instantiation != Instantiation::None || configuration.plugins != nullptr) {
    tactics.sat.eliminate = false;
    return tactics;
  }
  // With the simplex each needless atom costs pivots, so justification often finds a model much sooner;
  // activity is better at refuting.
  if (options.decision == "auto" && tactics.arithmetic == ArithmeticSolver::Simplex &&
      (features.hasArithmetic || configuration.general))
    tactics.decisions = Decisions::Alternating;
  // An equation of texts that nothing needs could still be split for ever.
  if (options.decision == "justification" || (options.decision == "auto" && features.hasStrings))
    tactics.decisions = Decisions::Justification;
  tactics.propagateRows = (features.hasIntegers || !features.hasReals) && !options.disables(kRowPropagation);
  // Where clauses say almost all that the rows do, the relaxation is only a hint, and often a dear one.
  tactics.rationsSimplex = configuration.oneShot && tactics.arithmetic == ArithmeticSolver::Simplex &&
                           features.diagrams > 0 && 10 * features.diagrams >= 9 * features.sums;
  // Justification walks the gates that elimination would remove, and the value of a word may depend on any.
  tactics.sat.eliminate = tactics.decisions == Decisions::Activity && !tactics.hasWords &&
                          !tactics.isNonlinear && !options.disables(kElimination);
  return tactics;
}

std::vector<Configuration> slotsForQuantifiers(const Features& features, const Options& options,
                                               bool expands) {
  std::vector<Configuration> slots{{!features.moreChecksLikely, true, Instantiation::Matching}};
  if ((features.traits & (kHasApplication | kHasStructure)) == 0 &&
      (features.traits & (kHasArithmetic | kHasBitVector)) != 0) {
    // What earlier checks left behind may be harder than the problem.
    if (features.moreChecksLikely) slots.push_back({true, true, Instantiation::Matching});
    return slots;
  }
  if (options.trustsTriggers()) return slots;
  slots.push_back({.oneShot = true,
                   .general = true,
                   .instantiation = Instantiation::Models,
                   .thrift = 1,
                   .boundsLengths = !options.disables(kShortTexts),
                   .expandsCollections = expands});
  if ((features.traits & kHasApplication) != 0 && (features.traits & (kHasDatatype | kHasArithmetic)) != 0 &&
      !options.disables("induction"))
    slots.push_back({.oneShot = true,
                     .general = true,
                     .instantiation = Instantiation::Induction,
                     .thrift = (features.traits & kHasDatatype) != 0 ? 0U : 3U});
  return slots;
}

/// The engines of a lone thread.
std::vector<Configuration> chooseSlots(const Features& features, const Options& options) {
  const bool instantiates = (features.traits & kNeedsInstances) != 0;
  if (features.plugins != nullptr) {  // Passes and rivals would take its symbols for free ones.
    return {{.general = instantiates || features.incrementalLeftFragment,
             .instantiation = instantiates ? Instantiation::Matching : Instantiation::None,
             .plugins = features.plugins}};
  }
  const bool expands = (features.traits & kHasCollection) != 0 && !options.disables(kSmallScopes);
  if (instantiates) return slotsForQuantifiers(features, options, expands);
  std::vector<Configuration> slots;
  if (features.moreChecksLikely || options.incremental)
    slots.push_back(
        {.oneShot = false, .general = features.incrementalLeftFragment, .traits = features.traits});
  // Also as the second slot, so that a `push` never turns an easy query into a hard one.
  slots.push_back({.oneShot = true, .expandsCollections = expands});
  if ((features.traits & kHasString) != 0 && !options.disables(kShortTexts))
    slots.push_back({.oneShot = true, .boundsLengths = true});
  return slots;
}

}  // namespace

Tactics chooseTactics(const Configuration& configuration, const FormulaFeatures& features,
                      const Options& options) {
  Tactics tactics = plainTactics(configuration, features, options);
  if (configuration.splits) return forSplitting(tactics);
  if (configuration.variant > 0 || configuration.variants > 1) vary(tactics, configuration, options);
  return tactics;
}

/// A plug-in uses the user's terms and code, which belong to the calling thread.
Strategy chooseStrategy(const Features& features, const Options& options) {
  const std::vector<Configuration> slots = chooseSlots(features, options);
  const bool isHosting = features.plugins != nullptr;
  Strategy strategy = dealSlots(slots, isHosting ? 1 : features.jobs);
  if (options.isExhaustive() && !isHosting) addReserves(strategy);
  // The time that instantiation takes has a heavy tail over the orders of the axioms.
  if (slots[0].instantiation == Instantiation::Matching && !isHosting && !options.disables(kRetries))
    strategy.back().slots.push_back(
        {.oneShot = true, .general = true, .instantiation = Instantiation::Matching, .retries = true});
  // An unrolling gets harder step by step, and a fresh engine would have to learn the earlier steps again.
  const std::uint64_t firstShare =
      kLeastShare + kSharePerTerm * features.terms + std::min(2 * features.lastCheck, kMostHeadStart);
  for (Job& job : strategy) {
    job.workBeforeRetries = options.frequentMaintenance ? 1000 : kWorkBeforeRetries;
    job.firstTry = options.frequentMaintenance ? 1000 : kFirstTry;
    job.firstShare = options.frequentMaintenance ? 200 : firstShare;
    job.workBeforeReserves = options.frequentMaintenance ? 1000 : kWorkBeforeReserves;
  }
  return strategy;
}

std::span<const std::string_view> optionalSearchTechniques() { return kTechniques; }

}  // namespace tollens::internal
