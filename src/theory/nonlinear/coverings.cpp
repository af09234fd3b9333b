#include "theory/nonlinear/coverings.hpp"

#include <algorithm>
#include <numeric>

#include "theory/nonlinear/cylinders.hpp"

namespace tollens::internal::nonlinear {
namespace {

using Origins = decltype(Region::origins);

constexpr std::size_t kLargestSubstitution = 30;
constexpr std::size_t kLargestMinimizedConflict = 24;

Origins unite(const Origins& a, const Origins& b) {
  Origins both;
  std::ranges::set_union(a, b, std::back_inserter(both));
  return both;
}

/// A conjunction without the variables that its equations give at no cost in degree.
class Reduction {
 public:
  Reduction(const Problem& problem, algebra::Allowance& allowance)
      : atoms(problem.atoms),
        problem_(problem),
        allowance_(allowance),
        occurrences_(problem.isInteger.size()) {
    for (std::uint32_t i = 0; i < atoms.size(); ++i) {
      origins.push_back({i});
      for (const Variable x : atoms[i].polynomial.variables()) occurrences_[x].push_back(i);
    }
    for (std::uint32_t i = 0; i < atoms.size(); ++i) {
      if (atoms[i].signs != algebra::kZero || atoms[i].polynomial.size() > kLargestSubstitution) continue;
      atoms[i].polynomial.makePrimitive();
      if (const std::optional<Variable> x = solvableIn(atoms[i].polynomial)) eliminate(i, *x);
    }
  }

  /// Gives the eliminated variables their values.
  void complete(std::vector<RealAlgebraic>& values) {
    algebra::Sample sample(values, allowance_);
    for (auto solved = solved_.rbegin(); solved != solved_.rend(); ++solved) {
      const auto& [x, equation] = *solved;
      sample.assign(x, values[x] = sample.rootsOf(equation, x).value().front());
    }
  }

  std::vector<PolynomialAtom> atoms;  ///< Some may have become constant.
  std::vector<Origins> origins;

 private:
  std::optional<Variable> solvableIn(const Polynomial& equation) {
    const auto isNonlinear = [](const algebra::Summand& summand) {
      return summand.powers.size() > 1 || (!summand.powers.empty() && summand.powers[0].exponent > 1);
    };
    const std::vector<Variable> variables = equation.variables();
    const bool isLinear = std::ranges::none_of(equation.summands(), isNonlinear);
    const bool isIntegral = std::ranges::all_of(variables, [&](Variable x) { return problem_.isInteger[x]; });
    std::optional<Variable> best;
    for (const Variable x : variables) {
      allowance_.spend(10 * equation.words());
      const std::vector<Polynomial> parts = equation.coefficientsIn(x);
      if (parts.size() != 2 || !parts[1].isConstant()) continue;
      if (problem_.isInteger[x] && (!isIntegral || parts[1].leadingCoefficient().abs() != 1)) continue;
      const auto occursLinearly = [&](std::uint32_t i) {
        allowance_.spend(10 * atoms[i].polynomial.words());
        const std::vector<Polynomial> own = atoms[i].polynomial.coefficientsIn(x);
        return own.size() <= 2 && own.back().isConstant();
      };
      const bool isRarer = !best || occurrences_[x].size() < occurrences_[*best].size();
      if (isRarer && (isLinear || std::ranges::all_of(occurrences_[x], occursLinearly))) best = x;
    }
    return best;
  }

  void eliminate(std::uint32_t equation, Variable x) {
    solved_.emplace_back(x, std::exchange(atoms[equation].polynomial, {}));
    const std::vector<Polynomial> sides = solved_.back().second.coefficientsIn(x);
    const Polynomial meaning = sides[0] * Polynomial(-1 / sides[1].leadingCoefficient());
    for (const std::uint32_t i : std::exchange(occurrences_[x], {})) {
      std::vector<Polynomial> parts = atoms[i].polynomial.coefficientsIn(x);
      if (parts.size() == 1) continue;
      Polynomial image;
      for (; !parts.empty(); parts.pop_back()) {
        allowance_.spend(20 * (image.words() * meaning.size() + parts.back().words()));
        image = image * meaning + parts.back();
      }
      atoms[i].polynomial = std::move(image);
      origins[i] = unite(origins[i], origins[equation]);
      for (const Variable y : meaning.variables()) occurrences_[y].push_back(i);
    }
  }

  const Problem& problem_;
  algebra::Allowance& allowance_;
  std::vector<std::vector<std::uint32_t>> occurrences_;  ///< By variable; perhaps too many.
  std::vector<std::pair<Variable, Polynomial>> solved_;
};

class Coverings {
 public:
  /// The variables are in their order.
  Coverings(std::vector<RealAlgebraic> hints, std::vector<bool> isInteger, algebra::Allowance& allowance,
            Statistics& statistics)
      : hints_(std::move(hints)),
        isInteger_(std::move(isInteger)),
        allowance_(allowance),
        cylinders_(hints_, allowance, statistics) {}

  void add(Polynomial polynomial, Signs signs) {
    constraints_.push_back(cylinders_.constraintOn(std::move(polynomial), signs));
  }
  const RealAlgebraic& valueOf(Variable x) const { return cylinders_.valueOf(x); }

