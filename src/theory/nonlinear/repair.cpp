#include "theory/nonlinear/repair.hpp"

#include <algorithm>

#include "eval/operations.hpp"
#include "eval/reals.hpp"
#include "term/traversal.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal::nonlinear {
namespace {

constexpr std::size_t kMostSolvedEquations = 20;
constexpr int kLargestExponent = 1 << 16;

}  // namespace

/// An unknown that no atom has is free.
Term Repair::baseValueOf(Term unknown) {
  if (given_.contains(unknown)) return given_[unknown];
  return store_.makeNumber(store_.sort(unknown), linear_.contains(unknown) ? linear_.numberOf(unknown) : 0);
}

/// A negative power asks whether its base is zero. Left as it is, that `ite` would pass for an unknown.
Term Repair::takenBranchOf(Term meaning) {
  if (store_.kind(meaning) != Kind::ITE) return meaning;
  const Terms sides = store_.children(store_.child(meaning, 0));
  return store_.child(meaning, compareReals(store_, sides[0], sides[1], budget_) == 0 ? 1 : 2);
}

Term Repair::valueOf(Term term) { return settleReal(store_, resultOf(term), budget_); }

Term Repair::resultOf(Term root) {
  std::vector<Term> operands;
  const auto enter = [&](Term term) {
    if (values_.contains(term)) return false;
    const bool isFixed = store_.isValue(term) || !store_.sort(term);
    if (!isFixed && isArithmeticOperator(store_.kind(term))) return true;
    values_.set(term, isFixed ? term : baseValueOf(term));
    return false;
  };
  traverse(store_, root, enter, [&](Term term, Term detour) {
    const Kind kind = store_.kind(term);
    operands.clear();
    for (const Term child : store_.children(term)) operands.push_back(values_[child]);
    budget_.spend(40 + 20 * operands.size());
    if (kind == Kind::POW && store_.number(operands[1]).abs() > kLargestExponent)
      throw ApiUnsupportedException("the power is too large");
    const RealResult result =
        detour ? RealResult{values_[detour]} : applyToReals(store_, kind, operands, budget_);
    if (!result.isFinal && !isPartial(kind)) return takenBranchOf(result.term);
    values_.set(term, result.isFinal ? result.term : baseValueOf(term));
    return Term{};
  });
  return values_[root];
}

Term Repair::apply(Kind kind, Term a, Term b) {
  return applyToReals(store_, kind, std::array{a, b}, budget_).term;
}

Term Repair::resultOf(const LinearSum& sum) { return resultOf(sum.toTerm(store_, kRealSort)); }

/// For a real that occurs to the first power.
bool Repair::solve(const LinearSum& equation, const TermSet& barred) {
  for (const Monomial& candidate : equation.monomials) {
    for (const Term unknown : factorsOf(store_, candidate.term)) {
      if (store_.sort(unknown) != kRealSort || isNonlinear(store_, unknown) || barred.contains(unknown) ||
          solved_.contains(unknown))
        continue;
      LinearSum slope;
      LinearSum rest{{}, equation.constant};
      bool isLinear = true;
      for (const Monomial& summand : equation.monomials) {
        std::vector<Term> others(factorsOf(store_, summand.term).begin(),
                                 factorsOf(store_, summand.term).end());
        const std::size_t degree = std::erase(others, unknown);
        isLinear &= degree <= 1;
        if (others.empty()) slope.constant = summand.coefficient;
        if (!others.empty())
          (degree > 0 ? slope : rest).monomials.push_back({productOf(store_, others), summand.coefficient});
      }
      if (!isLinear || compareReals(store_, resultOf(slope), store_.makeNumber(kRealSort, 0), budget_) == 0)
        continue;
      rest.scale(-1);
      give(unknown, apply(Kind::DIVISION, resultOf(rest), resultOf(slope)));
      solved_.insert(unknown);
      values_.clear();
      return true;
    }
  }
  return false;
}

bool Repair::satisfy(const Abstraction& model) {
  TermSet arguments;
  for (const Term function : model.functions) {
    visit(store_, function,
          [&](Term term) { return arguments.insert(term) && isArithmeticOperator(store_.kind(term)); });
  }
  const auto fails = [&](const Comparison& comparison) {
    return !allows(comparison.signs,
                   compareReals(store_, resultOf(comparison.sum), store_.makeNumber(kRealSort, 0), budget_));
  };
  while (true) {
    const auto equation = std::ranges::find_if(model.comparisons, [&](const Comparison& comparison) {
      return comparison.signs == algebra::kZero && fails(comparison);
    });
    if (equation == model.comparisons.end()) return std::ranges::none_of(model.comparisons, fails);
    if (solved_.size() == kMostSolvedEquations || !solve(equation->sum, arguments)) return false;
  }
}

/// A closed form must also differ from the integers, which the e-graph gives to its free classes.
bool Repair::identifySharedValues(bool hasStructures) {
  std::vector<Term> distinct;
  std::vector<Term> open;
  for (const Term term : linear_.sharedTerms()) {
    if (isClosedForm(store_, valueOf(term))) open.push_back(term);
    if (!isClosedForm(store_, valueOf(term)) && store_.sort(term) == kRealSort)
      distinct.push_back(valueOf(term));
  }
  for (const Term term : open) {
    const Term value = valueOf(term);
    distinct.push_back(
        promote(store_, applyToReals(store_, Kind::TO_INTEGER, {&value, 1}, budget_).term, kRealSort));
    const auto same = std::ranges::find_if(
        distinct, [&](Term other) { return compareReals(store_, value, other, budget_) == 0; });
    values_.set(term, same != distinct.end() ? *same : distinct.emplace_back(value));
  }
  return open.empty() || !hasStructures;
}

bool Repair::succeeds(const Abstraction& model, bool hasStructures) {
  try {
    return satisfy(model) && identifySharedValues(hasStructures);
  } catch (const ApiUnsupportedException&) {
    return false;
  }
}

}  // namespace tollens::internal::nonlinear
