// From the log of a search to kernel steps.
#pragma once

#include "certify/workshop.hpp"
#include "engine/refutation.hpp"

namespace tollens::internal::certify {

/// Adds steps to the workshop's proof, of which the last is the empty clause.
void replay(Workshop& shop, const Refutation& refutation);

}  // namespace tollens::internal::certify
