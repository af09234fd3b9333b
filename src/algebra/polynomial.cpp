#include "algebra/polynomial.hpp"

#include <algorithm>

#include "base/hash.hpp"

namespace tollens::internal::algebra {
namespace {

bool precedes(const Summand& a, const Summand& b) { return b.powers < a.powers; }

/// Of powers in order, among which a variable may repeat.
void mergeRepeats(Powers& powers) {
  std::size_t kept = 0;
  for (const Power power : powers) {
    if (kept > 0 && powers[kept - 1].variable == power.variable) {
      powers[kept - 1].exponent += power.exponent;
    } else {
      powers[kept++] = power;
    }
  }
  powers.resize(kept);
}

}  // namespace

Powers operator*(const Powers& a, const Powers& b) {
  Powers product(a.size() + b.size());
  std::ranges::merge(a, b, product.begin(), std::greater{});
  mergeRepeats(product);
  return product;
}

Polynomial::Polynomial(Rational constant) {
  if (!constant.isZero()) summands_.push_back({{}, std::move(constant)});
}

Polynomial::Polynomial(std::vector<Summand> summands) : summands_(std::move(summands)) {
  if (!std::ranges::is_sorted(summands_, precedes)) std::ranges::sort(summands_, precedes);
  for (std::size_t i = 1; i < summands_.size(); ++i) {
    if (summands_[i].powers == summands_[i - 1].powers)
      summands_[i].coefficient += std::exchange(summands_[i - 1].coefficient, 0);
  }
  std::erase_if(summands_, [](const Summand& summand) { return summand.coefficient.isZero(); });
}

Polynomial Polynomial::univariate(Variable variable, std::span<const Rational> coefficients) {
  std::vector<Summand> summands;
  for (auto degree = static_cast<std::uint32_t>(coefficients.size()); degree-- > 0;)
    summands.push_back({degree > 0 ? Powers{{variable, degree}} : Powers{}, coefficients[degree]});
  return Polynomial(std::move(summands));
}

std::uint32_t Polynomial::degreeIn(Variable variable) const {
  std::uint32_t degree = 0;
  for (const Summand& summand : summands_) {
    for (const Power power : summand.powers) {
      if (power.variable == variable) degree = std::max(degree, power.exponent);
    }
  }
  return degree;
}

std::vector<Variable> Polynomial::variables() const {
  std::vector<Variable> found;
  for (const Summand& summand : summands_) {
    for (const Power power : summand.powers) found.push_back(power.variable);
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::size_t Polynomial::words() const {
  std::size_t total = 1;
  for (const Summand& summand : summands_) total += summand.powers.size() + summand.coefficient.words();
  return total;
}

std::uint64_t Polynomial::hash() const {
  std::uint64_t hash = 0;
  for (const Summand& summand : summands_) {
    hash = mix(hash, summand.coefficient.hash());
    for (const Power power : summand.powers) hash = mix(hash, packPair(power.variable, power.exponent));
  }
  return hash;
}

std::vector<Polynomial> Polynomial::coefficientsIn(Variable variable) const {
  std::vector<Polynomial> result(degreeIn(variable) + 1);
  for (Summand summand : summands_) {
    const auto own = std::ranges::find(summand.powers, variable, &Power::variable);
    const std::uint32_t degree = own != summand.powers.end() ? own->exponent : 0;
    if (degree > 0) summand.powers.erase(own);
    result[degree].summands_.push_back(std::move(summand));
  }
  return result;
}

std::vector<Rational> Polynomial::coefficients() const {
  std::vector<Rational> result(isConstant() ? 1 : top().exponent + 1);
  for (const auto& [powers, coefficient] : summands_)
    result[powers.empty() ? 0 : powers[0].exponent] = coefficient;
  return result;
}

Polynomial Polynomial::derivative(Variable variable) const {
  Polynomial result;
  for (Summand summand : summands_) {
    const auto own = std::ranges::find(summand.powers, variable, &Power::variable);
    if (own == summand.powers.end()) continue;
    summand.coefficient *= own->exponent--;
    if (own->exponent == 0) summand.powers.erase(own);
    result.summands_.push_back(std::move(summand));
  }
  return result;
}

Polynomial Polynomial::renamed(std::span<const Variable> names) const {
  std::vector<Summand> summands = summands_;
  for (Summand& summand : summands) {
    for (Power& power : summand.powers) power.variable = names[power.variable];
    std::ranges::sort(summand.powers, std::greater{});
    mergeRepeats(summand.powers);
  }
  return Polynomial(std::move(summands));
}

void Polynomial::scale(const Rational& factor) {
  if (factor.isZero()) summands_.clear();
  for (Summand& summand : summands_) summand.coefficient *= factor;
}

int Polynomial::makePrimitive() {
  if (isZero()) return 1;
  Rational content;
  for (const Summand& summand : summands_) content = Rational::gcd(content, summand.coefficient);
  const int sign = summands_[0].coefficient.sign();
  if (content != sign) scale(sign / content);
  return sign;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  std::vector<Summand> all;
  all.reserve(a.size() + b.size());
  std::ranges::merge(a.summands_, b.summands_, std::back_inserter(all), precedes);
  return Polynomial(std::move(all));
}

Polynomial operator-(const Polynomial& a, Polynomial b) {
  b.scale(-1);
  return a + b;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  std::vector<Summand> all;
  all.reserve(a.size() * b.size());
  for (const Summand& x : a.summands_) {
    for (const Summand& y : b.summands_) {
      Rational::requireRoomForProduct(x.coefficient, y.coefficient);
      all.push_back({x.powers * y.powers, x.coefficient * y.coefficient});
    }
  }
  return Polynomial(std::move(all));
}

}  // namespace tollens::internal::algebra
