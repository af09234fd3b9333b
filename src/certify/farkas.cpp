#include "certify/farkas.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "theory/arith/simplex.hpp"

namespace tollens::internal::certify {
namespace {

/// A comparison as `LinearForms::constraint` takes it, with its positive weight.
struct Weighted {
  Literal comparison;
  Rational weight;
};

std::vector<Literal> trueComparisons(Workshop& shop) {
  std::vector<Literal> comparisons;
  for (const Literal literal : shop.values.trail()) {
    const bool isEquation = shop.store.kind(literal.atom()) == Kind::EQUAL;
    if (!shop.forms.isComparison(literal.atom()) || (isEquation && literal.negated())) continue;
    comparisons.push_back(literal);
    if (isEquation) comparisons.push_back(~literal);
  }
  return comparisons;
}

/// Empty if there is a solution.
std::vector<Weighted> findConflict(Workshop& shop, Literals comparisons) {
  arith::Simplex simplex(shop.environment);
  boost::unordered_flat_map<Term, arith::Var> variables;
  for (const Literal comparison : comparisons) {
    const check::LinearForm& form = shop.forms.constraint(comparison);
    shop.budget.spend(16 + 8 * form.summands.size());
    if (form.isAbsurd()) return {{comparison, 1}};
    if (form.summands.empty()) continue;
    arith::Sum sum;
    for (const auto& [unknown, coefficient] : form.summands) {
      const auto [entry, isNew] = variables.try_emplace(unknown);
      if (isNew) entry->second = simplex.addVariable(false);
      sum.push_back({entry->second, coefficient});
    }
    const arith::Var slack = simplex.addVariable(false, std::move(sum));
    simplex.assertBound(slack, arith::kUpper, {-form.constant, form.strict ? -1 : 0}, {{comparison.code}});
  }
  std::vector<Weighted> conflict;
  if (simplex.makeFeasible()) return conflict;
  for (const auto& [bound, weight] : simplex.conflict())
    conflict.push_back({{simplex.bound(bound).cause.lit.code}, weight});
  return conflict;
}

}  // namespace

bool refuteByFarkas(Workshop& shop, Proof& lemmas) {
  const std::vector<Literal> comparisons = trueComparisons(shop);
  if (comparisons.empty()) return false;
  std::vector<Literal> clause;
  std::vector<Term> arguments;
  for (const auto& [comparison, weight] : findConflict(shop, comparisons)) {
    const bool isOtherHalf = !shop.values.isTrue(comparison);
    clause.push_back(comparison ^ !isOtherHalf);
    arguments.push_back(shop.store.makeNumber(kRealSort, isOtherHalf ? -weight : weight));
    arguments.push_back(comparison.atom());
  }
  if (!clause.empty()) lemmas.add({ProofRule::FARKAS, clause, {}, arguments});
  return !clause.empty();
}

}  // namespace tollens::internal::certify
