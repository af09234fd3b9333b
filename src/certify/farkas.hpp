// Farkas certificates for the lemmas that come without one.
#pragma once

#include "certify/workshop.hpp"

namespace tollens::internal::certify {

/// If the true comparisons have no solution, as the kernel reads them, appends the clause that says so.
bool refuteByFarkas(Workshop& shop, Proof& lemmas);

}  // namespace tollens::internal::certify
