#include "engine/variants.hpp"

namespace tollens::internal {
namespace {

/// By the number of the variant. They repeat, under other seeds.
enum class Style : std::uint8_t { Plain, Restless, ModelSeeking, OtherMethod, OwnPhases, Lazy, Count };
constexpr auto kStyles = static_cast<std::uint32_t>(Style::Count);

Style styleOf(const Configuration& configuration) {
  return static_cast<Style>(configuration.variant % kStyles);
}
bool instantiates(const Configuration& configuration) {
  return configuration.instantiation != Instantiation::None;
}

Configuration variantOf(Configuration slot, std::uint32_t variant) {
  slot.oneShot = true;
  slot.variant = variant;
  return slot;
}

void dropRivals(Tactics& tactics) {
  tactics.localSearch = tactics.walksNumbers = tactics.constructsModels = tactics.blastsIntegers = false;
  tactics.blastsWords = tactics.guessesFloats = tactics.expandsCollections = false;
}

/// The first engine keeps the walks, which are cheap. The others favour their rivals, since the first has the
/// search.
void divideRivals(Tactics& tactics, const Configuration& configuration) {
  const std::uint32_t variant = configuration.variant;
  tactics.delegatesRivals = variant == 0;
  if (variant == 0) return;
  tactics.localSearch = tactics.walksNumbers = false;
  tactics.constructsModels &= variant == 1;
  tactics.blastsWords &= variant == 1;
  tactics.guessesFloats &= variant == 1;
  tactics.expandsCollections &= variant == 1;
  tactics.blastsIntegers &= variant == (configuration.variants > 2 ? 2 : 1);
  tactics.searchThrift = tactics.isNonlinear && !instantiates(configuration) ? 2
                         : tactics.blastsWords                               ? 1
                                                                             : 0;
}

void changeMethod(Tactics& tactics, const Options& options) {
  if (tactics.backend == Backend::Cadical && options.bvSatSolver == "auto") tactics.backend = Backend::Core;
  if (tactics.arithmetic == ArithmeticSolver::Simplex)
    tactics.propagateRows = !tactics.propagateRows && !options.disables("row-propagation");
  if (tactics.arithmetic != ArithmeticSolver::None) tactics.arithmetic = ArithmeticSolver::Simplex;
}

}  // namespace

Strategy dealSlots(const std::vector<Configuration>& slots, std::uint32_t jobs) {
  Strategy strategy(jobs);
  for (std::size_t i = 0; i < slots.size(); ++i)
    strategy[i == 0 || jobs == 1 ? 0 : 1 + (i - 1) % (jobs - 1)].slots.push_back(slots[i]);
  // An incremental engine has no variants if a one-shot one does the same.
  const bool isDoubled =
      !slots[0].oneShot && slots.size() > 1 && slots[1].instantiation == slots[0].instantiation;
  const std::size_t first = isDoubled ? 1 : 0;
  const auto originalOf = [&](std::size_t job) -> Configuration& {
    return strategy[first + (job - slots.size()) % (slots.size() - first)].slots[0];
  };
  for (std::size_t job = slots.size(); job < jobs; ++job) {
    const std::uint32_t variant = originalOf(job).variants++;
    strategy[job].slots = {variantOf(originalOf(job), variant)};
    strategy[job].isSpare = true;
  }
  for (std::size_t job = slots.size(); job < jobs; ++job)
    strategy[job].slots[0].variants = originalOf(job).variants;
  return strategy;
}

void addReserves(Strategy& strategy) {
  std::vector<Configuration> present;
  for (const Job& job : strategy) present.insert(present.end(), job.slots.begin(), job.slots.end());
  std::vector<Configuration> reserves;
  for (const Instantiation aim : {Instantiation::Models, Instantiation::Induction}) {
    if (instantiates(present[0]) && std::ranges::count(present, aim, &Configuration::instantiation) == 0)
      reserves.push_back({.oneShot = true, .general = true, .instantiation = aim});
  }
  const std::uint32_t taken = std::ranges::max(present, {}, &Configuration::variants).variants;
  for (std::uint32_t variant = taken; variant < kStyles; ++variant)
    reserves.push_back(variantOf(present[0], variant));
  for (std::size_t i = 0; i < reserves.size(); ++i) {
    reserves[i].isReserve = true;
    reserves[i].thrift = 1;
    strategy[strategy.size() - 1 - i % strategy.size()].slots.push_back(reserves[i]);
  }
  for (Job& job : strategy) job.isSpare = false;
}

bool blastsLazily(const Configuration& configuration) { return styleOf(configuration) == Style::Lazy; }

void vary(Tactics& tactics, const Configuration& configuration, const Options& options) {
  configuration.isReserve ? dropRivals(tactics) : divideRivals(tactics, configuration);
  const bool mayChooseDecisions = tactics.decisions == Decisions::Alternating;
  tactics.sat.seed = configuration.variant;
  switch (styleOf(configuration)) {
    case Style::Restless:
      tactics.sat.restartGap = 50;
      tactics.sat.decay = 0.9;
      tactics.sat.flipsPhase = true;
      tactics.sat.followsBest = tactics.backend == Backend::Cadical;
      break;
    case Style::ModelSeeking:
      tactics.sat.followsBest = true;
      if (mayChooseDecisions) tactics.decisions = Decisions::Justification;
      break;
    case Style::OtherMethod: changeMethod(tactics, options); break;
    case Style::OwnPhases:
      tactics.sat.flipsPhase = true;
      tactics.asksTheoryForPhase = false;
      break;
    case Style::Lazy:
      if (mayChooseDecisions) tactics.decisions = Decisions::Activity;
      break;
    default: break;
  }
}

/// Probing needs every variable, and activities that reflect the conflicts.
Tactics forSplitting(Tactics tactics) {
  dropRivals(tactics);
  tactics.decisions = Decisions::Activity;
  tactics.sat.eliminate = false;
  return tactics;
}

}  // namespace tollens::internal
