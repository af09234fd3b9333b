// How a lone thread's schedule is spread over several jobs, and how further engines differ from its own.
#pragma once

#include "engine/strategy.hpp"

namespace tollens::internal {

/// The first slot stays with the first job. Jobs that are left over get variants of the slots.
Strategy dealSlots(const std::vector<Configuration>& slots, std::uint32_t jobs);
/// The variants that no job has yet, and for quantifiers the aims that none has.
void addReserves(Strategy& strategy);

/// Whether it takes words into CDCL(T) even if they could all be blasted at once.
bool blastsLazily(const Configuration& configuration);
void vary(Tactics& tactics, const Configuration& configuration, const Options& options);
Tactics forSplitting(Tactics tactics);

}  // namespace tollens::internal
