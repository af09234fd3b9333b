// Two variables above all others serve as unknowns here: one for a root, and one for a polynomial's value.
#include "algebra/sample.hpp"

#include <algorithm>

#include "algebra/elimination.hpp"
#include "algebra/enclosure.hpp"

namespace tollens::internal::algebra {
namespace {

constexpr std::int64_t kFirstBits = 8;
constexpr std::int64_t kEvidentBits = 64;

/// Gives a slot another value for a while.
template <class Value>
class Substitution {
 public:
  Substitution(Value& slot, Value value) : slot_(slot), saved_(std::exchange(slot, std::move(value))) {}
  Substitution(const Substitution&) = delete;
  Substitution& operator=(const Substitution&) = delete;
  ~Substitution() { slot_ = std::move(saved_); }

 private:
  Value& slot_;
  Value saved_;
};

std::uint64_t costOf(const Rational& number) {
  const std::uint64_t words = number.words();
  return words == 1 ? 3 : 60 + words * std::min<std::uint64_t>(words, 200);
}

}  // namespace

void Sample::assign(Variable x, RealAlgebraic value) {
  relations_.erase(relations_.lower_bound(x), relations_.end());
  values_[x] = std::move(value);
}

void Sample::relate(Variable x, const Polynomial& zero) {
  Polynomial relation = specialize(zero, x);
  const bool helps = !relation.isConstant() && relation.top().variable == x &&
                     relation.summands()[0].powers.size() == 1 &&
                     relation.top().exponent + 1 < values_[x].minimalPolynomial().size();
  if (helps) relations_[x] = std::move(relation);
}

Polynomial Sample::relationOf(Variable x) const {
  const auto found = relations_.find(x);
  return found != relations_.end() ? found->second
                                   : Polynomial::univariate(x, values_[x].minimalPolynomial());
}

/// The highest of the sample's variables in `p` below a limit; kNone if there is none.
Variable Sample::nextBelow(const Polynomial& p, Variable limit) const {
  const std::vector<Variable> variables = p.variables();
  const auto end = std::ranges::lower_bound(variables, std::min<Variable>(limit, values_.size()));
  return end == variables.begin() ? kNone : end[-1];
}

/// Nothing if it has an irrational variable.
std::optional<Rational> Sample::rationalValueOf(const Polynomial& p) {
  Rational total;
  for (const auto& [powers, coefficient] : p.summands()) {
    Rational product = coefficient;
    for (const auto [variable, exponent] : powers) {
      if (!values_[variable].isRational()) return std::nullopt;
      product *= values_[variable].rational().power(exponent);
    }
    total += product;
    allowance_.spend((1 + powers.size()) * costOf(product) + costOf(total));
  }
  return total;
}

/// Leaves one variable for each irrational value, below the degree of that.
Polynomial Sample::specialize(const Polynomial& p, Variable kept) {
  std::vector<Summand> summands;
  summands.reserve(p.size());
  std::vector<Variable> irrationals;
  for (const auto& [powers, coefficient] : p.summands()) {
    Summand& summand = summands.emplace_back(Summand{{}, coefficient});
    for (Power power : powers) {
      if (power.variable != kept && values_[power.variable].isRational()) {
        summand.coefficient *= values_[power.variable].rational().power(power.exponent);
        continue;
      }
      if (power.variable != kept) {
        const auto twin = std::ranges::find(irrationals, values_[power.variable],
                                            [&](Variable x) -> const RealAlgebraic& { return values_[x]; });
        power.variable = twin != irrationals.end() ? *twin : irrationals.emplace_back(power.variable);
      }
      summand.powers = summand.powers * Powers{power};
    }
    allowance_.spend(20 + (2 + powers.size()) * costOf(summand.coefficient));
  }
  Polynomial result(std::move(summands));
  for (Variable x = kNone; !irrationals.empty() && (x = nextBelow(result, x)) != kNone;) {
    if (x != kept) result = remainderOf(std::move(result), relationOf(x), allowance_);
  }
  return result;
}

Enclosure Sample::enclose(const Polynomial& p, std::int64_t bits) {
  Enclosure total;
  for (const auto& [powers, coefficient] : p.summands()) {
    Enclosure product{coefficient, coefficient};
    for (const auto [variable, exponent] : powers) {
      const RealAlgebraic& value = values_[variable];
      allowance_.spend(value.costOfNarrowing(bits));
      value.narrow(bits);
      product = product * powerOf({value.lower(), value.upper()}, exponent);
      allowance_.spend(8 * costOf(product.lower));
    }
    total = total + product;
  }
  return total;
}

std::optional<int> Sample::signByIntervals(const Polynomial& p, std::int64_t mostBits) {
  if (p.isConstant()) return p.leadingCoefficient().sign();
  // In one variable and below its degree, it cannot be zero.
  const bool mayBeZero = p.variables().size() > 1;
  for (std::int64_t bits = kFirstBits; bits <= mostBits || !mayBeZero; bits *= 2) {
    if (const int sign = enclose(p, bits).sign()) return sign;
  }
  return std::nullopt;
}

std::optional<int> Sample::evidentSignOf(const Polynomial& p) {
  if (const std::optional<Rational> value = rationalValueOf(p)) return value->sign();
  return signByIntervals(specialize(p), kEvidentBits);
}

/// The value is a root of a norm, whose other roots keep their distance from zero (Cauchy's bound).
int Sample::signOf(const Polynomial& p) {
  if (const std::optional<int> sign = evidentSignOf(p)) return *sign;
  const Polynomial special = specialize(p);
  const Polynomial norm = normOf(special - Polynomial::of(values_.size() + 1));
  const Summand& lowest = norm.summands().back();
  Rational largest;
  for (const Summand& summand : norm.summands()) largest = std::max(largest, summand.coefficient.abs());
  const Rational radius =
      lowest.powers.empty() ? 0 : lowest.coefficient.abs() / (lowest.coefficient.abs() + largest);
  for (std::int64_t bits = kEvidentBits;; bits *= 2) {
    const Enclosure value = enclose(special, bits);
    if (value.sign() != 0 || (value.lower > -radius && value.upper < radius)) return value.sign();
  }
}

int Sample::signBeside(const Polynomial& p, Variable x, const Rational& value) {
  const Substitution<RealAlgebraic> substitution(values_[x], value);
  if (const std::optional<Rational> exact = rationalValueOf(p)) return exact->sign();
  return *signByIntervals(specialize(p), INT64_MAX);
}

/// The product over all combinations of conjugates of the sample's variables.
Polynomial Sample::normOf(Polynomial p) {
  for (Variable x = kNone; (x = nextBelow(p, x)) != kNone;)
    p = resultantOf(std::move(p), relationOf(x), x, allowance_);
  return p;
}

/// The lowest coefficient in t of the norm of p - t leaves out the factors that are zero.
Polynomial Sample::normOfNonzeroConjugates(const Polynomial& p) {
  if (Polynomial norm = normOf(p); !norm.isZero()) return norm;
  const Variable t = values_.size() + 1;
  const std::vector<Polynomial> parts = normOf(p - Polynomial::of(t)).coefficientsIn(t);
  return *std::ranges::find_if(parts, [](const Polynomial& part) { return !part.isZero(); });
}

/// The candidates include all roots, so a change of sign around one proves it.
bool Sample::vanishesAt(const Polynomial& p, Variable x, const std::vector<RealAlgebraic>& candidates,
                        std::size_t i) {
  const Substitution substitution(values_[x], candidates[i]);
  const Substitution unrelated(relations_, {relations_.begin(), relations_.lower_bound(x)});
  if (enclose(p, kFirstBits).sign() != 0) return false;
  const Rational below = simplestBetween(i > 0 ? &candidates[i - 1] : nullptr, &candidates[i]);
  const Rational above =
      simplestBetween(&candidates[i], i + 1 < candidates.size() ? &candidates[i + 1] : nullptr);
  return signBeside(p, x, below) != signBeside(p, x, above) || signOf(p) == 0;
}

std::optional<std::vector<RealAlgebraic>> Sample::rootsOf(const Polynomial& p, Variable x) {
  const Polynomial special = specialize(p, x);
  if (special.isZero()) return std::nullopt;
  if (const std::vector<Variable> variables = special.variables();
      variables.empty() || variables == std::vector{x})
    return realRootsOf(special, allowance_);
  std::vector<Polynomial> parts = special.coefficientsIn(x);
  while (!parts.empty() && signOf(parts.back()) == 0) parts.pop_back();
  if (parts.empty()) return std::nullopt;
  std::vector<RealAlgebraic> roots;
  if (parts.size() == 1) return roots;
  const std::size_t degree = parts.size() - 1;
  Polynomial lifted;
  for (; !parts.empty(); parts.pop_back()) lifted = lifted * Polynomial::of(values_.size()) + parts.back();
  const std::vector<RealAlgebraic> candidates = realRootsOf(normOfNonzeroConjugates(lifted), allowance_);
  for (std::size_t i = 0; i < candidates.size() && roots.size() < degree; ++i) {
    if (vanishesAt(special, x, candidates, i)) roots.push_back(candidates[i]);
  }
  return roots;
}

}  // namespace tollens::internal::algebra
