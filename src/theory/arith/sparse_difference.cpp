// Difference logic by repairing a potential function (Cotton and Maler, "Fast and flexible difference
// constraint propagation for DPLL(T)"). It finds every conflict, but implies only parallel edges: the
// potentials choose phases that need no repair, and the dense solver is there for exhaustive propagation.
#include <array>
#include <unordered_map>

#include "theory/arith/difference_theory.hpp"

namespace tollens::internal::arith {
namespace {

class SparseDifferenceTheory final : public DifferenceTheory {
 public:
  SparseDifferenceTheory(TheoryContext& context, const EGraph& egraph)
      : DifferenceTheory(context, egraph, kMostVertices) {}

  bool propagate() override {
    if (bundleOf_.size() == edges_.size()) return true;
    nodes_.resize(vertices());
    impliedBy_.resize(edges_.size());
    for (EdgeId id = bundleOf_.size(); id < edges_.size(); ++id) {
      const std::uint64_t ends = packPair(edges_[id].from, edges_[id].to);
      bundleOf_.push_back(&bundles_[ends]);
      bundleOf_[id]->ends = ends;
      bundleOf_[id]->edges.push_back(id);
      bundleOf_[id]->isSorted = false;
    }
    return true;
  }

  bool assign(Lit lit) override {
    const EdgeId id = edgeOf(lit);
    const Edge& edge = edges_[id];
    if (slackOf(edge) < 0 && !repair(id)) return false;
    nodes_[edge.from].arcs[kForward].push_back({edge.to, id, edge.weight});
    nodes_[edge.to].arcs[kBackward].push_back({edge.from, id, edge.weight});
    asserted_.push_back(id);
    implyWeaker(id);
    return true;
  }

  Inference explain(Lit lit, std::vector<Lit>& reasons) override {
    reasons.push_back(impliedBy_[edgeOf(lit)]);
    recordUnitWeights(reasons);
    return Inference::FarkasPropagation;
  }

  Lit suggestPhase(Lit saved) const override { return saved ^ (slackOf(edges_[edgeOf(saved)]) < 0); }

  void pushLevel() override { levels_.push_back(asserted_.size()); }

  void popLevels(std::uint32_t count) override {
    for (; asserted_.size() > levels_[levels_.size() - count]; asserted_.pop_back()) {
      nodes_[edges_[asserted_.back()].from].arcs[kForward].pop_back();
      nodes_[edges_[asserted_.back()].to].arcs[kBackward].pop_back();
    }
    levels_.resize(levels_.size() - count);
  }

  void popScope() override {
    DifferenceTheory::popScope();
    for (; bundleOf_.size() > edges_.size(); bundleOf_.pop_back()) {
      Bundle& bundle = *bundleOf_.back();
      bundle.edges.erase(
          std::prev(std::find(bundle.edges.rbegin(), bundle.edges.rend(), bundleOf_.size() - 1).base()));
      if (bundle.edges.empty()) bundles_.erase(bundles_.find(bundle.ends));
    }
    nodes_.resize(vertices());
  }

  void buildModel() override { nodes_.resize(vertices()); }

 private:
  enum Direction : std::uint8_t { kForward, kBackward };

  /// Potentials drift; far beyond any path's length, the general solver takes over.
  static constexpr Weight kLargestPotential = Weight{1} << 61;

  struct Arc {
    Vertex target;
    EdgeId edge;
    Weight weight;
  };

  struct Node {
    Weight potential = 0;
    Weight push = 0;  ///< How far the current repair must move it.
    EdgeId pushedBy = 0;
    std::array<std::vector<Arc>, 2> arcs;
  };

  /// The edges with the same ends, by weight once they are needed.
  struct Bundle {
    std::vector<EdgeId> edges;
    std::uint64_t ends = 0;
    bool isSorted = true;
  };

  Weight potential(Vertex vertex) const override { return nodes_[vertex].potential; }
  Weight slackOf(const Edge& edge) const { return potential(edge.from) + edge.weight - potential(edge.to); }

