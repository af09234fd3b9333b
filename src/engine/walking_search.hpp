// Local search, in turns with a complete one.
#pragma once

#include <memory>

#include "base/environment.hpp"
#include "engine/search.hpp"

namespace tollens::internal {

/// For a one-shot Engine. The complete search sees the facts only once the first turn has failed.
std::unique_ptr<Search> withLocalSearch(TermStore& store, Environment& environment,
                                        std::unique_ptr<Search> complete);

}  // namespace tollens::internal
