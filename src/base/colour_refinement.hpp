// An order on the vertices of a graph that does not depend on how they are numbered.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"

namespace tollens::internal {

struct ColouredGraph {
  struct Edge {
    std::uint32_t from, to, label;
  };

  std::vector<std::uint64_t> colours;  ///< By vertex.
  std::vector<Edge> edges;
};

/// A rank for each vertex, which grows with the colour and differs among the `wanted` ones. Those must share
/// no colour with the others.
///
/// Colour refinement tells vertices apart by their neighbours. Where it stalls, one of the tied vertices is
/// singled out, and it goes on. Which one makes no difference if the tie is a symmetry, as it nearly always
/// is. No choice is taken back, and a class that is split never rereads its largest part, so all of it takes
/// O(m log n) steps (Berkholz, Bonsma and Grohe, "Tight lower and upper bounds for the complexity of
/// canonical colour refinement").
std::vector<std::uint32_t> canonicalRanks(const ColouredGraph& graph, std::span<const std::uint32_t> wanted,
                                          Budget& budget);

}  // namespace tollens::internal
