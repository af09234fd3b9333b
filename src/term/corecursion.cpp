#include "term/corecursion.hpp"

#include "term/term_store.hpp"

namespace tollens::internal {
namespace {

Term headOf(TermStore& store, Term shapes, std::uint32_t root) {
  const Term constructor = store.child(store.child(shapes, root), 0);
  return store.make(Kind::INTERNAL_TUPLE, {store.child(constructor, 0), store.makeIndex(root), shapes});
}

}  // namespace

Term packEquations(TermStore& store, Kind kind, const Equations& equations, std::uint32_t root) {
  std::vector<Term> children(1);
  std::vector<Term> shapes;
  for (Equation shape : equations) {
    for (Term& part : shape) {
      if (store.sort(part)) children.push_back(std::exchange(part, kTrue));
    }
    shapes.push_back(store.make(Kind::INTERNAL_TUPLE, shape));
  }
  children[0] = headOf(store, store.make(Kind::INTERNAL_TUPLE, shapes), root);
  return store.make(kind, children);
}

Equations unpackEquations(const TermStore& store, Terms children) {
  Equations equations;
  auto operand = children.begin() + 1;
  for (const Term shape : store.children(store.child(children[0], 2))) {
    Equation& equation = equations.emplace_back();
    for (const Term part : store.children(shape)) equation.push_back(part == kTrue ? *operand++ : part);
  }
  return equations;
}

std::uint32_t rootOfEquations(const TermStore& store, Terms children) {
  return store.indexIn(children[0], 1);
}

Term withRoot(TermStore& store, Term packed, std::uint32_t root) {
  std::vector<Term> children(store.children(packed).begin(), store.children(packed).end());
  children[0] = headOf(store, store.child(children[0], 2), root);
  return store.make(store.kind(packed), children);
}

}  // namespace tollens::internal