  /// Lowers the edge's end and what depends on it, or raises its start likewise, whichever has fewer
  /// neighbours. As in Dijkstra's algorithm, the vertex that moves most goes first. If the push comes
  /// round to the edge's other end, there is a negative cycle.
  bool repair(EdgeId id) {
    const Edge& edge = edges_[id];
    const bool forward = nodes_[edge.to].arcs[kForward].size() <= nodes_[edge.from].arcs[kBackward].size();
    const Vertex anchor = forward ? edge.from : edge.to;
    const Weight sign = forward ? 1 : -1;
    queue_.clear();
    moved_.clear();
    raisePush(forward ? edge.to : edge.from, -slackOf(edge), id);
    while (!queue_.empty() && nodes_[anchor].push == 0) {
      std::ranges::pop_heap(queue_);
      const auto [push, vertex] = queue_.back();
      queue_.pop_back();
      const Node& node = nodes_[vertex];
      if (push != node.push) continue;
      budget_.spend(4 + node.arcs[forward ? kForward : kBackward].size());
      for (const Arc& arc : node.arcs[forward ? kForward : kBackward]) {
        const Weight needed = push - arc.weight - sign * (node.potential - potential(arc.target));
        if (needed > nodes_[arc.target].push) raisePush(arc.target, needed, arc.edge);
      }
    }
    const bool consistent = nodes_[anchor].push == 0;
    if (!consistent) reportCycle(anchor, forward);
    for (const Vertex vertex : moved_) {
      Node& node = nodes_[vertex];
      if (consistent) node.potential -= sign * node.push;
      if (std::abs(node.potential) > kLargestPotential) throw OutsideFragment{};
      node.push = 0;
    }
    return consistent;
  }

  void raisePush(Vertex vertex, Weight push, EdgeId cause) {
    if (nodes_[vertex].push == 0) moved_.push_back(vertex);
    nodes_[vertex].push = push;
    nodes_[vertex].pushedBy = cause;
    queue_.emplace_back(push, vertex);
    std::ranges::push_heap(queue_);
  }

  void reportCycle(Vertex anchor, bool forward) {
    conflict_.clear();
    Vertex vertex = anchor;
    do {
      const Edge& edge = edges_[nodes_[vertex].pushedBy];
      conflict_.push_back(edge.lit);
      vertex = forward ? edge.from : edge.to;
    } while (vertex != anchor);
    recordUnitWeights(conflict_);
    core_.reportConflict(conflict_, Inference::FarkasConflict);
  }

  /// Up to the first that is assigned, which takes care of the rest.
  void implyWeaker(EdgeId id) {
    Bundle& bundle = *bundleOf_[id];
    const auto weightOf = [&](EdgeId edge) { return edges_[edge].weight; };
    if (!std::exchange(bundle.isSorted, true)) std::ranges::sort(bundle.edges, {}, weightOf);
    for (auto weaker = std::ranges::upper_bound(bundle.edges, weightOf(id), {}, weightOf);
         weaker != bundle.edges.end() && core_.value(edges_[*weaker].lit) == Truth::Unset; ++weaker) {
      impliedBy_[*weaker] = edges_[id].lit;
      core_.imply(edges_[*weaker].lit);
    }
  }

  std::vector<Node> nodes_{1};
  std::unordered_map<std::uint64_t, Bundle> bundles_;
  std::vector<Bundle*> bundleOf_;
  std::vector<Lit> impliedBy_;
  std::vector<EdgeId> asserted_;
  std::vector<std::size_t> levels_;

  std::vector<std::pair<Weight, Vertex>> queue_;
  std::vector<Vertex> moved_;
  std::vector<Lit> conflict_;
};

}  // namespace

std::unique_ptr<Theory> makeSparseDifferenceTheory(TheoryContext& context, const EGraph& egraph) {
  return std::make_unique<SparseDifferenceTheory>(context, egraph);
}

}  // namespace tollens::internal::arith
