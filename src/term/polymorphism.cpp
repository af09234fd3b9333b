#include "term/polymorphism.hpp"

#include "term/traversal.hpp"

namespace tollens::internal {

bool matchSorts(const TermStore& store, Sort pattern, Sort actual, SortBindings& bindings) {
  bool fits = true;
  for (std::vector<std::pair<Sort, Sort>> open{{pattern, actual}}; !open.empty();) {
    const auto [wanted, given] = open.back();
    open.pop_back();
    const bool isOpen = store.has(wanted, kHasSortParameter);
    if (!isOpen || !bindings.emplace(wanted, given).second) {
      fits &= given == (isOpen ? bindings[wanted] : wanted);
    } else if (store.kind(wanted) == store.kind(given) &&
               store.children(wanted).size() == store.children(given).size()) {
      for (std::size_t i = 0; i < store.children(wanted).size(); ++i)
        open.emplace_back(store.child(wanted, i), store.child(given, i));
    } else {
      fits &= store.kind(wanted) == Kind::INTERNAL_SORT_PARAMETER;
    }
  }
  return fits;
}

Term instantiateSorts(TermStore& store, Term root, const SortBindings& bindings, Budget& budget) {
  std::map<Term, Term> images;
  std::vector<Term> buffer;
  const auto isDue = [&](Term term) { return store.has(term, kHasSortParameter) && !images.contains(term); };
  const auto image = [&](Term term) { return store.has(term, kHasSortParameter) ? images.at(term) : term; };
  traverse(store, root, isDue, [&](Term term, Term /*detour*/) {
    const Kind kind = store.kind(term);
    const bool isDeclared = kind == Kind::CONSTANT || kind == Kind::VARIABLE;
    if (isDeclared && isDue(store.sort(term))) return store.sort(term);
    budget.spend(30);
    const auto bound = kind == Kind::INTERNAL_SORT_PARAMETER ? bindings.find(term) : bindings.end();
    const Term result = bound != bindings.end()             ? bound->second
                        : isDeclared                        ? store.instanceOf(term, image(store.sort(term)))
                        : kind == Kind::INTERNAL_DEFINITION ? image(store.child(term, 0))
                                                            : rebuild(store, term, buffer, image);
    images[term] = result;
    return Term{};
  });
  return image(root);
}

}  // namespace tollens::internal