  /// Some of these constraints that have no solution; none if the values are one.
  Origins refute(const Origins& chosen) {
    std::vector<Origins> byTop(hints_.size());
    for (const std::uint32_t i : chosen) byTop[cylinders_.topOf(constraints_[i].polynomial)].push_back(i);
    Cylinders::Projection equations;
    for (const std::uint32_t i : chosen) {
      if (constraints_[i].signs == algebra::kZero) equations.push_back(constraints_[i].polynomial);
    }
    cylinders_.setEquations(std::move(equations));
    std::vector<std::vector<Region>> excluded;  // For each variable that has a value, and the next.
    for (Variable x = 0; x < hints_.size();) {
      if (x == excluded.size()) {
        excluded.emplace_back();
        for (const std::uint32_t i : byTop[x]) cylinders_.exclude(constraints_[i], i, excluded[x]);
      }
      allowance_.spend(50 + 40 * excluded[x].size());
      const Survey survey(excluded[x]);
      if (!survey.isCovered()) {
        x += chooseValue(x, survey, excluded[x]) ? 1 : 0;
        continue;
      }
      Origins origins;
      for (const Region* region : survey.covering()) origins = unite(origins, region->origins);
      Cylinders::Projection projection = cylinders_.projectCovering(survey.covering());
      if (projection.empty()) return origins;
      x = cylinders_.topOf(
          std::ranges::max(projection, {}, [&](PolynomialId id) { return cylinders_.topOf(id); }));
      excluded.resize(x + 1);
      excluded[x].push_back(cylinders_.regionAround(std::move(projection), x));
      excluded[x].back().origins = std::move(origins);
    }
    return {};
  }

  /// Drops one constraint after the other, for as long as the allowance lasts.
  Origins minimize(Origins conflict) {
    try {
      for (std::size_t needed = 0;
           needed < conflict.size() && conflict.size() <= kLargestMinimizedConflict;) {
        Origins rest = conflict;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(needed));
        Origins smaller = refute(rest);
        if (smaller.empty()) {
          ++needed;
        } else {
          conflict = std::move(smaller);
        }
      }
    } catch (const algebra::Postponed&) {  // NOLINT(bugprone-empty-catch): it is a conflict as it is.
    }
    return conflict;
  }

 private:
  /// If it is no integer but must be, excludes it instead.
  bool chooseValue(Variable x, const Survey& survey, std::vector<Region>& excluded) {
    const RealAlgebraic value = survey.choose(hints_[x], isInteger_[x]);
    if (!isInteger_[x] || value.isInteger()) {
      cylinders_.assign(x, value, excluded);
      return true;
    }
    const auto boundaryAt = [&](const Rational& integer) {
      return Boundary{
          integer,
          cylinders_.constraintOn(Polynomial::of(x) - Polynomial(integer), algebra::kZero).polynomial, 0};
    };
    Region& gap = excluded.emplace_back(Region{boundaryAt(value.floor()), boundaryAt(value.ceil())});
    gap.main = {gap.lower->polynomial, gap.upper->polynomial};
    return false;
  }

  std::vector<RealAlgebraic> hints_;
  std::vector<bool> isInteger_;
  algebra::Allowance& allowance_;
  Cylinders cylinders_;
  std::vector<Constraint> constraints_;
};

}  // namespace

CoveringResult decideByCoverings(const Problem& problem, std::span<const Rational> hints,
                                 std::uint64_t attempt, algebra::Allowance& allowance,
                                 Statistics& statistics) {
  ++statistics[Counter::Coverings];
  Reduction reduction(problem, allowance);
  const std::vector<Variable> positions = orderVariables(problem, reduction.atoms, attempt);
  std::vector<RealAlgebraic> values(hints.size());
  std::vector<bool> isInteger(hints.size());
  for (Variable x = 0; x < hints.size(); ++x) {
    values[positions[x]] = hints[x];
    isInteger[positions[x]] = problem.isInteger[x];
  }
  Coverings coverings(values, std::move(isInteger), allowance, statistics);
  std::vector<Origins> origins;
  for (std::size_t i = 0; i < reduction.atoms.size(); ++i) {
    const auto& [polynomial, signs] = reduction.atoms[i];
    allowance.spend(30 * polynomial.words());
    if (polynomial.isConstant() && allows(signs, polynomial.leadingCoefficient().sign())) continue;
    if (polynomial.isConstant()) return {{reduction.origins[i].begin(), reduction.origins[i].end()}, {}};
    coverings.add(polynomial.renamed(positions), signs);
    origins.push_back(reduction.origins[i]);
  }
  Origins all(origins.size());
  std::iota(all.begin(), all.end(), 0);
  Origins conflict;
  for (const std::uint32_t i : coverings.minimize(coverings.refute(all)))
    conflict = unite(conflict, origins[i]);
  if (!conflict.empty()) return {{conflict.begin(), conflict.end()}, {}};
  for (Variable x = 0; x < hints.size(); ++x) values[x] = coverings.valueOf(positions[x]);
  reduction.complete(values);
  return {{}, std::move(values)};
}

}  // namespace tollens::internal::nonlinear
