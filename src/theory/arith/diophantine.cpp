#include "theory/arith/diophantine.hpp"

#include <algorithm>

namespace tollens::internal::arith {
namespace {

void scale(Expression& expression, const Rational& factor) {
  if (factor == 1) return;
  for (Summand& summand : expression.sum) summand.coefficient *= factor;
  expression.constant *= factor;
}

}  // namespace

Rational contentOf(const Sum& sum) {
  Rational content;
  for (const Summand& summand : sum) content = Rational::gcd(content, summand.coefficient);
  return content;
}

bool Diophantine::isIntegral(const Sum& sum) const {
  return std::ranges::all_of(sum, [&](const Summand& summand) { return isInteger(summand.var); });
}

/// Like Euclid's algorithm, each parameter makes the least coefficient smaller, until it is one.
std::optional<Expression> Diophantine::add(Expression equation) {
  while (!(equation = reduce(std::move(equation))).sum.empty()) {
    const auto real = std::ranges::find_if(equation.sum, [&](const Summand& s) { return !isInteger(s.var); });
    if (real != equation.sum.end()) {
      solveFor(*real, equation);
      break;
    }
    scale(equation, 1 / contentOf(equation.sum));
    if (!equation.constant.isInteger()) return overOriginals(std::move(equation));
    const auto smallest =
        std::ranges::min_element(equation.sum, {}, [](const Summand& s) { return s.coefficient.abs(); });
    if (smallest->coefficient.abs() == 1) {
      solveFor(*smallest, equation);
      break;
    }
    introduceParameter(equation, *smallest);
  }
  return std::nullopt;
}

void Diophantine::solveFor(const Summand& pivot, Expression equation) {
  scale(equation, -1 / pivot.coefficient);
  solved_.push_back(std::move(equation));
  ranks_[pivot.var] = solved_.size();
}

/// A unimodular change of variables, which needs no premise: x = p - sum of (a / smallest) * y, rounded.
void Diophantine::introduceParameter(const Expression& equation, const Summand& smallest) {
  Expression change;
  for (const auto& [var, coefficient] : equation.sum) {
    const Rational quotient = (coefficient / smallest.coefficient + Rational(1, 2)).floor();
    if (!quotient.isZero()) change.sum.push_back({var, -quotient});
  }
  change.sum.push_back({static_cast<Var>(ranks_.size()), 1});
  ranks_.push_back(0);
  origins_.push_back(solved_.size());
  solved_.push_back(std::move(change));
  ranks_[smallest.var] = solved_.size();
}

Expression Diophantine::reduce(Expression expression) const {
  while (true) {
    const Summand* earliest = nullptr;
    for (const Summand& summand : expression.sum) {
      const std::uint32_t rank = ranks_[summand.var];
      if (rank != 0 && (earliest == nullptr || rank < ranks_[earliest->var])) earliest = &summand;
    }
    if (earliest == nullptr) return expression;
    addMultiple(expression, Rational(earliest->coefficient), solved_[ranks_[earliest->var] - 1]);
  }
}

Expression Diophantine::overOriginals(Expression expression) const {
  while (!expression.sum.empty() && expression.sum.back().var >= simplex_.size()) {
    const Summand& newest = expression.sum.back();
    addMultiple(expression, -newest.coefficient, solved_[origins_[newest.var - simplex_.size()]]);
  }
  return expression;
}

void Diophantine::addMultiple(Expression& target, const Rational& factor, const Expression& source) const {
  budget_.spend(8 + (target.sum.size() + 2 * source.sum.size()) * factor.words() + target.premises.size() +
                source.premises.size());
  Sum merged;
  merged.reserve(target.sum.size() + source.sum.size());
  auto own = target.sum.begin();
  for (const auto& [var, coefficient] : source.sum) {
    while (own != target.sum.end() && own->var < var) merged.push_back(std::move(*own++));
    merged.push_back(own != target.sum.end() && own->var == var ? std::move(*own++) : Summand{var, 0});
    if (merged.back().coefficient.addProduct(factor, coefficient).isZero()) merged.pop_back();
  }
  std::move(own, target.sum.end(), std::back_inserter(merged));
  target.sum = std::move(merged);
  target.constant.addProduct(factor, source.constant);
  if (source.premises.empty()) return;
  std::vector<BoundId> premises;
  premises.reserve(target.premises.size() + source.premises.size());
  std::ranges::set_union(target.premises, source.premises, std::back_inserter(premises));
  target.premises = std::move(premises);
}

}  // namespace tollens::internal::arith
