#pragma once

#include "proof/proof.hpp"

namespace tollens::internal {

/// The steps that this one rests on, in order, and itself.
inline std::vector<StepId> neededFor(const Proof& proof, StepId last) {
  std::vector<bool> isNeeded(last + 1);
  isNeeded[last] = true;
  std::vector<StepId> needed;
  for (StepId id = last + 1; id-- > 0;) {
    if (!isNeeded[id]) continue;
    needed.push_back(id);
    for (const StepId premise : proof[id].premises) isNeeded[premise] = true;
  }
  return {needed.rbegin(), needed.rend()};
}

}  // namespace tollens::internal
