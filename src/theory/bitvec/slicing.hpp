// The coarsest slices of words on which some equations agree (Cyrluk, Möller and Rueß, 1997). Over those,
// equations between `extract`s and `concat`s are plain equalities, which congruence closure decides.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "egraph/theory.hpp"

namespace tollens::internal {

/// The positions inside an equation at which it is cut.
using Cuts = std::set<std::uint32_t>;

/// Narrower slices are better left to the bits.
inline std::uint32_t leastSliceWidth(const Options& options) { return options.frequentMaintenance ? 1 : 8; }

/// For each pair of sides in normal form. Nothing if the slices would average under `leastWidth` bits.
std::optional<std::vector<Cuts>> findCuts(const TermStore& store, std::span<const TermPair> equations,
                                          std::uint32_t leastWidth, Budget& budget);

/// The conjunction of the equations between the slices.
Term sliceEquation(TermStore& store, TermPair sides, const Cuts& cuts);

}  // namespace tollens::internal
