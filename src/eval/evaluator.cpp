#include "eval/evaluator.hpp"

#include "eval/codata.hpp"
#include "eval/operations.hpp"
#include "term/substitution.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {

Term Evaluator::evaluate(Term term) {
  forgetAllIfStale();
  traverse(
      store_, term, [&](Term t) { return enter(t); }, [&](Term t, Term detour) { return leave(t, detour); });
  return entries_[term].value;
}

void Evaluator::forget(Term symbol) {
  forgetAllIfStale();
  if (!entries_[symbol].value) return;
  std::vector<Term> stale{symbol};
  while (!stale.empty()) {
    const Term term = stale.back();
    stale.pop_back();
    for (std::uint32_t i = entries_[term].firstUser; i != 0; i = users_[i].next) {
      stale.push_back(users_[i].term);
    }
    if (entries_[term].value) forgottenUsers_ += store_.children(term).size() + 1;
    record(term, {});
  }
}

void Evaluator::forgetAll() {
  entries_.clear();
  users_.resize(1);
  forgottenUsers_ = 0;
  epoch_ = store_.epoch();
}

/// A sweep reuses indices. And a forgotten term leaves dead links behind, which must not pile up.
void Evaluator::forgetAllIfStale() {
  if (epoch_ != store_.epoch() || 4 * forgottenUsers_ > 3 * users_.size() + 1000) forgetAll();
}

bool Evaluator::enter(Term term) {
  if (entries_[term].value) return false;
  environment_.budget.spend(1 + store_.children(term).size() +
                            (store_.isBitVector(term) ? store_.width(term) / 64 : 0));
  ++environment_.statistics[Counter::EvaluatedTerms];
  if (store_.isUninterpreted(term)) {
    record(term, store_.isFunction(term) ? term : model_.value(term));
  } else if (store_.isValue(term) || store_.kind(term) == Kind::LAMBDA || !store_.sort(term)) {
    record(term, term);
  }
  return !entries_[term].value;
}

Term Evaluator::leave(Term term, Term detour) {
  if (detour) {
    record(term, read(detour, term));
    return {};
  }
  values_.clear();
  for (const Term child : store_.children(term)) values_.push_back(read(child, term));
  const Kind kind = store_.kind(term);
  if (kind == Kind::APPLY_UF) {
    const Terms arguments = Terms(values_).subspan(1);
    const Term result =
        store_.kind(values_[0]) == Kind::LAMBDA ? values_[0] : model_.apply(values_[0], arguments);
    if (store_.kind(result) == Kind::LAMBDA)
      return instantiate(store_, result, arguments, environment_.budget);
    record(term, result);
  } else {
    const bool isDefinition = kind == Kind::INTERNAL_DEFINITION;
    const Term result = isDefinition ? values_[0] : apply(kind);
    if (!isDefinition && !store_.isValue(result)) return result;
    record(term, result);
  }
  return {};
}

Term Evaluator::apply(Kind kind) {
  switch (kind) {
    case Kind::SELECT: return model_.domains().elementAt(values_[0], values_[1]);
    case Kind::STORE: return model_.domains().withElement(values_[0], values_[1], values_[2]);
    case Kind::CONST_ARRAY: return model_.domains().constantArray(values_[0], values_[1]);
    case Kind::CYCLIC_VALUE: return solveCyclicValue(store_, values_, environment_.budget);
    default: return applyOperator(store_, kind, values_);
  }
}

Term Evaluator::read(Term term, Term user) {
  Entry entry = entries_[term];
  users_.push_back({user, entry.firstUser});
  entry.firstUser = users_.size() - 1;
  entries_.set(term, entry);
  return entry.value;
}

}  // namespace tollens::internal
