#include "engine/element_graph.hpp"

namespace tollens::internal {

void ElementGraph::addEdge(Term a, Term b, Term condition) {
  vertices_[a].edges.push_back({b, condition});
  vertices_[b].edges.push_back({a, condition});
}

Term ElementGraph::valueOf(Term term) {
  if (vertices_[term].value) return vertices_[term].value;
  const Term value = store_.makeLeaf(Kind::UNINTERPRETED_SORT_VALUE, store_.sort(term), elements_++);
  vertices_[term].value = value;
  std::vector<Term> reached{term};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const Vertex& here = vertices_.at(reached[i]);
    for (const auto& [target, condition] : here.edges) {
      Vertex& next = vertices_.at(target);
      if (std::exchange(next.value, value)) continue;
      next.up = {reached[i], condition};
      next.depth = here.depth + 1;
      reached.push_back(target);
    }
  }
  return value;
}

Term ElementGraph::transitivity(Term a, Term b, std::vector<Term>& path) {
  std::vector<Term> clause{store_.make(Kind::EQUAL, {a, b})};
  for (; a != b; a = vertices_[a].up.target) {
    if (vertices_[a].depth < vertices_[b].depth) std::swap(a, b);
    clause.push_back(store_.negate(vertices_[a].up.condition));
    path.push_back(a);
  }
  path.push_back(a);
  return store_.make(Kind::OR, clause);
}

}  // namespace tollens::internal
