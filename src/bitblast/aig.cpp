#include "bitblast/aig.hpp"

#include <new>

namespace tollens::internal::bitblast {

Edge Aig::add(Node node) {
  if (nodes_.size() >= std::size_t{1} << 30) throw std::bad_alloc();
  nodes_.push_back(node);
  return Edge::of(size() - 1);
}

Edge Aig::addInput(Input input) { return add({input.term.id, input.bit}); }

Edge Aig::both(Edge a, Edge b) {
  if (a > b) std::swap(a, b);
  if (a == kZero || a == ~b) return kZero;
  if (a == kOne || a == b) return b;
  if (Edge result; looksDeeper_ && (simplifyByOperandsOf(b, a, result) || simplifyByBoth(a, b, result)))
    return result;
  const NodeId known = gates_.findOrInsert(packPair(a.code, b.code), size(), [](NodeId) { return true; });
  if (known != StackTable::kInserted) return Edge::of(known);
  for (const Edge operand : {a, b})
    nodes_[operand.node()].parents += nodes_[operand.node()].parents < 2 ? 1 : 0;
  return add({a.code, b.code, true});
}

/// Contradiction, idempotence, subsumption and substitution. The last takes inputs only, which ends the
/// recursion.
bool Aig::simplifyByOperandsOf(Edge gate, Edge other, Edge& result) {
  if (!isGate(gate.node())) return false;
  const auto [left, right] = operands(gate.node());
  if (left == ~other || right == ~other) {
    result = gate.negated() ? other : kZero;
  } else if (left == other || right == other) {
    if (gate.negated() && isGate((left == other ? right : left).node())) return false;
    result = gate.negated() ? both(other, ~(left == other ? right : left)) : gate;
  } else {
    return false;
  }
  return true;
}

/// The same between the operands of two gates, and resolution.
bool Aig::simplifyByBoth(Edge a, Edge b, Edge& result) {
  if (!isGate(a.node()) || !isGate(b.node())) return false;
  const std::array<Edge, 2> first = operands(a.node());
  const std::array<Edge, 2> second = operands(b.node());
  for (const int i : {0, 1}) {
    for (const int j : {0, 1}) {
      if (first[i] != ~second[j]) continue;
      if (a.negated() && b.negated() && first[1 - i] != second[1 - j]) continue;
      result = !a.negated() ? (b.negated() ? a : kZero) : !b.negated() ? b : ~first[1 - i];
      return true;
    }
  }
  return false;
}

/// Of the operands without their signs, so that it is shared with its negation.
Edge Aig::differ(Edge a, Edge b) {
  const Edge x = Edge::of(std::min(a, b).node());
  const Edge y = Edge::of(std::max(a, b).node());
  const bool flip = a.negated() != b.negated();
  if (x == kZero || x == y) return (x == y ? kZero : y) ^ flip;
  return either(both(x, ~y), both(~x, y)) ^ flip;
}

Edge Aig::choose(Edge condition, Edge ifTrue, Edge ifFalse) {
  if (ifTrue == ifFalse) return ifTrue;
  if (ifTrue == ~ifFalse) return differ(condition, ifFalse);
  if (ifTrue == kOne || ifTrue == condition) return either(condition, ifFalse);
  if (ifFalse == kOne || ifFalse == ~condition) return either(~condition, ifTrue);
  return either(both(condition, ifTrue), both(~condition, ifFalse));
}

void Aig::popScope() {
  nodes_.resize(scopes_.back().first);
  gates_.truncate(scopes_.back().second);
  scopes_.pop_back();
}

}  // namespace tollens::internal::bitblast
