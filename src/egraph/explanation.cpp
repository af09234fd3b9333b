// Explanations from the proof forest. The path between two nodes never changes while they are in one
// class, so an explanation that is asked for late still uses only the literals that caused the merge.
#include <bit>
#include <utility>

#include "egraph/egraph.hpp"

namespace tollens::internal {

Inference EGraph::explain(Lit lit, std::vector<Lit>& reasons) {
  explainImplied(lit, reasons);
  explainGoals(reasons);
  return Inference::EqualityPropagation;
}

void EGraph::explainEquality(Term a, Term b, std::vector<Lit>& reasons) {
  goals_.emplace_back(nodeOf_[a], nodeOf_[b]);
  explainGoals(reasons);
}

void EGraph::explainEqualities(std::span<const TermPair> pairs, std::vector<Lit>& reasons) {
  for (const auto& [a, b] : pairs) goals_.emplace_back(nodeOf_[a], nodeOf_[b]);
  explainGoals(reasons);
}

Term EGraph::valueIn(Term term) const {
  const NodeId id = nodeOf_[term];
  return (mask_[root_[id]] & kValueBit) != 0 ? nodes_[holderOf(id, 0)].term : Term{};
}

bool EGraph::conflictOn(Lit implied) {
  conflict_.assign(1, ~implied);
  explainImplied(implied, conflict_);
  return reportConflict();
}

bool EGraph::conflictOnMasks(Merge merge, Mask shared) {
  conflict_.clear();
  explainEdge(merge, conflict_);
  explainByMask(merge.a, merge.b, std::countr_zero(shared), conflict_);
  return reportConflict();
}

bool EGraph::conflictOnDistinct(std::uint32_t bit, NodeId argument) {
  const auto isTwin = [&](NodeId other) { return other != argument && root_[other] == root_[argument]; };
  conflict_.assign(1, distincts_[bit].lit);
  goals_.emplace_back(argument, *std::ranges::find_if(distincts_[bit].arguments, isTwin));
  return reportConflict();
}

bool EGraph::reportConflict() {
  explainGoals(conflict_);
  core_.reportConflict(conflict_, Inference::EqualityConflict);
  if (ackermann_) ackermann_->noteConflict();
  return false;
}

void EGraph::explainImplied(Lit lit, std::vector<Lit>& reasons) {
  const Item item = itemOfVariable_[lit.var()];
  if (item.kind == Item::IsNode) {
    goals_.emplace_back(item.index, lit.negated() ? kFalseNode : kTrueNode);
    return;
  }
  const Atom& atom = atoms_[item.index];
  if (!lit.negated()) {
    goals_.emplace_back(atom.left, atom.right);
  } else if (atom.separation.kind == Separation::ByMask) {
    explainByMask(atom.left, atom.right, atom.separation.index, reasons);
  } else {
    const Atom& witness = atoms_[atom.separation.index];
    const bool swapped = atom.separation.kind == Separation::BySwappedAtom;
    reasons.push_back(~witness.lit);
    goals_.emplace_back(atom.left, swapped ? witness.right : witness.left);
    goals_.emplace_back(atom.right, swapped ? witness.left : witness.right);
  }
}

void EGraph::explainByMask(NodeId a, NodeId b, std::uint32_t bit, std::vector<Lit>& reasons) {
  if (distincts_[bit].lit) reasons.push_back(distincts_[bit].lit);
  goals_.emplace_back(a, holderOf(a, bit));
  goals_.emplace_back(b, holderOf(b, bit));
}

/// The member that gave its class the bit. There is only one, since a second would be a conflict.
EGraph::NodeId EGraph::holderOf(NodeId member, std::uint32_t bit) const {
  NodeId holder = (ownMask_[member] >> bit & 1) != 0 ? member : root_[member];
  for (; (ownMask_[holder] >> bit & 1) == 0; budget_.charge(1)) holder = nodes_[holder].next;
  return holder;
}

void EGraph::explainEdge(Merge edge, std::vector<Lit>& reasons) {
  if (edge.reason) {
    reasons.push_back(edge.reason);
    return;
  }
  const auto left = argumentsOf(edge.a);
  const auto right = argumentsOf(edge.b);
  for (std::size_t i = 0; i < left.size(); ++i) goals_.emplace_back(left[i], right[i]);
  if (ackermann_) ackermann_->noteCongruence(nodes_[edge.a].term, nodes_[edge.b].term);
}

/// Each edge is explained once.
void EGraph::explainGoals(std::vector<Lit>& reasons) {
  if (++explainStamp_ == 0) {
    for (Edge& edge : edges_) edge.explained = 0;
    explainStamp_ = 1;
  }
  while (!goals_.empty()) {
    const auto [a, b] = goals_.back();
    goals_.pop_back();
    if (a == b) continue;
    const NodeId meeting = commonAncestor(a, b);
    for (NodeId node : {a, b}) {
      for (; node != meeting; node = edges_[node].target) {
        Edge& edge = edges_[node];
        budget_.charge(3);
        if (std::exchange(edge.explained, explainStamp_) == explainStamp_) continue;
        explainEdge({node, edge.target, edge.reason}, reasons);
      }
    }
  }
}

/// Climbs from both ends in turn, so that it costs the length of the path, not the depth of the tree.
EGraph::NodeId EGraph::commonAncestor(NodeId a, NodeId b) {
  if (edges_[a].target == b) return b;
  if (edges_[b].target == a) return a;
  if (++visitStamp_ == 0) {
    for (Edge& edge : edges_) edge.visited = 0;
    visitStamp_ = 1;
  }
  for (;; std::swap(a, b)) {
    if (a == 0) continue;
    if (std::exchange(edges_[a].visited, visitStamp_) == visitStamp_) return a;
    a = edges_[a].target;
  }
}

}  // namespace tollens::internal
