#include "engine/strategy.hpp"

namespace tollens::internal {
namespace {

constexpr std::string_view kAckermann = "ackermann";
constexpr std::string_view kElimination = "eliminate-variables";
constexpr std::string_view kTechniques[] = {kAckermann, kElimination};

/// A share must dwarf the cost of building the engine that comes next.
constexpr std::uint64_t kLeastShare = 2'000'000;
constexpr std::uint64_t kSharePerTerm = 200;

}  // namespace

Strategy chooseStrategy(const Features& features, const Options& options) {
  Configuration configuration;
  configuration.justify = options.decision == "justification";
  configuration.ackermann = !options.disables(kAckermann);
  // Justification walks the gates that elimination would remove.
  configuration.sat.eliminate = !configuration.justify && !options.disables(kElimination);

  Strategy strategy;
  strategy.firstShare = options.frequentMaintenance ? 200 : kLeastShare + kSharePerTerm * features.terms;
  if (features.moreChecksLikely || options.incremental) strategy.slots.push_back(configuration);
  // Also as the second slot, so that a `push` never turns an easy query into a hard one.
  configuration.oneShot = true;
  strategy.slots.push_back(configuration);
  return strategy;
}

std::span<const std::string_view> optionalSearchTechniques() { return kTechniques; }

}  // namespace tollens::internal
