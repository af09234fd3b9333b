// The graph, the search for reads that disagree, and values.
#include "theory/array/store_graph.hpp"

#include <algorithm>
#include <map>

namespace tollens::internal {

void StoreGraph::clear() {
  vertexNumbers_.clear();
  labelNumbers_.clear();
  vertices_.clear();
  edges_.clear();
  reads_.clear();
  constants_.clear();
  labels_.clear();
  components_.clear();
  unions_.clear();
  gaveUp_ = false;
}

StoreGraph::Id StoreGraph::vertexOf(Term array) {
  const auto [entry, isNew] = vertexNumbers_.try_emplace(keyOf_(array), vertices_.size());
  if (isNew) vertices_.push_back({array});
  return entry->second;
}

StoreGraph::Id StoreGraph::labelOf(Term index) {
  const auto [entry, isNew] = labelNumbers_.try_emplace(keyOf_(index), labels_.size());
  if (isNew) labels_.push_back({index});
  return entry->second;
}

void StoreGraph::add(Term term) {
  environment_.budget.spend(20);
  const Kind kind = store_.kind(term);
  const Terms operands = store_.operands(term);
  if (store_.isArray(term)) vertexOf(term);
  if (kind == Kind::CONST_ARRAY) {
    constants_.push_back(reads_.size());
    reads_.push_back({term, {}, operands[0], vertexOf(term)});
  } else if (kind == Kind::SELECT || kind == Kind::STORE) {
    const Id label = labelOf(operands[1]);
    const Term array = kind == Kind::SELECT ? operands[0] : term;
    labels_[label].reads.push_back(reads_.size());
    reads_.push_back({array, operands[1], kind == Kind::SELECT ? term : operands[2], vertexOf(array)});
    if (kind == Kind::STORE) addEdge(term, operands[0], label, {});
  }
}

void StoreGraph::addEquality(Term a, Term b, Term condition) { addEdge(a, b, kNone, condition); }

void StoreGraph::addEdge(Term a, Term b, Id label, Term condition) {
  const Edge edge{{a, b}, {vertexOf(a), vertexOf(b)}, label, condition};
  for (const Id end : edge.ends) vertices_[end].edges.push_back(edges_.size());
  if (label != kNone) labels_[label].edges.push_back(edges_.size());
  edges_.push_back(edge);
}

std::vector<Term> StoreGraph::indices() const {
  std::vector<Term> terms;
  terms.reserve(labels_.size());
  for (const Label& label : labels_) terms.push_back(label.index);
  return terms;
}

std::vector<StoreGraph::Lemma> StoreGraph::check() {
  findComponents();
  for (const Id read : constants_) {
    Component& component = components_[vertices_[reads_[read].vertex].component];
    vertices_[reads_[read].vertex].constant = read;
    if (component.constant == kNone) component.constant = read;
    separateConstants(reads_[component.constant], reads_[read]);
  }
  for (const Edge& edge : edges_) {
    if (edge.label == kNone) unite(edge);
  }
  if (!labels_.empty()) sweep(0, labels_.size());
  return std::exchange(lemmas_, {});
}

/// Breadth first from the oldest array of each, which is seldom a store.
void StoreGraph::findComponents() {
  treeEdges_.assign(vertices_.size(), kNone);
  for (Id root = 0; root < vertices_.size(); ++root) {
    if (vertices_[root].component != kNone) continue;
    std::vector<Id>& members = components_.emplace_back(Component{root}).vertices;
    members.push_back(root);
    vertices_[root].component = components_.size() - 1;
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Id edge : vertices_[members[i]].edges) {
        const Id other = edges_[edge].ends[edges_[edge].ends[0] == members[i] ? 1 : 0];
        if (std::exchange(vertices_[other].component, components_.size() - 1) != kNone) continue;
        treeEdges_[other] = edge;
        members.push_back(other);
      }
    }
  }
}

StoreGraph::Id StoreGraph::find(Id vertex) const {
  while (vertices_[vertex].parent != kNone) vertex = vertices_[vertex].parent;
  return vertex;
}

void StoreGraph::unite(const Edge& edge) {
  environment_.budget.spend(6);
  Id small = find(edge.ends[0]);
  Id large = find(edge.ends[1]);
  if (small == large) return;
  if (vertices_[small].size > vertices_[large].size) std::swap(small, large);
  unions_.push_back({small, vertices_[large].constant});
  vertices_[small].parent = large;
  vertices_[large].size += vertices_[small].size;
  if (vertices_[large].constant == kNone) vertices_[large].constant = vertices_[small].constant;
}

void StoreGraph::undoUnions(std::size_t count) {
  for (; unions_.size() > count; unions_.pop_back()) {
    Vertex& small = vertices_[unions_.back().absorbed];
    Vertex& large = vertices_[std::exchange(small.parent, kNone)];
    large.size -= small.size;
    large.constant = unions_.back().oldConstant;
  }
}

/// The edges of all labels outside the range are united. Halving it reaches each label with all edges but its
/// own, and unites each edge only a logarithmic number of times.
void StoreGraph::sweep(Id first, Id last) {
  if (last - first == 1) return checkLabel(first);
  const Id middle = first + (last - first) / 2;
  const std::size_t before = unions_.size();
  for (const bool lower : {true, false}) {
    for (Id label = lower ? middle : first; label < (lower ? last : middle); ++label) {
      for (const Id edge : labels_[label].edges) unite(edges_[edge]);
    }
    sweep(lower ? first : middle, lower ? middle : last);
    undoUnions(before);
  }
}

