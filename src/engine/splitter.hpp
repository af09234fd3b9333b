// Cuts a problem into cubes (Heule, Kullmann, Wieringa and Biere, 2011).
#pragma once

#include "engine/search.hpp"
#include "term/bridge.hpp"

namespace tollens::internal {

/// Literals that a user can write, once their operators are made public.
using Cube = std::vector<Term>;

/// At most `count` cubes: all leaves of a binary tree of decisions, even the refuted ones. So they cover all
/// assignments whatever the search believes. It runs on our own core, and has been given the facts. A limit
/// ends it early, after which the search must be dropped.
std::vector<Cube> splitIntoCubes(TermStore& store, Rewriter& rewriter, Bridge& bridge,
                                 Environment& environment, ClauseSearch& search, const Facts& facts,
                                 std::uint32_t count, bool looksAhead);

}  // namespace tollens::internal
