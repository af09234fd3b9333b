// Between values and the terms that denote them, for the sorts where those differ.
#include <map>

#include "eval/codata.hpp"
#include "eval/domains.hpp"
#include "eval/operations.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

/// Bottom up. `convert` gets a term, the images of its children, and a function for any other image.
template <class Convert>
Term mapCompoundValues(const TermStore& store, Term root, Convert convert) {
  const auto differs = [&](Term term) {
    return (store.has(term, kHasArray) || store.has(term, kHasCodata)) && !store.isSymbol(term);
  };
  if (!differs(root)) return root;
  std::map<Term, Term> images;
  std::vector<Term> children;
  const auto image = [&](Term term) { return differs(term) ? images[term] : term; };
  const auto enter = [&](Term term) { return differs(term) && !images.contains(term); };
  traverse(store, root, enter, [&](Term term) {
    children.clear();
    for (const Term child : store.children(term)) children.push_back(image(child));
    images[term] = store.sort(term) ? convert(term, Terms(children), image) : term;
  });
  return images[root];
}

}  // namespace

Term Domains::spell(Term value) {
  return mapCompoundValues(*store_, value, [&](Term term, Terms children, const auto& image) {
    const Kind kind = store_->kind(term);
    if (isCyclic(*store_, term)) return store_->make(Kind::CYCLIC_VALUE, children);
    if (kind == Kind::INTERNAL_CODATA_VALUE)
      return store_->make(Kind::APPLY_CONSTRUCTOR, unpackEquations(*store_, children)[0]);
    if (kind != Kind::INTERNAL_ARRAY_VALUE) return store_->make(kind, children);
    Term chain;
    for (const auto& [index, element] : entriesOf(term)) {
      chain = index ? store_->make(Kind::STORE, {chain, image(index), image(element)})
                    : store_->make(Kind::CONST_ARRAY, {store_->sort(term), image(element)});
    }
    return chain;
  });
}

Term Domains::unspell(Term spelt) {
  return mapCompoundValues(*store_, spelt, [&](Term term, Terms parts, const auto& /*image*/) {
    const Kind kind = store_->kind(term);
    if (Budget unlimited; kind == Kind::CYCLIC_VALUE) return solveCyclicValue(*store_, parts, unlimited);
    if (kind == Kind::STORE) return withElement(parts[0], parts[1], parts[2]);
    return kind == Kind::CONST_ARRAY ? constantArray(parts[0], parts[1])
                                     : applyOperator(*store_, kind, parts);
  });
}

}  // namespace tollens::internal