/// At the label that is being checked; null if nothing says.
Term StoreGraph::elementAt(Id vertex) const {
  const Vertex& set = vertices_[find(vertex)];
  const Id read = set.firstRead != kNone ? set.firstRead : set.constant;
  return read == kNone ? Term{} : reads_[read].element;
}

void StoreGraph::checkLabel(Id id) {
  const Label& label = labels_[id];
  environment_.budget.spend(8 * (label.reads.size() + constants_.size()));
  for (const Id read : label.reads) {
    Vertex& set = vertices_[find(reads_[read].vertex)];
    const Id earlier = set.firstRead != kNone ? set.firstRead : set.constant;
    if (earlier != kNone) compare(reads_[read], reads_[earlier], id);
    set.firstRead = read;
  }
  for (const Id read : constants_) {
    if (store_.child(store_.sort(reads_[read].array), 0) != store_.sort(label.index)) continue;
    compare(reads_[read], reads_[vertices_[find(reads_[read].vertex)].constant], id);
  }
  for (const Id edge : label.edges) edges_[edge].elementBelow = elementAt(edges_[edge].ends[1]);
  for (const Id read : label.reads) {
    Component& component = components_[vertices_[reads_[read].vertex].component];
    const bool isListed = !component.entries.empty() && component.entries.back().first == label.index;
    if (const Term element = elementAt(component.root); element && !isListed)
      component.entries.emplace_back(label.index, element);
  }
  for (const Id read : label.reads) vertices_[find(reads_[read].vertex)].firstRead = kNone;
}

/// A read that says what the vertex holds at the label; kNone if there is none.
StoreGraph::Id StoreGraph::sourceOf(Id vertex, Id label) {
  undoUnions(0);
  for (const Edge& edge : edges_) {
    if (edge.label != label) unite(edge);
  }
  const std::vector<Id>& reads = labels_[label].reads;
  const auto found =
      std::ranges::find_if(reads, [&](Id read) { return find(reads_[read].vertex) == find(vertex); });
  return found != reads.end() ? *found : vertices_[find(vertex)].constant;
}

Domains::Entries StoreGraph::contentsOf(Term array) {
  const Id vertex = vertexAt(array);
  const Id component = vertices_[vertex].component;
  const auto elementOf = [&](Id read) { return read == kNone ? Term{} : reads_[read].element; };
  const auto isNear = [&](Id read) { return vertices_[reads_[read].vertex].component == component; };
  Domains::Entries contents{{{}, elementOf(components_[component].constant)}};
  environment_.budget.spend(reads_.size());
  for (Id label = 0; label < labels_.size(); ++label) {
    if (std::ranges::any_of(labels_[label].reads, isNear))
      contents.emplace_back(labels_[label].index, elementOf(sourceOf(vertex, label)));
  }
  return contents;
}

Term StoreGraph::shareFallback(Term array, Term offered) {
  Term& fallback = components_[vertices_[vertexAt(array)].component].fallback;
  return fallback = fallback ? fallback : offered;
}

void StoreGraph::listParts(Term array, std::vector<Term>& parts) const {
  const Component& component = components_[vertices_[vertexAt(array)].component];
  if (component.constant != kNone) parts.push_back(reads_[component.constant].element);
  for (const auto& [index, element] : component.entries) parts.insert(parts.end(), {index, element});
  for (const Id vertex : std::span(component.vertices).subspan(1)) {
    const Edge& edge = edges_[treeEdges_[vertex]];
    if (edge.label == kNone) continue;
    parts.push_back(store_.child(edge.arrays[0], 1));
    if (const Term element = edge.ends[0] == vertex ? store_.child(edge.arrays[0], 2) : edge.elementBelow)
      parts.push_back(element);
  }
}

Term StoreGraph::majorityIn(Term array, const KeyOf& valueOf) const {
  const auto& entries = components_[vertices_[vertexAt(array)].component].entries;
  std::map<Term, std::size_t> counts;
  for (const auto& [index, element] : entries) {
    if (const Term value = valueOf(element); ++counts[value] > entries.size() / 2) return value;
  }
  return {};
}

void StoreGraph::buildValues(Term array, const KeyOf& valueOf, Term fallback,
                             const std::function<void(Term, Term)>& setValue) {
  const Component& component = components_[vertices_[vertexAt(array)].component];
  environment_.budget.spend(60 * (component.entries.size() + component.vertices.size()));
  if (component.constant != kNone) fallback = valueOf(reads_[component.constant].element);
  Term root = domains_.constantArray(store_.sort(array), fallback);
  for (const auto& [index, element] : component.entries)
    root = domains_.withElement(root, valueOf(index), valueOf(element));
  setValue(vertices_[component.root].array, root);
  for (const Id vertex : std::span(component.vertices).subspan(1)) {
    const Edge& edge = edges_[treeEdges_[vertex]];
    const bool isAbove = edge.ends[0] == vertex;
    Term value = valueOf(edge.arrays[isAbove ? 1 : 0]);
    if (edge.label != kNone) {
      const Term element = isAbove ? store_.child(edge.arrays[0], 2) : edge.elementBelow;
      value = domains_.withElement(value, valueOf(store_.child(edge.arrays[0], 1)),
                                   element ? valueOf(element) : fallback);
    }
    setValue(vertices_[vertex].array, value);
  }
}

}  // namespace tollens::internal
