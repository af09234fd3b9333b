#include "preprocess/ite_cases.hpp"

#include <algorithm>

namespace tollens::internal {

std::vector<Case> casesOf(TermStore& store, Term ite, const TermMap<std::uint32_t>& uses, Budget& budget) {
  std::vector<Case> paths;
  for (std::vector<Case> open{{ite, kTrue}}; !open.empty();) {
    const auto [node, reached] = open.back();
    open.pop_back();
    budget.spend(20);
    const Terms parts = store.children(node);
    for (const int branch : {1, 2}) {
      const Term taken = branch == 1 ? parts[0] : store.negate(parts[0]);
      const bool isInner = store.kind(parts[branch]) == Kind::ITE && uses[parts[branch]] == 1;
      (isInner ? open : paths)
          .push_back({parts[branch], reached == kTrue ? taken : store.make(Kind::AND, {reached, taken})});
    }
  }
  std::ranges::sort(paths, {}, [](const Case& path) { return std::pair(path.result, path.condition); });
  std::vector<Case> cases;
  std::vector<Term> alternatives;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    alternatives.push_back(paths[i].condition);
    if (i + 1 < paths.size() && paths[i + 1].result == paths[i].result) continue;
    cases.push_back(
        {paths[i].result, alternatives.size() == 1 ? alternatives[0] : store.make(Kind::OR, alternatives)});
    alternatives.clear();
  }
  return cases;
}

}  // namespace tollens::internal
