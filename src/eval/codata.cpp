#include "eval/codata.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <map>

#include "term/term_store.hpp"

namespace tollens::internal {
namespace {

using Blocks = std::vector<std::uint32_t>;

bool isIndex(const TermStore& store, Term part) { return store.kind(part) == Kind::INTERNAL_INDEX; }

template <class Image>
void replaceIndices(const TermStore& store, Equation& equation, Image image) {
  for (Term& part : equation) {
    if (isIndex(store, part)) part = image(store.payload(part));
  }
}

/// Moore's algorithm. Blocks are numbered in the order of their signatures, which no repetition or
/// permutation of the equations changes.
Blocks bisimilarBlocks(const TermStore& store, const Equations& equations, Budget& budget) {
  Blocks blocks(equations.size());
  for (std::size_t count = 0;;) {
    std::map<std::vector<std::int64_t>, std::vector<std::size_t>> bySignature;
    for (std::size_t i = 0; i < equations.size(); ++i) {
      budget.spend(40 + equations[i].size());
      std::vector<std::int64_t> signature{blocks[i]};
      for (const Term part : equations[i])
        signature.push_back(isIndex(store, part) ? -std::int64_t{blocks[store.payload(part)]} : part.id);
      bySignature[signature].push_back(i);
    }
    if (bySignature.size() == std::exchange(count, 0)) return blocks;
    for (const auto& [signature, members] : bySignature) {
      for (const std::size_t member : members) blocks[member] = count;
      ++count;
    }
  }
}

/// A strongly connected system may only retrace the cycles of one of its fields. Empty if it does not.
std::vector<Term> findAmongFields(TermStore& store, const Equations& own, Budget& budget) {
  Equations all = own;
  std::map<Term, std::uint32_t> numbers;
  for (const Equation& equation : own) {
    for (const Term field : equation) {
      if (!isCyclic(store, field) || numbers.contains(field)) continue;
      const auto offset = static_cast<std::uint32_t>(all.size());
      for (Equation& known : unpackEquations(store, store.children(field))) {
        budget.spend(store.children(field).size());
        numbers[withRoot(store, field, all.size() - offset)] = all.size();
        replaceIndices(store, known, [&](std::uint32_t i) { return store.makeIndex(offset + i); });
        all.push_back(std::move(known));
      }
    }
  }
  if (numbers.empty()) return {};
  for (Equation& equation : all) {
    for (Term& field : equation) field = numbers.contains(field) ? store.makeIndex(numbers[field]) : field;
  }
  const Blocks blocks = bisimilarBlocks(store, all, budget);
  std::vector<Term> byBlock(all.size());
  for (const auto& [value, number] : numbers) byBlock[blocks[number]] = value;
  std::vector<Term> values;
  for (std::size_t i = 0; i < own.size() && byBlock[blocks[0]]; ++i) values.push_back(byBlock[blocks[i]]);
  return values;
}

std::vector<Term> solveComponent(TermStore& store, const Equations& equations, Budget& budget) {
  if (std::ranges::none_of(equations[0], [&](Term part) { return isIndex(store, part); }))
    return {foldValue(store, equations[0])};
  std::vector<Term> values = findAmongFields(store, equations, budget);
  if (!values.empty()) return values;
  const Blocks blocks = bisimilarBlocks(store, equations, budget);
  Equations minimal(std::ranges::max(blocks) + 1);
  for (std::size_t i = 0; i < equations.size(); ++i) {
    minimal[blocks[i]] = equations[i];
    replaceIndices(store, minimal[blocks[i]], [&](std::uint32_t j) { return store.makeIndex(blocks[j]); });
  }
  const Term packed = packEquations(store, Kind::INTERNAL_CODATA_VALUE, minimal, 0);
  for (const std::uint32_t block : blocks) {
    budget.spend(store.children(packed).size());
    values.push_back(withRoot(store, packed, block));
  }
  return values;
}

/// The state in the system of `member` that has this constructor and these fields; null if there is none.
Term findInCycle(TermStore& store, Term member, Terms children) {
  const Term first = withRoot(store, member, 0);
  Equation wanted(children.begin(), children.end());
  for (Term& field : wanted) {
    if (isCyclic(store, field) && withRoot(store, field, 0) == first)
      field = store.makeIndex(rootOfEquations(store, store.children(field)));
  }
  const Equations equations = unpackEquations(store, store.children(member));
  const auto found = std::ranges::find(equations, wanted);
  return found == equations.end() ? Term{} : withRoot(store, member, found - equations.begin());
}

/// Each after those that it refers to.
std::vector<std::vector<std::uint32_t>> componentsOf(const TermStore& store, const Equations& equations) {
  boost::adjacency_list<> graph(equations.size());
  for (std::size_t i = 0; i < equations.size(); ++i) {
    for (const Term part : equations[i]) {
      if (isIndex(store, part)) boost::add_edge(i, store.payload(part), graph);
    }
  }
  std::vector<std::uint32_t> numbers(equations.size());
  std::vector<std::vector<std::uint32_t>> components(boost::strong_components(graph, numbers.data()));
  for (std::uint32_t i = 0; i < numbers.size(); ++i) components[numbers[i]].push_back(i);
  return components;
}

}  // namespace

std::vector<Term> solveEquations(TermStore& store, const Equations& equations, Budget& budget) {
  std::vector<Term> values(equations.size());
  for (const std::vector<std::uint32_t>& members : componentsOf(store, equations)) {
    for (std::uint32_t i = 0; i < members.size(); ++i) values[members[i]] = store.makeIndex(i);
    Equations local;
    for (const std::uint32_t member : members)
      replaceIndices(store, local.emplace_back(equations[member]),
                     [&](std::uint32_t i) { return values[i]; });
    const std::vector<Term> solved = solveComponent(store, local, budget);
    for (std::size_t i = 0; i < members.size(); ++i) values[members[i]] = solved[i];
  }
  return values;
}

Term solveCyclicValue(TermStore& store, Terms children, Budget& budget) {
  return solveEquations(store, unpackEquations(store, children), budget)[rootOfEquations(store, children)];
}

Term foldValue(TermStore& store, Terms children) {
  if (!store.isCodatatypeSort(store.child(children[0], 0)))
    return store.make(Kind::APPLY_CONSTRUCTOR, children);
  for (const Term field : children) {
    if (const Term known = isCyclic(store, field) ? findInCycle(store, field, children) : Term{})
      return known;
  }
  return packEquations(store, Kind::INTERNAL_CODATA_VALUE, {{children.begin(), children.end()}}, 0);
}

Term unfoldValue(TermStore& store, Term value) {
  if (store.kind(value) != Kind::INTERNAL_CODATA_VALUE) return value;
  const Terms children = store.children(value);
  Equation equation = unpackEquations(store, children)[rootOfEquations(store, children)];
  replaceIndices(store, equation, [&](std::uint32_t i) { return withRoot(store, value, i); });
  return store.make(Kind::APPLY_CONSTRUCTOR, equation);
}

bool isCyclic(const TermStore& store, Term value) {
  if (store.kind(value) != Kind::INTERNAL_CODATA_VALUE) return false;
  const Term firstShape = store.child(store.child(store.child(value, 0), 2), 0);
  return std::ranges::any_of(store.children(firstShape), [&](Term part) { return isIndex(store, part); });
}

}  // namespace tollens::internal
