#include "theory/nonlinear/abstraction.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tollens::internal::nonlinear {

using arith::DeltaRational;

Abstraction::Abstraction(TheoryContext& context, const EGraph& egraph, const arith::LinearTheory& linear,
                         Lits support, Terms introduced)
    : store(context.store), budget(context.environment.budget), linear_(linear) {
  addBounds(support);
  addClasses(egraph);
  for (const Comparison& comparison : comparisons) {
    for (const Monomial& monomial : comparison.sum.monomials) collect(monomial.term);
  }
  for (const Term term : linear.sharedTerms()) collect(term);
  for (const Term term : introduced) collect(term);
}

/// Only the tightest on each side of a term.
void Abstraction::addBounds(Lits support) {
  TermMap<std::uint32_t> numbers;
  std::vector<std::array<std::optional<DeltaRational>, 2>> limits;
  for (const Lit lit : support) {
    const auto [term, side, value] = linear_.boundOf(lit);
    if (!numbers.contains(term)) {
      limits.emplace_back();
      numbers.set(term, limits.size());
    }
    std::optional<DeltaRational>& limit = limits[numbers[term] - 1][side];
    if (!limit || beyond(side, *limit, value)) limit = value;
  }
  for (const Term term : numbers.keys()) {
    const auto& [lower, upper] = limits[numbers[term] - 1];
    const LinearSum sum = LinearSum::of(store, term);
    budget.spend(60 + 40 * sum.monomials.size());
    const auto add = [&](const DeltaRational& limit, Signs signs) {
      comparisons.push_back(
          {{sum.monomials, -limit.real}, limit.delta.isZero() ? signs | algebra::kZero : signs});
    };
    if (lower) add(*lower, lower == upper ? algebra::kZero : algebra::kPositive);
    if (upper && lower != upper) add(*upper, algebra::kNegative);
  }
}

void Abstraction::addClasses(const EGraph& egraph) {
  boost::unordered_flat_map<Term, Term> firsts;
  for (const Term term : linear_.sharedTerms()) {
    budget.spend(20);
    const auto [first, isNew] = firsts.try_emplace(egraph.representative(term), term);
    LinearSum difference = isNew ? LinearSum{} : LinearSum::of(store, {{term, 1}, {first->second, -1}});
    if (!difference.monomials.empty()) comparisons.push_back({std::move(difference), algebra::kZero});
  }
}

void Abstraction::collect(Term root) {
  visit(store, root, [&](Term term) {
    if (!store.isNumeric(term) || !collected_.insert(term)) return false;
    budget.spend(8);
    if (isNonlinear(store, term) && knows(term))
      (isProduct(store, term) ? products : functions).push_back(term);
    return isArithmeticOperator(store.kind(term));
  });
}

const Rational& Abstraction::valueOf(Term unknown) {
  if (const auto found = values_.find(unknown); found != values_.end()) return found->second;
  budget.charge(20);
  Rational value = knows(unknown)              ? linear_.numberOf(unknown)
                   : isProduct(store, unknown) ? trueValueOf(unknown)
                                               : 0;
  return values_[unknown] = std::move(value);
}

Rational Abstraction::valueOf(const LinearSum& sum) {
  Rational total = sum.constant;
  for (const auto& [unknown, coefficient] : sum.monomials) total.addProduct(coefficient, valueOf(unknown));
  budget.spend(sum.monomials.size() * (total.isSmall() ? 8 : 40 + 8 * total.words()));
  return total;
}

Rational Abstraction::trueValueOf(Term unknown) {
  Rational product = 1;
  for (const Term factor : factorsOf(store, unknown)) {
    Rational::requireRoomForProduct(product, valueOf(factor));
    product *= valueOf(factor);
    budget.spend(product.isSmall() ? 8 : 40 + 8 * product.words());
  }
  return product;
}

Rational Abstraction::trueValueOf(const LinearSum& sum) {
  Rational total = sum.constant;
  for (const auto& [unknown, coefficient] : sum.monomials)
    total.addProduct(coefficient, trueValueOf(unknown));
  return total;
}

Term Abstraction::times(Term a, Term b) {
  std::vector<Term> factors;
  std::ranges::merge(factorsOf(store, a), factorsOf(store, b), std::back_inserter(factors));
  budget.spend(30 + 2 * factors.size());
  return productOf(store, factors);
}

Term Abstraction::without(Term product, Term factor) {
  std::vector<Term> factors(store.children(product).begin(), store.children(product).end());
  factors.erase(std::ranges::find(factors, factor));
  budget.spend(30 + 2 * factors.size());
  return productOf(store, factors);
}

/// A square is split in the middle. Any other loses one factor, if possible so that the rest is known.
Split Abstraction::splitOf(Term product) {
  const Terms factors = store.children(product);
  std::vector<Term> half;
  for (std::size_t i = 0; i + 1 < factors.size() && factors[i] == factors[i + 1]; i += 2)
    half.push_back(factors[i]);
  if (2 * half.size() == factors.size()) return {product, productOf(store, half), productOf(store, half)};
  const auto found =
      std::ranges::find_if(factors, [&](Term factor) { return knows(without(product, factor)); });
  const Term factor = found != factors.end() ? *found : factors[2 * half.size()];
  return {product, without(product, factor), factor};
}

const std::vector<Split>& Abstraction::splits() {
  if (splits_.empty()) {
    for (const Term product : products) splits_.push_back(splitOf(product));
  }
  return splits_;
}

std::span<const Abstraction::Multiple> Abstraction::multiplesOf(Term unknown) {
  for (const Term product : multiples_.empty() ? Terms(products) : Terms{}) {
    const Terms factors = store.children(product);
    for (std::size_t i = 0; i < factors.size(); ++i) {
      if (i > 0 && factors[i] == factors[i - 1]) continue;
      const Term rest = without(product, factors[i]);
      if (!knows(rest)) continue;
      multiples_[factors[i]].push_back({product, rest});
      if (factors.size() > 2) multiples_[rest].push_back({product, factors[i]});
    }
  }
  return multiples_[unknown];
}

}  // namespace tollens::internal::nonlinear
