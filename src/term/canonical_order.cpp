#include "term/canonical_order.hpp"

#include "algebra/real_algebraic.hpp"
#include "base/bit_vector.hpp"
#include "base/hash.hpp"
#include "term/datatype.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {

std::vector<std::uint32_t> CanonicalOrder::rank(std::span<const Item> items, const Known& known,
                                                std::uint64_t seed) {
  vertices_.clear();
  graph_ = {};
  std::vector<std::uint32_t> roots;
  for (const Item& item : items) roots.push_back(vertexOf(item.formula, known));
  linkFields(known);
  for (std::size_t i = 0; i < items.size(); ++i) graph_.colours[roots[i]] += mix(mix(1, items[i].role), 1);
  for (std::uint64_t& colour : graph_.colours) colour = mix(mix(colour, seed), 1);
  const std::vector<std::uint32_t> ranks = canonicalRanks(graph_, roots, budget_);
  for (std::uint32_t& root : roots) root = ranks[root];
  return roots;
}

std::uint32_t CanonicalOrder::vertexOf(Term root, const Known& known) {
  const auto enter = [&](Term term) {
    if (vertices_.contains(term)) return Descent::Skip;
    return known(term) != 0 ? Descent::LeaveAtOnce : Descent::Children;
  };
  const auto leave = [&](Term term, Term /*detour*/) {
    const Sort sort = store_.sort(term);
    if (sort && store_.children(term).empty() && !vertices_.contains(sort)) return sort;
    addVertex(term, known);
    return Term{};
  };
  traverse(store_, root, enter, leave);
  return vertices_[root] - 1;
}

/// After its children, or the sort of a leaf.
void CanonicalOrder::addVertex(Term term, const Known& known) {
  const auto vertex = static_cast<std::uint32_t>(graph_.colours.size());
  vertices_.set(term, vertex + 1);
  if (const std::uint32_t number = known(term)) return graph_.colours.push_back(mix(2, number));
  const Sort sort = store_.sort(term);
  const Terms parts = sort && store_.children(term).empty() ? Terms(&sort, 1) : store_.children(term);
  budget_.spend(4 + parts.size());
  std::uint64_t colour = mix(mix(0, static_cast<std::uint64_t>(store_.kind(term))), labelOf(term));
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    const std::uint32_t part = vertices_[parts[i]] - 1;
    colour = mix(colour, graph_.colours[part]);
    graph_.edges.push_back({vertex, part, i});
  }
  graph_.colours.push_back(colour);
  if (store_.kind(term) == Kind::INTERNAL_DATATYPE_SORT) datatypes_.push_back(term);
}

/// What a node says beside its kind and its parts.
std::uint64_t CanonicalOrder::labelOf(Term term) const {
  if (store_.isNumber(term)) return store_.number(term).hash();
  if (store_.isRoot(term)) return store_.real(term).hash();
  if (store_.isWordOrFloatValue(term)) return store_.word(term).hash();
  std::uint64_t label = 0;
  if (store_.kind(term) == Kind::CONST_STRING) {
    for (const char32_t letter : store_.text(term)) label = mix(label, letter + 1);
  } else if (store_.kind(term) == Kind::INTERNAL_DATATYPE_SORT) {
    label = store_.datatype(term).isCodata ? 1 : 0;
    for (const auto& constructor : store_.datatype(term).constructors)
      label = mix(label, constructor.fields.size() + 1);
  } else if (!store_.isSymbol(term) && store_.children(term).empty()) {
    label = store_.payload(term);
  }
  return label;
}

/// These edges come last, since they may close cycles.
void CanonicalOrder::linkFields(const Known& known) {
  while (!datatypes_.empty()) {
    const Sort datatype = datatypes_.back();
    datatypes_.pop_back();
    std::uint32_t position = 0;
    for (const Sort field : store_.datatype(datatype).mentionedSorts()) {
      const std::uint32_t part = vertexOf(field, known);
      graph_.edges.push_back({vertices_[datatype] - 1, part, position++});
    }
  }
}

}  // namespace tollens::internal
