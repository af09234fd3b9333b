// Merging classes, what follows from it, and undoing it.
#include <bit>

#include "egraph/egraph.hpp"

namespace tollens::internal {

bool EGraph::assign(Lit lit) {
  const Item item = itemOfVariable_[lit.var()];
  if (item.kind == Item::IsDistinct) return lit.negated() || assertDistinct(item.index);
  if (item.kind == Item::IsNode) {
    return merge({item.index, lit.negated() ? kFalseNode : kTrueNode, lit}) && close();
  }
  const Atom& atom = atoms_[item.index];
  if (!lit.negated()) return merge({atom.left, atom.right, lit}) && close();
  return atom.next == item.index || implyApart(item.index, {Separation::ByAtom, item.index});
}

bool EGraph::close() {
  for (std::size_t i = 0; i < pending_.size(); ++i) {  // Merging appends.
    if (!merge(pending_[i])) return false;
  }
  pending_.clear();
  return true;
}

bool EGraph::merge(Merge merge) {
  if (root_[merge.a] == root_[merge.b]) return true;
  if (outweighs(root_[merge.a], root_[merge.b])) std::swap(merge.a, merge.b);
  const NodeId absorbed = root_[merge.a];
  const NodeId root = root_[merge.b];
  if (const Mask shared = mask_[absorbed] & mask_[root]) return conflictOnMasks(merge, shared);

  const Class& small = classes_[absorbed];
  ++context_.environment.statistics[Counter::Merges];
  budget_.charge(4 + small.size + 2 * small.parents.size() + small.atoms.size());
  snapshot(root);
  unions_.push_back({absorbed, merge.a, merge.b});
  addEdge(merge);
  mask_[root] |= mask_[absorbed];
  if (sharedMember_[absorbed] != 0) addSharedMember(root, sharedMember_[absorbed]);
  if (!relabel(absorbed, root)) return false;
  if (mask_[absorbed] != 0 && !separateByMask(root)) return false;
  for (const NodeId parent : small.parents) {
    if (!nodes_[parent].redundant && indexApplication(parent)) classes_[root].parents.push_back(parent);
  }
  return moveAtoms(absorbed, root);
}

/// A constant is the best member to keep, since an equality with it is a plain bound.
void EGraph::addSharedMember(NodeId root, NodeId member) {
  NodeId& kept = sharedMember_[root];
  if (kept != 0) partner_->onEqual(nodes_[kept].term, nodes_[member].term);
  if (kept == 0 || (ownMask_[member] & kValueBit) != 0) kept = member;
}

/// `true` and `false` always stay roots.
bool EGraph::outweighs(NodeId a, NodeId b) const {
  if (a <= kTrueNode || b <= kTrueNode) return a <= kTrueNode;
  const auto weight = [](const Class& of) { return of.size + 2 * of.parents.size() + of.atoms.size(); };
  return weight(classes_[a]) > weight(classes_[b]);
}

void EGraph::snapshot(NodeId root) {
  if (levels_.empty()) return;
  const Class& state = classes_[root];
  snapshots_.push_back({root, static_cast<std::uint32_t>(state.parents.size()),
                        static_cast<std::uint32_t>(state.atoms.size()), sharedMember_[root], mask_[root]});
}

/// Turns round the path from `a` to the top of its proof tree, and hangs the tree under `b`.
void EGraph::addEdge(Merge merge) {
  while (merge.a != 0) {
    Edge& edge = edges_[merge.a];
    const Merge reversed{edge.target, merge.a, edge.reason};
    edge.target = merge.b;
    edge.reason = merge.reason;
    merge = reversed;
  }
}

bool EGraph::relabel(NodeId absorbed, NodeId root) {
  Lit contradicted;
  NodeId member = absorbed;
  do {
    root_[member] = root;
    if (root <= kTrueNode) {
      const Lit implied = nodes_[member].lit ^ (root == kFalseNode);
      if (core_.value(implied) == Truth::Unset) core_.imply(implied);
      if (core_.value(implied) == Truth::False) contradicted = implied;
    }
    member = nodes_[member].next;
  } while (member != absorbed);
  std::swap(nodes_[absorbed].next, nodes_[root].next);
  classes_[root].size += classes_[absorbed].size;
  return !contradicted || conflictOn(contradicted);
}

/// Enters an application under the roots of its arguments. False if a congruent one is there.
bool EGraph::indexApplication(NodeId id) {
  const Term function = nodes_[id].function;
  const auto arguments = argumentsOf(id);
  std::uint64_t signature = std::uint64_t{function.id} << 32;
  for (const NodeId argument : arguments) signature = mix(signature, root_[argument]);
  const NodeId twin = signatures_.findOrInsert(signature, id, [&](NodeId other) {
    if (other == id || nodes_[other].redundant || nodes_[other].function != function) return false;
    const auto sameClass = [&](NodeId a, NodeId b) { return root_[a] == root_[b]; };
    return std::equal(arguments.begin(), arguments.end(), argumentsOf(other).begin(), sameClass);
  });
  if (twin == StackTable::kInserted) return true;
  nodes_[id].redundant = true;
  redundant_.push_back(id);
  if (root_[id] != root_[twin]) pending_.push_back({id, twin, {}});
  return false;
}

bool EGraph::moveAtoms(NodeId absorbed, NodeId root) {
  for (const Incidence incidence : classes_[absorbed].atoms) {
    if (follows_[incidence.atom] != 0) continue;
    const Placement placement = placeAtom(incidence, root);
    if (placement == Placement::Conflict) return false;
    if (placement == Placement::Leads) classes_[root].atoms.push_back(incidence);
  }
  return true;
}

/// For a ring's leader with one side in the class of `root`.
EGraph::Placement EGraph::placeAtom(Incidence incidence, NodeId root) {
  const NodeId other = root_[incidence.other];
  bool consistent = true;
  if (other == root) {
    consistent = implyEqual(incidence.atom);
  } else if (const Mask shared = mask_[other] & mask_[root]) {
    const auto bit = static_cast<std::uint32_t>(std::countr_zero(shared));
    consistent =
        core_.value(incidence.lit) == Truth::False || implyApart(incidence.atom, {Separation::ByMask, bit});
  } else {
    const AtomId twin =
        pairs_.findOrInsert(packUnordered(root, other), incidence.atom, [](AtomId) { return true; });
    return twin == StackTable::kInserted ? Placement::Leads : meetTwin(incidence.atom, twin);
  }
  return consistent ? Placement::Settled : Placement::Conflict;
}

/// `twin` leads the atoms between two classes, which `id` now joins. Of two false atoms one is enough.
EGraph::Placement EGraph::meetTwin(AtomId id, AtomId twin) {
  const bool idIsFalse = core_.value(atoms_[id].lit) == Truth::False;
  const bool twinIsFalse = core_.value(atoms_[twin].lit) == Truth::False;
  if (idIsFalse != twinIsFalse) {
    if (idIsFalse) std::swap(id, twin);
    if (!implyApart(id, {Separation::ByAtom, twin})) return Placement::Conflict;
  } else if (!idIsFalse) {
    std::swap(atoms_[id].next, atoms_[twin].next);
    follows_[id] = 1;
    links_.emplace_back(id, twin);
  }
  return Placement::Settled;
}

/// After a class gained bits.
bool EGraph::separateByMask(NodeId root) {
  budget_.charge(classes_[root].atoms.size());
  for (const Incidence incidence : classes_[root].atoms) {
    const NodeId other = root_[incidence.other];
    if (other == root || (mask_[other] & mask_[root]) == 0 || follows_[incidence.atom] != 0) continue;
    if (placeAtom(incidence, root) == Placement::Conflict) return false;
  }
  return true;
}

bool EGraph::implyEqual(AtomId ring) {
  AtomId id = ring;
  do {
    const Lit lit = atoms_[id].lit;
    if (core_.value(lit) == Truth::False) return conflictOn(lit);
    if (core_.value(lit) == Truth::Unset) core_.imply(lit);
    id = atoms_[id].next;
  } while (id != ring);
  return true;
}

bool EGraph::implyApart(AtomId ring, Separation separation) {
  AtomId id = ring;
  do {
    Atom& atom = atoms_[id];
    if (const Truth truth = core_.value(atom.lit); truth != Truth::False) {
      atom.separation = separation;
      if (separation.kind == Separation::ByAtom && root_[atom.left] != root_[atoms_[separation.index].left]) {
        atom.separation.kind = Separation::BySwappedAtom;
      }
      if (truth == Truth::True) return conflictOn(~atom.lit);
      core_.imply(~atom.lit);
    }
    id = atom.next;
  } while (id != ring);
  return true;
}

bool EGraph::assertDistinct(std::uint32_t bit) {
  const std::vector<NodeId>& arguments = distincts_[bit].arguments;
  budget_.charge(arguments.size());
  for (const NodeId argument : arguments) {
    const NodeId root = root_[argument];
    if ((mask_[root] >> bit & 1) != 0) return conflictOnDistinct(bit, argument);
    snapshot(root);
    mask_[root] |= Mask{1} << bit;
  }
  return std::ranges::all_of(arguments, [&](NodeId argument) { return separateByMask(root_[argument]); });
}

void EGraph::pushLevel() {
  levels_.push_back({unions_.size(), snapshots_.size(), redundant_.size(), links_.size(), signatures_.size(),
                     pairs_.size(), attached_});
}

void EGraph::popLevels(std::uint32_t count) {
  const Level level = levels_[levels_.size() - count];
  levels_.resize(levels_.size() - count);
  for (; unions_.size() > level.unions; unions_.pop_back()) {
    const auto [absorbed, a, b] = unions_.back();
    const NodeId root = root_[absorbed];
    edges_[edges_[a].target == b ? a : b].target = 0;  // A later merge may have turned the edge round.
    classes_[root].size -= classes_[absorbed].size;
    std::swap(nodes_[absorbed].next, nodes_[root].next);
    for (NodeId member = absorbed; root_[member] != absorbed; member = nodes_[member].next)
      root_[member] = absorbed;
  }
  for (; snapshots_.size() > level.snapshots; snapshots_.pop_back()) {
    const Snapshot& old = snapshots_.back();
    Class& state = classes_[old.root];
    state.parents.erase(state.parents.begin() + old.parents, state.parents.end());
    state.atoms.erase(state.atoms.begin() + old.atoms, state.atoms.end());
    sharedMember_[old.root] = old.sharedMember;
    mask_[old.root] = old.mask;
  }
  for (; links_.size() > level.links; links_.pop_back()) {
    const auto [follower, leader] = links_.back();
    std::swap(atoms_[follower].next, atoms_[leader].next);
    follows_[follower] = 0;
  }
  for (; redundant_.size() > level.redundant; redundant_.pop_back())
    nodes_[redundant_.back()].redundant = false;
  signatures_.truncate(level.signatures);
  pairs_.truncate(level.pairs);
  attached_ = level.attached;
  pending_.clear();
}

}  // namespace tollens::internal
