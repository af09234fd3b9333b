// What is linear never reaches FLINT.
#include "algebra/elimination.hpp"

#include <algorithm>

#include "algebra/flint/routines.hpp"

namespace tollens::internal::algebra {
namespace {

void require(flint::Outcome outcome, Allowance& allowance) {
  if (outcome == flint::Outcome::Refused) allowance.giveUp();
  if (outcome == flint::Outcome::OutOfMemory) throw std::bad_alloc();
}

/// Moves each variable that divides all summands to the factors.
Polynomial withoutMonomialContent(const Polynomial& p, std::vector<Polynomial>& factors) {
  Polynomial rest = p;
  for (const Power power : p.summands().back().powers) {
    const auto hasIt = [&](const Summand& summand) {
      return std::ranges::count(summand.powers, power.variable, &Power::variable) > 0;
    };
    if (!std::ranges::all_of(rest.summands(), hasIt)) continue;
    factors.push_back(Polynomial::of(power.variable));
    std::vector<Summand> summands(rest.summands().begin(), rest.summands().end());
    while (std::ranges::all_of(summands, hasIt)) {
      for (Summand& summand : summands) {
        const auto own = std::ranges::find(summand.powers, power.variable, &Power::variable);
        if (--own->exponent == 0) summand.powers.erase(own);
      }
    }
    rest = Polynomial(std::move(summands));
  }
  return rest;
}

/// Without monomial content, it is if some variable occurs just once, and to the first power.
bool isPlainlyIrreducible(const Polynomial& p) {
  std::vector<Power> all;
  for (const Summand& summand : p.summands())
    all.insert(all.end(), summand.powers.begin(), summand.powers.end());
  std::ranges::sort(all);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const bool isAlone = (i == 0 || all[i - 1].variable != all[i].variable) &&
                         (i + 1 == all.size() || all[i + 1].variable != all[i].variable);
    if (isAlone && all[i].exponent == 1) return true;
  }
  return false;
}

}  // namespace

std::vector<Polynomial> factorsOf(Polynomial p, Allowance& allowance) {
  std::vector<Polynomial> factors;
  if (p.isConstant()) return factors;
  allowance.spend(20 * p.words());
  p = withoutMonomialContent(p, factors);
  if (p.isConstant()) return factors;
  p.makePrimitive();
  std::vector<Polynomial> others;
  if (isPlainlyIrreducible(p)) {
    others.push_back(std::move(p));
  } else {
    require(flint::routines().factor(p, allowance, others), allowance);
  }
  for (Polynomial& factor : others) factors.emplace_back(std::move(factor)).makePrimitive();
  return factors;
}

Polynomial resultantOf(Polynomial p, Polynomial q, Variable x, Allowance& allowance) {
  constexpr std::size_t kSmall = 400;
  allowance.spend(10 * (p.words() + q.words()));
  if (p.size() * q.size() <= kSmall && p.degreeIn(x) == 1 && q.degreeIn(x) == 1) {
    allowance.spend(10 * p.words() * q.size());
    const std::vector<Polynomial> a = p.coefficientsIn(x);
    const std::vector<Polynomial> b = q.coefficientsIn(x);
    return a[1] * b[0] - a[0] * b[1];
  }
  p.makePrimitive();
  q.makePrimitive();
  Polynomial result;
  require(flint::routines().resultant(p, &q, x, allowance, result), allowance);
  return result;
}

Polynomial discriminantOf(Polynomial p, Variable x, Allowance& allowance) {
  Polynomial result(1);
  p.makePrimitive();
  if (p.degreeIn(x) > 1) require(flint::routines().resultant(p, nullptr, x, allowance, result), allowance);
  return result;
}

Polynomial remainderOf(Polynomial p, const Polynomial& divisor, Allowance& allowance) {
  const auto [x, degree] = divisor.top();
  if (p.degreeIn(x) < degree) return p;
  std::vector<Polynomial> lower = divisor.coefficientsIn(x);
  for (Polynomial& coefficient : lower) coefficient.scale(-1 / divisor.leadingCoefficient());
  std::vector<Polynomial> parts = p.coefficientsIn(x);
  for (; parts.size() > degree; parts.pop_back()) {
    const std::size_t offset = parts.size() - 1 - degree;
    for (std::size_t i = 0; i < degree && !parts.back().isZero(); ++i) {
      if (lower[i].isZero()) continue;
      allowance.spend(40 * (parts.back().words() * lower[i].size() + parts[offset + i].words()));
      parts[offset + i] = parts[offset + i] + parts.back() * lower[i];
    }
  }
  Polynomial result;
  for (; !parts.empty(); parts.pop_back()) result = result * Polynomial::of(x) + parts.back();
  return result;
}

std::vector<RealAlgebraic> realRootsOf(Polynomial p, Allowance& allowance) {
  if (p.isConstant()) return {};
  allowance.spend(10 * (p.words() + p.top().exponent));
  if (p.top().exponent == 1)
    return {p.size() == 1 ? Rational() : -p.summands()[1].coefficient / p.leadingCoefficient()};
  p.makePrimitive();
  std::vector<IsolatedRoot> isolated;
  require(flint::routines().isolate(p.coefficients(), allowance, isolated), allowance);
  std::vector<RealAlgebraic> roots(std::make_move_iterator(isolated.begin()),
                                   std::make_move_iterator(isolated.end()));
  std::ranges::sort(roots);
  return roots;
}

}  // namespace tollens::internal::algebra
