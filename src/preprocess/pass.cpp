#include "preprocess/pass.hpp"

namespace tollens::internal {

bool Pass::anyHas(const Facts& facts, Trait trait) const {
  return std::ranges::any_of(facts, [&](const Fact& fact) { return store_.has(fact.formula, trait); });
}

void Pass::countUses(const Facts& facts, TermMap<std::uint32_t>& uses) {
  uses.clear();
  for (const Fact& fact : facts) {
    visit(store_, fact.formula, [&](Term term) {
      budget_.spend(1);
      uses.set(term, uses[term] + 1);
      return uses[term] == 1 && !store_.children(term).empty();
    });
  }
}

}  // namespace tollens::internal
