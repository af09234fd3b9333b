// The part of a search's log that its refutation needs.
#pragma once

#include <vector>

#include "base/budget.hpp"
#include "proof/proof_log.hpp"

namespace tollens::internal::certify {

struct NeededStep {
  StepId id;
  /// Of a resolution: what it uses, units included, in the order of unit propagation.
  std::vector<StepId> premises;
};

/// In the order of the log.
std::vector<NeededStep> trim(const ProofLog& log, Budget& budget);

}  // namespace tollens::internal::certify
