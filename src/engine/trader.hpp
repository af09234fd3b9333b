// One engine's side of an Exchange: it translates clauses between the variables of its search and common
// names.
#pragma once

#include <memory>

#include "engine/search.hpp"
#include "sat/peers.hpp"
#include "term/bridge.hpp"

namespace tollens::internal {

class Exchange;

/// The facts are all that the search will ever be given. Each clause that it adds must follow from them,
/// given the definitions of its Skolems and choices that all engines make alike, such as the bits of a NaN.
std::unique_ptr<sat::Peers> makeTrader(Exchange& exchange, TermStore& store, Bridge& bridge,
                                       Environment& environment, const Facts& facts, ClauseSearch& search);

}  // namespace tollens::internal
