// Uninterpreted sorts in the search on bits, where their equalities are inputs of the circuit.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "term/term_store.hpp"

namespace tollens::internal {

/// The terms that one assignment makes equal. Each connected set is one element.
class ElementGraph {
 public:
  explicit ElementGraph(TermStore& store) : store_(store) {}

  void clear() {
    vertices_.clear();
    elements_ = 0;
  }
  /// All edges come before the first question.
  void addEdge(Term a, Term b, Term condition);
  Term valueOf(Term term);
  /// For two terms with one value: the clause that the conditions on a path make them equal. `path` gets the
  /// terms on it.
  Term transitivity(Term a, Term b, std::vector<Term>& path);

 private:
  struct Edge {
    Term target;
    Term condition;
  };
  struct Vertex {
    std::vector<Edge> edges;
    Term value;
    Edge up;  ///< In a breadth-first tree.
    std::uint32_t depth = 0;
  };

  TermStore& store_;
  boost::unordered_flat_map<Term, Vertex> vertices_;
  std::uint32_t elements_ = 0;
};

}  // namespace tollens::internal
