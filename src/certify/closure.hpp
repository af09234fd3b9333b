// Congruence closure on the literals of one lemma, which leaves its reasoning as clauses.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "certify/workshop.hpp"

namespace tollens::internal::certify {

class Closure {
 public:
  explicit Closure(Workshop& shop) : shop_(shop), store_(shop.store), values_(shop.values) {}

  /// If equality refutes the true literals, appends steps without premises from which unit propagation does.
  bool refute(Proof& lemmas);

 private:
  using NodeId = std::uint32_t;  ///< Zero is no node.

  struct Node {
    Term term;
    NodeId root;
    NodeId next;  ///< The members of a class form a cycle.
    std::uint32_t size = 1;
    std::uint32_t firstUse = 0;  ///< Of this node as an argument.
    NodeId holder = 0;  ///< At a root: scratch space for finding two members with something in common.
    NodeId target = 0;  ///< In the proof forest.
    bool byCongruence = false;
    bool explained = false;
    bool onPath = false;
  };
  struct Use {
    NodeId application;
    std::uint32_t next;
  };
  struct Merge {
    NodeId a;
    NodeId b;
    bool byCongruence;
  };

  void load();
  NodeId add(Term root);
  void addNode(Term term);
  NodeId rootOf(Term term) const { return nodes_[nodeOf_[term]].root; }
  void lookForTwin(NodeId application);
  void merge(Merge merge);
  bool refuteDisequality(Proof& lemmas);
  bool refuteValues(Proof& lemmas);
  bool addBuiltValues();
  bool refuteDistinct(Term distinct, Proof& lemmas);
  void explain(Term a, Term b, Proof& lemmas);
  void findPath(NodeId a, NodeId b);
  void explainCongruence(Term a, Term b, Proof& lemmas);

  Workshop& shop_;
  TermStore& store_;
  check::Assignment& values_;
  TermMap<NodeId> nodeOf_;
  std::vector<Node> nodes_;
  std::vector<Use> uses_;
  boost::unordered_flat_map<std::uint64_t, NodeId> signatures_;
  std::vector<Merge> pending_;
  std::vector<std::pair<Term, Term>> goals_;
  std::vector<Term> path_;
  std::vector<Literal> clause_;
};

}  // namespace tollens::internal::certify
