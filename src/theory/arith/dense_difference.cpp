// Difference logic by an incremental all-pairs matrix (Floyd and Warshall's).
#include "theory/arith/difference_theory.hpp"

namespace tollens::internal::arith {
namespace {

class DenseDifferenceTheory final : public DifferenceTheory {
 public:
  DenseDifferenceTheory(TheoryContext& context, const EGraph& egraph, std::size_t size)
      : DifferenceTheory(context, egraph, size),
        size_(size),
        distances_(size * size, kUnreachable),
        cells_(size * size) {
    for (Vertex vertex = 0; vertex < size; ++vertex) distances_[cell(vertex, vertex)] = 0;
  }

  bool propagate() override {
    for (EdgeId id = nextParallel_.size(); id < edges_.size(); ++id) {
      const std::size_t at = cell(edges_[id].from, edges_[id].to);
      nextParallel_.push_back(std::exchange(cells_[at].firstEdge, id));
      impliedAt_.push_back(0);
      implyIfCovered(id, distances_[at]);
    }
    return true;
  }

  bool assign(Lit lit) override {
    const Edge& edge = edges_[edgeOf(lit)];
    if (distances_[cell(edge.from, edge.to)] <= edge.weight) return true;
    if (distances_[cell(edge.to, edge.from)] + edge.weight < 0) {
      conflict_.assign(1, lit);
      explainPath(edge.to, edge.from, asserted_.size(), conflict_);
      core_.reportConflict(conflict_, Inference::FarkasConflict);
      return false;
    }
    asserted_.push_back(edgeOf(lit));
    shortenPaths(edge);
    return true;
  }

  Inference explain(Lit lit, std::vector<Lit>& reasons) override {
    const Edge& edge = edges_[edgeOf(lit)];
    explainPath(edge.from, edge.to, impliedAt_[edgeOf(lit)], reasons);
    return Inference::FarkasPropagation;
  }

  void pushLevel() override { levels_.emplace_back(asserted_.size(), history_.size()); }

  void popLevels(std::uint32_t count) override {
    const auto [asserted, history] = levels_[levels_.size() - count];
    levels_.resize(levels_.size() - count);
    asserted_.resize(asserted);
    for (; history_.size() > history; history_.pop_back()) {
      const Change& change = history_.back();
      distances_[change.cell] = change.oldDistance;
      cells_[change.cell].lastChange = change.previous;
    }
  }

  /// The distance from a source with an edge of weight zero to every vertex.
  void buildModel() override {
    potentials_.assign(size_, 0);
    for (std::size_t at = 0; at < distances_.size(); ++at)
      potentials_[at % size_] = std::min(potentials_[at % size_], distances_[at]);
  }

 private:
  static constexpr Weight kUnreachable = Weight{1} << 61;
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Cell {
    std::uint32_t lastChange = kNone;
    EdgeId firstEdge = kNone;  ///< Of the atoms between its two vertices.
  };

  /// The asserted edge number `time` gave a cell a shorter path. A cell's changes form a list, so a late
  /// explanation can still find the path of an earlier time.
  struct Change {
    Weight oldDistance;
    std::uint32_t cell;
    std::uint32_t time;
    std::uint32_t previous;
  };

  struct Path {
    Vertex from;
    Vertex to;
    std::uint32_t before;
  };

  std::size_t cell(Vertex from, Vertex to) const { return from * size_ + to; }
  Weight potential(Vertex vertex) const override { return potentials_[vertex]; }

  /// Only the targets that the edge brings nearer to its start can come nearer to any other source.
  void shortenPaths(const Edge& edge) {
    targets_.clear();
    const Weight* const fromStart = &distances_[cell(edge.from, 0)];
    const Weight* const fromEnd = &distances_[cell(edge.to, 0)];
    for (Vertex target = 0; target < size_; ++target) {
      if (fromEnd[target] + edge.weight < fromStart[target] && fromEnd[target] != kUnreachable) {
        targets_.emplace_back(target, fromEnd[target] + edge.weight);
      }
    }
    std::uint64_t ticks = size_;
    for (Vertex source = 0; source < size_; ++source) {
      const Weight toStart = distances_[cell(source, edge.from)];
      if (toStart == kUnreachable || toStart + edge.weight >= distances_[cell(source, edge.to)]) continue;
      ticks += targets_.size();
      for (const auto& [target, onward] : targets_) {
        if (toStart + onward < distances_[cell(source, target)])
          shorten(cell(source, target), toStart + onward);
      }
    }
    budget_.spend(ticks);
  }

  void shorten(std::uint32_t at, Weight distance) {
    const auto time = static_cast<std::uint32_t>(asserted_.size() - 1);
    history_.push_back({std::exchange(distances_[at], distance), at, time, cells_[at].lastChange});
    cells_[at].lastChange = history_.size() - 1;
    for (EdgeId id = cells_[at].firstEdge; id != kNone; id = nextParallel_[id]) implyIfCovered(id, distance);
  }

  void implyIfCovered(EdgeId id, Weight distance) {
    if (distance > edges_[id].weight || core_.value(edges_[id].lit) != Truth::Unset) return;
    impliedAt_[id] = asserted_.size();
    core_.imply(edges_[id].lit);
  }

  /// The shortest path by the edges that were asserted before a time.
  void explainPath(Vertex from, Vertex to, std::uint32_t before, std::vector<Lit>& reasons) {
    for (paths_.assign(1, {from, to, before}); !paths_.empty();) {
      const Path path = paths_.back();
      paths_.pop_back();
      if (path.from == path.to) continue;
      const Change* change = &history_[cells_[cell(path.from, path.to)].lastChange];
      while (change->time >= path.before) change = &history_[change->previous];
      const Edge& edge = edges_[asserted_[change->time]];
      reasons.push_back(edge.lit);
      paths_.push_back({path.from, edge.from, change->time});
      paths_.push_back({edge.to, path.to, change->time});
      budget_.charge(6);
    }
    recordUnitWeights(reasons);
  }

  std::size_t size_;
  std::vector<Weight> distances_;
  std::vector<Cell> cells_;
  std::vector<EdgeId> nextParallel_;
  std::vector<std::uint32_t> impliedAt_;
  std::vector<EdgeId> asserted_;
  std::vector<Change> history_;
  std::vector<std::pair<std::size_t, std::size_t>> levels_;
  std::vector<Weight> potentials_;

  std::vector<std::pair<Vertex, Weight>> targets_;
  std::vector<Path> paths_;
  std::vector<Lit> conflict_;
};

}  // namespace

std::unique_ptr<Theory> makeDenseDifferenceTheory(TheoryContext& context, const EGraph& egraph,
                                                  std::size_t unknowns) {
  return std::make_unique<DenseDifferenceTheory>(context, egraph, unknowns + 1);
}

}  // namespace tollens::internal::arith
