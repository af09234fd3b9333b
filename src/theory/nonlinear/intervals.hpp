// Interval propagation through the comparisons and the products.
#pragma once

#include "theory/nonlinear/abstraction.hpp"
#include "theory/nonlinear/lemmas.hpp"

namespace tollens::internal::nonlinear {

/// It proves nothing itself. For each step behind a bound that the model breaks, it sends the tangent planes
/// at the corners of that step's box (McCormick's envelope), from which linear arithmetic finds the bound
/// again. It also sends those at the corners of the last boxes that cut the model off.
void propagateIntervals(Abstraction& model, Lemmas& lemmas);

}  // namespace tollens::internal::nonlinear
