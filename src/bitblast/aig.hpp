// And-inverter graphs, with structural hashing.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/stack_table.hpp"
#include "term/term.hpp"

namespace tollens::internal::bitblast {

using NodeId = std::uint32_t;

/// A node or its negation. Node zero is false.
struct Edge {
  std::uint32_t code = 0;

  static Edge of(NodeId node) { return {2 * node}; }
  NodeId node() const { return code >> 1; }
  bool negated() const { return (code & 1) != 0; }
  Edge operator~() const { return {code ^ 1}; }
  /// Negated if `flip` is true.
  Edge operator^(bool flip) const { return {code ^ (flip ? 1 : 0)}; }
  friend auto operator<=>(Edge, Edge) = default;
};
using Edges = std::span<const Edge>;
inline constexpr Edge kZero{0};
inline constexpr Edge kOne{1};

class Aig {
 public:
  /// One bit of a term, or a formula.
  struct Input {
    Term term;
    std::uint32_t bit;
  };

  /// With `looksDeeper`, a new gate is simplified by its operands' operands too (Brummayer and Biere, 2006).
  explicit Aig(bool looksDeeper) : looksDeeper_(looksDeeper) {}

  Edge addInput(Input input);
  Edge both(Edge a, Edge b);
  Edge either(Edge a, Edge b) { return ~both(~a, ~b); }
  Edge differ(Edge a, Edge b);
  Edge choose(Edge condition, Edge ifTrue, Edge ifFalse);

  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  bool isGate(NodeId id) const { return nodes_[id].isGate; }
  std::array<Edge, 2> operands(NodeId gate) const {
    return {Edge{nodes_[gate].first}, Edge{nodes_[gate].second}};
  }
  Input input(NodeId id) const { return {{nodes_[id].first}, nodes_[id].second}; }
  /// Whether two gates or more have ever had it as an operand.
  bool isShared(NodeId id) const { return nodes_[id].parents > 1; }

  void pushScope() { scopes_.emplace_back(size(), gates_.size()); }
  void popScope();

 private:
  struct Node {
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    bool isGate = false;
    std::uint8_t parents = 0;  ///< Up to two.
  };

  Edge add(Node node);
  bool simplifyByOperandsOf(Edge gate, Edge other, Edge& result);
  bool simplifyByBoth(Edge a, Edge b, Edge& result);

  bool looksDeeper_;
  std::vector<Node> nodes_{1};
  StackTable gates_;
  std::vector<std::pair<NodeId, std::size_t>> scopes_;
};

}  // namespace tollens::internal::bitblast
