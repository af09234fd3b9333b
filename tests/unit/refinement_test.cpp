#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "base/colour_refinement.hpp"
#include "base/hash.hpp"

namespace tollens::internal {
namespace {

using Vertices = std::vector<std::uint32_t>;
using Form = std::multiset<std::tuple<std::uint32_t, std::uint64_t, std::uint32_t, std::uint32_t>>;

Vertices identity(std::size_t size) {
  Vertices all(size);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// The graph, with ranks for its vertices.
Form formOf(const ColouredGraph& graph, Budget& budget) {
  const Vertices ranks = canonicalRanks(graph, identity(graph.colours.size()), budget);
  EXPECT_EQ(std::set(ranks.begin(), ranks.end()).size(), ranks.size());
  Form form;
  for (const auto& [from, to, label] : graph.edges)
    form.emplace(ranks[from], graph.colours[from], ranks[to], label);
  return form;
}

ColouredGraph shuffled(const ColouredGraph& graph, Random& random) {
  Vertices images = identity(graph.colours.size());
  for (std::uint32_t i = 1; i < images.size(); ++i) std::swap(images[i], images[random.below(i + 1)]);
  ColouredGraph result{graph.colours, {}};
  for (std::size_t i = 0; i < images.size(); ++i) result.colours[images[i]] = graph.colours[i];
  for (const auto& [from, to, label] : graph.edges) {
    result.edges.push_back({images[from], images[to], label});
    std::swap(result.edges.back(), result.edges[random.below(result.edges.size())]);
  }
  return result;
}

/// Several copies of one forest with a few more edges, so that ties abound.
ColouredGraph randomGraph(Random& random) {
  const std::uint32_t size = 2 + random.below(20);
  const std::uint32_t copies = 1 + random.below(4);
  ColouredGraph graph{std::vector<std::uint64_t>(std::size_t{size} * copies), {}};
  for (std::uint32_t vertex = 1; vertex < size; ++vertex) {
    const std::uint32_t colour = random.below(2);
    for (std::uint32_t edges = 1 + random.below(5) / 4; edges > 0; --edges) {
      const std::uint32_t target = random.below(vertex);
      for (std::uint32_t first = 0; first < size * copies; first += size) {
        graph.colours[first + vertex] = colour;
        graph.edges.push_back({first + vertex, first + target, edges});
      }
    }
  }
  return graph;
}

TEST(ColourRefinement, TheNumberingChangesNeitherTheFormNorTheWork) {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const ColouredGraph graph = randomGraph(random);
    Budget first;
    Budget second;
    ASSERT_EQ(formOf(graph, first), formOf(shuffled(graph, random), second)) << round;
    ASSERT_EQ(first.work(), second.work()) << round;
  }
}

/// Round by round, a path would take as many rounds as it is long, and a star as many as it has ties.
TEST(ColourRefinement, PathsCyclesAndStarsTakeLinearWork) {
  constexpr std::uint32_t kSize = 20'000;
  for (const int shape : {0, 1, 2}) {
    ColouredGraph graph{std::vector<std::uint64_t>(kSize), {}};
    for (std::uint32_t i = 1; i < kSize; ++i) graph.edges.push_back({i, shape == 2 ? 0 : i - 1, 0});
    if (shape == 1) graph.edges.push_back({0, kSize - 1, 0});
    Budget budget;
    formOf(graph, budget);
    EXPECT_LT(budget.work(), 40 * kSize) << shape;
  }
}

}  // namespace
}  // namespace tollens::internal
