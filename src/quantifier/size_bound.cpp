#include "quantifier/size_bound.hpp"

#include <algorithm>

#include "term/skolem.hpp"

namespace tollens::internal {

Term SizeBound::constant(Sort sort, std::uint32_t number) const {
  return makeSkolem(context_.store, Purpose::Arbitrary, context_.store.makeNumber(kIntegerSort, number),
                    sort);
}

std::vector<Term> SizeBound::constants() const {
  std::vector<Term> all;
  for (const auto& [sort, count] : bounded_) {
    for (std::uint32_t i = 0; i < std::min(count, size_); ++i) {
      if (egraph_.contains(constant(sort, i))) all.push_back(constant(sort, i));
    }
  }
  return all;
}

bool SizeBound::check(const std::set<Sort>& sorts, Terms terms, Terms limits) {
  if (sorts.empty() && limits.empty()) return true;
  TermStore& store = context_.store;
  if (!guard_ || context_.core.value(guard_) == Truth::False) {
    size_ += guard_ ? 1 : 0;
    guard_ = Lit::of(context_.core.addVariable(true));
    if (ProofLog* const log = context_.core.log()) log->setAtom(guard_.var(), {});
    limits_.clear();
    bounded_.clear();
    context_.core.requestRestart();
    return false;
  }
  const auto impose = [&](Term formula) {
    context_.lemmas.push_back(
        {.formula = formula, .inference = Inference::SizeBound, .premises = {guard_}, .isClause = true});
  };
  std::set<Term> classes;
  for (const Term element : constants()) classes.insert(egraph_.representative(element));
  for (const Term term : terms) {
    const Sort sort = store.sort(term);
    if (!sorts.contains(sort) || !classes.insert(egraph_.representative(term)).second) continue;
    std::vector<Term> cases(std::min(++bounded_[sort], size_));
    context_.environment.budget.spend(20 * cases.size());
    for (std::uint32_t i = 0; i < cases.size(); ++i)
      cases[i] = store.make(Kind::EQUAL, {term, constant(sort, i)});
    impose(store.make(Kind::OR, cases));
  }
  for (const Term limit : limits) {
    if (limits_.insert(limit)) impose(limit);
  }
  return context_.lemmas.empty();
}

}  // namespace tollens::internal
