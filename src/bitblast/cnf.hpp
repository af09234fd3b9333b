// From circuits to clauses.
#pragma once

#include <optional>

#include "bitblast/aig.hpp"
#include "sat/backend.hpp"

namespace tollens::internal::bitblast {

/// Only the cone of what is asked for is encoded. Three gates that make a multiplexer or an exclusive or get
/// one variable, and so does a tree of gates that nothing else uses.
class Cnf {
 public:
  Cnf(const Aig& aig, sat::ClauseSink& sink, Budget& budget, ProofLog* log)
      : aig_(aig), sink_(sink), budget_(budget), log_(log) {}

  sat::Lit literalOf(Edge edge);
  /// No literal unless it is encoded.
  sat::Lit known(Edge edge) const {
    const sat::Lit lit = edge.node() < literals_.size() ? literals_[edge.node()] : sat::Lit{};
    return lit ? lit ^ edge.negated() : lit;
  }
  /// The nodes that have a literal, in the order in which they got it.
  std::span<const NodeId> encoded() const { return encoded_; }
  /// Gives an input a literal that exists already.
  void bind(NodeId input, sat::Lit lit);

  void pushScope() { scopes_.push_back(encoded_.size()); }
  void popScope();

 private:
  /// The gate's negation is `condition ? ifTrue : ifFalse`.
  struct Choice {
    Edge condition, ifTrue, ifFalse;
  };

  std::optional<Choice> asChoice(NodeId gate) const;
  void gatherOperands(NodeId gate);
  void encode(NodeId id);
  void emit(NodeId gate, std::initializer_list<sat::Lit> literals) { emit(gate, sat::Lits(literals)); }
  void emit(NodeId gate, sat::Lits literals);

  const Aig& aig_;
  sat::ClauseSink& sink_;
  Budget& budget_;
  ProofLog* log_;
  std::vector<sat::Lit> literals_;  ///< By node.
  std::vector<NodeId> encoded_;
  std::vector<std::size_t> scopes_;
  std::vector<NodeId> open_;
  std::vector<Edge> operands_;
  std::vector<sat::Lit> clause_;
};

}  // namespace tollens::internal::bitblast
