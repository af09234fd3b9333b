// The lemmas of arrays.
#include <algorithm>

#include "term/skolem.hpp"
#include "theory/array/store_graph.hpp"

namespace tollens::internal {
namespace {

/// Each costs a search for a path, and later ones often repeat the cause of earlier ones.
constexpr std::size_t kMostLemmasPerCheck = 200;

}  // namespace

/// A shortest one, from `from`.
std::vector<StoreGraph::Id> StoreGraph::path(Id from, Id to, Id avoided) {
  const auto across = [&](Id edge, Id vertex) {
    return edges_[edge].ends[edges_[edge].ends[0] == vertex ? 1 : 0];
  };
  std::vector<Id> reached{to};
  for (std::size_t i = 0; from != to && vertices_[from].reachedBy == kNone; ++i) {
    for (const Id edge : vertices_[reached[i]].edges) {
      environment_.budget.spend(2);
      const Id next = across(edge, reached[i]);
      if (next == to || vertices_[next].reachedBy != kNone ||
          (avoided != kNone && edges_[edge].label == avoided))
        continue;
      vertices_[next].reachedBy = edge;
      reached.push_back(next);
    }
  }
  std::vector<Id> edges;
  for (; from != to; from = across(edges.back(), from)) edges.push_back(vertices_[from].reachedBy);
  for (const Id vertex : reached) vertices_[vertex].reachedBy = kNone;
  return edges;
}

void StoreGraph::compare(const Read& first, const Read& second, Id label) {
  if (lemmas_.size() >= kMostLemmasPerCheck || keyOf_(first.element) == keyOf_(second.element)) return;
  addLemma(first, second, first.index ? first.index : labels_[label].index,
           path(first.vertex, second.vertex, label), false);
}

/// Null unless the sort surely has an index that no store on the path writes.
Term StoreGraph::indexOutside(Term array, const std::vector<Id>& path) {
  const Sort sort = store_.child(store_.sort(array), 0);
  std::vector<Term> key{array};
  for (const Id edge : path) {
    if (edges_[edge].label != kNone) key.push_back(store_.child(edges_[edge].arrays[0], 1));
  }
  return domains_.leastSize(sort) >= key.size() ? makeSkolem(store_, Purpose::OtherIndex, key, sort) : Term{};
}

std::optional<StoreGraph::Lemma> StoreGraph::justifyContent(Term array, Term index) {
  const Id vertex = vertexAt(array);
  const Id label = index ? labelNumbers_.at(keyOf_(index)) : kNone;
  const Read& source =
      reads_[index ? sourceOf(vertex, label) : components_[vertices_[vertex].component].constant];
  const std::vector<Id> edges = path(vertex, source.vertex, label);
  if (!index) index = indexOutside(array, edges);
  if (!index) return std::nullopt;
  addLemma({array, index, store_.make(Kind::SELECT, {array, index}), vertex}, source, index, edges,
           label == kNone);
  return std::exchange(lemmas_, {})[0];
}

/// Connected constant arrays have the same element, unless the stores between them can cover all indices.
void StoreGraph::separateConstants(const Read& first, const Read& second) {
  if (keyOf_(first.element) == keyOf_(second.element)) return;
  const std::vector<Id> edges = path(first.vertex, second.vertex, kNone);
  const Sort sort = store_.child(store_.sort(first.array), 0);
  if (const Term index = indexOutside(first.array, edges)) {
    addLemma(first, second, index, edges, true);
  } else if (domains_.size(sort) != domains_.leastSize(sort)) {
    gaveUp_ = true;
  } else {
    readEverywhere(first, second, sort, edges);
  }
}

/// For few indices. A value that no term has yet is one that no store on the path covers.
void StoreGraph::readEverywhere(const Read& first, const Read& second, Sort sort,
                                const std::vector<Id>& path) {
  for (Domains::Count i = 0; i < domains_.size(sort); ++i) {
    const Term index = domains_.spell(domains_.valueAt(sort, i));
    if (!labelNumbers_.contains(keyOf_(index))) addLemma(first, second, index, path, false);
  }
}

/// If the index `avoidsAll` those on the path by its definition, the lemma does not mention it.
void StoreGraph::addLemma(const Read& first, const Read& second, Term index, const std::vector<Id>& path,
                          bool avoidsAll) {
  Lemma lemma;
  std::vector<Term> disjuncts{store_.make(Kind::EQUAL, {first.element, second.element})};
  const auto needRead = [&](Term array) {
    const bool isDefined = store_.kind(array) == Kind::STORE || store_.kind(array) == Kind::CONST_ARRAY;
    if (isDefined && environment_.options.wantsProofs())
      lemma.reads.push_back(store_.make(Kind::SELECT, {array, index}));
  };
  if (avoidsAll) lemma.reads.push_back(index);
  if (second.index && second.index != index)
    disjuncts.push_back(store_.negate(store_.make(Kind::EQUAL, {index, second.index})));
  Term here = first.array;
  Id vertex = first.vertex;
  needRead(here);
  for (const Id id : path) {
    const Edge& edge = edges_[id];
    const int near = edge.ends[0] == vertex ? 0 : 1;
    environment_.budget.spend(20);
    if (here != edge.arrays[near]) lemma.equal.emplace_back(here, edge.arrays[near]);
    if (edge.label != kNone) {
      needRead(edge.arrays[0]);
      if (!avoidsAll) disjuncts.push_back(store_.make(Kind::EQUAL, {index, store_.child(edge.arrays[0], 1)}));
    } else {
      disjuncts.push_back(store_.negate(edge.condition));
      if (store_.kind(edge.arrays[0]) == Kind::ITE) lemma.reads.push_back(edge.arrays[0]);
    }
    here = edge.arrays[1 - near];
    vertex = edge.ends[1 - near];
  }
  if (here != second.array) lemma.equal.emplace_back(here, second.array);
  needRead(second.array);
  lemma.formula = store_.make(Kind::OR, disjuncts);
  lemmas_.push_back(std::move(lemma));
}

Term StoreGraph::extensionality(TermStore& store, Term a, Term b, Term& witness) {
  const std::array sides{std::min(a, b), std::max(a, b)};
  witness = makeSkolem(store, Purpose::Difference, sides, store.child(store.sort(a), 0));
  const Term agree = store.make(Kind::EQUAL, {store.make(Kind::SELECT, {sides[0], witness}),
                                              store.make(Kind::SELECT, {sides[1], witness})});
  return store.make(Kind::OR, {store.make(Kind::EQUAL, sides), store.negate(agree)});
}

}  // namespace tollens::internal
