#include "base/colour_refinement.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/hash.hpp"

namespace tollens::internal {
namespace {

/// Sums of these must differ, which those of one `mix` would not, as it is linear.
std::uint64_t scramble(std::uint32_t label) { return mix(mix(mix(1, label), 1), 1); }

using Vertex = std::uint32_t;
/// A class of the partition is a range of `members_`, and is named by where it starts.
using Cell = std::uint32_t;

class Partition {
 public:
  Partition(const ColouredGraph& graph, Budget& budget) : budget_(budget), states_(graph.colours.size()) {
    linkNeighbours(graph);
    groupByColour(graph.colours);
  }

  /// Until each of these has a cell of its own.
  void separate(std::span<const Vertex> wanted) {
    for (const Vertex vertex : wanted) states_[vertex].isWanted = true;
    for (Cell cell = 0; cell < members_.size();) {
      if (cells_[cell].size == 1 || !states_[members_[cell]].isWanted) {
        cell += cells_[cell].size;
      } else if (nextSplitter_ < splitters_.size()) {
        splitBy(splitters_[nextSplitter_++]);
      } else {
        touch(members_[cell], 1);
        splitTouched();
      }
    }
  }

  Cell cellOf(Vertex vertex) const { return states_[vertex].cell; }

 private:
  struct State {
    std::uint64_t weight = 0;  ///< A sum over its edges to the splitter at hand.
    Cell cell = 0;
    std::uint32_t position = 0;
    bool isWanted = false;
  };
  struct Extent {
    std::uint32_t size = 0;
    std::uint32_t touched = 0;  ///< These are its last members.
    bool isQueued = false;
  };
  struct Neighbour {
    Vertex vertex;
    std::uint32_t label;  ///< With the direction.
  };

  void linkNeighbours(const ColouredGraph& graph) {
    budget_.spend(2 * graph.edges.size());
    starts_.resize(states_.size() + 1);
    for (const auto& edge : graph.edges) ++starts_[edge.from], ++starts_[edge.to];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    neighbours_.resize(starts_.back());
    for (const auto& [from, to, label] : graph.edges) {
      neighbours_[--starts_[from]] = {to, 2 * label};
      neighbours_[--starts_[to]] = {from, 2 * label + 1};
    }
  }

  void groupByColour(std::span<const std::uint64_t> colours) {
    budget_.spend(8 * colours.size());
    members_.resize(colours.size());
    cells_.resize(colours.size());
    std::iota(members_.begin(), members_.end(), 0);
    for (const Vertex vertex : members_) states_[vertex].weight = colours[vertex];
    carve(0, members_.size());
    for (Cell cell = 0; cell < members_.size(); cell += cells_[cell].size) enqueue(cell);
  }

  /// Makes a cell of each weight in a range, and clears the weights.
  void carve(std::uint32_t begin, std::uint32_t end) {
    sorted_.clear();
    for (std::uint32_t i = begin; i < end; ++i)
      sorted_.emplace_back(std::exchange(states_[members_[i]].weight, 0), members_[i]);
    if (!std::ranges::is_sorted(sorted_, {}, &Weighed::first))
      std::ranges::sort(sorted_, {}, &Weighed::first);
    Cell cell = begin;
    for (std::uint32_t i = begin; i < end; ++i) {
      const auto [weight, vertex] = sorted_[i - begin];
      if (weight != sorted_[cell - begin].first) cell = i;
      cells_[cell].size = i + 1 - cell;
      states_[vertex].cell = cell;
      place(vertex, i);
    }
  }

  void place(Vertex vertex, std::uint32_t position) {
    members_[position] = vertex;
    states_[vertex].position = position;
  }

  void enqueue(Cell cell) {
    if (!std::exchange(cells_[cell].isQueued, true)) splitters_.push_back(cell);
  }

  void splitBy(Cell splitter) {
    cells_[splitter].isQueued = false;
    const auto first = members_.begin() + splitter;
    splitter_.assign(first, first + cells_[splitter].size);  // Touching may reorder them.
    std::uint64_t work = 0;
    for (const Vertex vertex : splitter_) {
      work += 2 + starts_[vertex + 1] - starts_[vertex];
      for (std::uint32_t i = starts_[vertex]; i < starts_[vertex + 1]; ++i)
        touch(neighbours_[i].vertex, 1 + (scramble(neighbours_[i].label) >> 32));
    }
    budget_.spend(2 * work);
    splitTouched();
  }

  void touch(Vertex vertex, std::uint64_t weight) {
    State& state = states_[vertex];
    Extent& extent = cells_[state.cell];
    if (extent.size == 1 || std::exchange(state.weight, state.weight + weight) != 0) return;
    if (extent.touched++ == 0) touched_.push_back(state.cell);
    const std::uint32_t last = state.cell + extent.size - extent.touched;
    place(members_[last], state.position);
    place(vertex, last);
  }

  /// The members that were not touched keep their cell, and cost nothing.
  void splitTouched() {
    std::ranges::sort(touched_);
    for (const Cell cell : touched_) {
      const std::uint32_t end = cell + cells_[cell].size;
      cells_[cell].size -= std::exchange(cells_[cell].touched, 0);
      carve(cell + cells_[cell].size, end);
      Cell spared = cell;
      for (Cell part = cell; part < end && !cells_[cell].isQueued; part += cells_[part].size)
        spared = cells_[part].size > cells_[spared].size ? part : spared;
      for (Cell part = cell; part < end; part += cells_[part].size) {
        if (part != spared) enqueue(part);
      }
    }
    touched_.clear();
  }

  using Weighed = std::pair<std::uint64_t, Vertex>;

  Budget& budget_;
  std::vector<State> states_;
  std::vector<std::uint32_t> starts_;  ///< Of each vertex in `neighbours_`.
  std::vector<Neighbour> neighbours_;
  std::vector<Vertex> members_;
  std::vector<Extent> cells_;
  std::vector<Cell> splitters_;
  std::size_t nextSplitter_ = 0;
  std::vector<Vertex> splitter_;
  std::vector<Cell> touched_;
  std::vector<Weighed> sorted_;
};

}  // namespace

std::vector<std::uint32_t> canonicalRanks(const ColouredGraph& graph, std::span<const std::uint32_t> wanted,
                                          Budget& budget) {
  Partition partition(graph, budget);
  partition.separate(wanted);
  std::vector<std::uint32_t> ranks(graph.colours.size());
  for (Vertex vertex = 0; vertex < ranks.size(); ++vertex) ranks[vertex] = partition.cellOf(vertex);
  return ranks;
}

}  // namespace tollens::internal
