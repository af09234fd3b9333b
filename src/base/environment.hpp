#pragma once

#include "base/budget.hpp"
#include "base/options.hpp"
#include "base/statistics.hpp"

namespace tollens::internal {

/// What all parts of one solver share, in place of global state.
struct Environment {
  Options options;
  Budget budget;
  Statistics statistics;
};

}  // namespace tollens::internal
