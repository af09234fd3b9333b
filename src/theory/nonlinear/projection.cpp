// From the regions of one variable to the polynomials below it.
#include <algorithm>

#include "algebra/elimination.hpp"
#include "base/hash.hpp"
#include "theory/nonlinear/cylinders.hpp"

namespace tollens::internal::nonlinear {
namespace {

void append(const PolynomialIds& ids, Cylinders::Projection& projection) {
  projection.insert(projection.end(), ids.begin(), ids.end());
}

bool isSameRoot(const std::optional<Boundary>& a, const std::optional<Boundary>& b) {
  return a && b && a->polynomial == b->polynomial && a->index == b->index;
}

}  // namespace

void Cylinders::addResultant(PolynomialId a, PolynomialId b, Projection& projection) {
  if (a == b || (entries_[a].variables.size() == 1 && entries_[b].variables.size() == 1)) return;
  const std::uint64_t key = packUnordered(a, b);
  if (!resultants_.contains(key)) {
    ++statistics_[Counter::Resultants];
    resultants_.emplace(key, internFactors(resultantOf(entries_[a].polynomial, entries_[b].polynomial,
                                                       topOf(a), allowance_)));
  }
  append(resultants_[key], projection);
}

/// Keeps the number and the order of its roots. The leading coefficient suffices while some coefficient is
/// not zero (Brown, 2001). If all are zero, they must stay so.
void Cylinders::addDelineation(PolynomialId id, Projection& projection) {
  Entry& entry = entries_[id];
  if (entry.variables.size() == 1) return;
  if (!entry.lead) entry.lead = internFactors(entry.polynomial.coefficientsIn(topOf(id)).back());
  append(*entry.lead, projection);
  const auto vanishes = [&](PolynomialId factor) { return signOf(factor) == 0; };
  if (std::ranges::any_of(*entry.lead, vanishes)) {
    std::vector<Polynomial> coefficients = entry.polynomial.coefficientsIn(topOf(id));
    std::ranges::stable_sort(coefficients, {}, &Polynomial::words);
    const bool isNullified = !rootsOf(id);
    for (const Polynomial& coefficient : coefficients) {
      const PolynomialIds factors = internFactors(coefficient);
      const bool isWitness = !coefficient.isZero() && std::ranges::none_of(factors, vanishes);
      if (isWitness || isNullified) append(factors, projection);
      if (isWitness) break;
    }
    if (isNullified) return;
  }
  if (!entry.discriminant) {
    if (degreeOf(id) > 1) ++statistics_[Counter::Resultants];
    entry.discriminant = internFactors(discriminantOf(entry.polynomial, topOf(id), allowance_));
  }
  append(*entry.discriminant, projection);
}

/// McCallum's theorem says nothing of the order of a polynomial that vanishes along the whole line. That is
/// kept by the signs of its derivatives, up to the first that is not zero at the sample.
void Cylinders::addDerivatives(PolynomialId nullified, Projection& projection) {
  for (std::vector<Polynomial> zeros{entries_[nullified].polynomial};;) {
    std::vector<Polynomial> next;
    Projection factorsOfNext;
    for (const Polynomial& zero : zeros) {
      for (const Variable x : zero.variables()) {
        Polynomial derivative = zero.derivative(x);
        allowance_.spend(derivative.words() + 10 * next.size());
        if (std::ranges::count(next, derivative) > 0) continue;
        const PolynomialIds factors = internFactors(derivative);
        if (std::ranges::none_of(factors, [&](PolynomialId factor) { return signOf(factor) == 0; }))
          return append(factors, projection);
        append(factors, factorsOfNext);
        next.push_back(std::move(derivative));
      }
    }
    projection.insert(projection.end(), factorsOfNext.begin(), factorsOfNext.end());
    zeros = std::move(next);
  }
}

/// Whether the equations leave only finitely many values to all variables below `x`.
bool Cylinders::isRigid(Variable x) {
  Variable open = 0;
  for (auto id = equations_.begin(); id != equations_.end() && open < x && topOf(*id) <= open; ++id) {
    const auto vanishes = [&](PolynomialId factor) {
      return topOf(factor) == open ? !rootsOf(factor) : signOf(factor) == 0;
    };
    if (topOf(*id) == open && std::ranges::none_of(factorsOf(*id), vanishes)) ++open;
  }
  return open == x;
}

/// Then no cell is wider than the sample itself, which needs no resultant.
bool Cylinders::projectOntoPoint(const Region& region, Projection& projection) {
  if (region.main.empty() || !isRigid(topOf(region.main[0]))) return false;
  for (const PolynomialIds& ids : {region.main, region.below}) {
    for (const PolynomialId id : ids) {
      for (const Variable y : entries_[id].variables) {
        if (y == topOf(region.main[0])) continue;
        allowance_.spend(100);
        Polynomial minimal = sample_[y].isRational()
                                 ? Polynomial::of(y) - Polynomial(sample_[y].rational())
                                 : Polynomial::univariate(y, sample_[y].minimalPolynomial());
        projection.push_back(constraintOn(std::move(minimal), algebra::kZero).polynomial);
      }
    }
  }
  return true;
}

/// On a section, a resultant alone keeps the sign of another polynomial (McCallum, 1999).
void Cylinders::projectSection(const Region& region, const Boundary& section, Projection& projection) {
  append(region.below, projection);
  addDelineation(section.polynomial, projection);
  for (const PolynomialId id : region.main) {
    if (rootsOf(id)) addResultant(section.polynomial, id, projection);
    const bool needsRoots = region.invariant == Invariant::Roots ||
                            (region.invariant == Invariant::Order && hasRootAt(id, section.value));
    if (needsRoots || !rootsOf(id)) addDelineation(id, projection);
  }
}

/// No root may cross the boundary on its side.
void Cylinders::project(const Region& region, Projection& projection) {
  if (projectOntoPoint(region, projection)) return;
  if (region.isPoint) return projectSection(region, *region.lower, projection);
  append(region.below, projection);
  if (region.lower && region.upper)
    addResultant(region.lower->polynomial, region.upper->polynomial, projection);
  for (const PolynomialId id : region.main) {
    addDelineation(id, projection);
    const Roots& roots = rootsOf(id);
    if (!roots || roots->empty()) continue;
    if (region.lower && roots->front() <= region.lower->value)
      addResultant(region.lower->polynomial, id, projection);
    if (region.upper && roots->back() >= region.upper->value)
      addResultant(region.upper->polynomial, id, projection);
  }
}

/// A region between two neighbours that end at the same root has only that section to cover.
Cylinders::Projection Cylinders::projectCovering(std::span<const Region* const> covering) {
  Projection projection;
  bool followsSection = false;
  for (std::size_t i = 0; i < covering.size(); ++i) {
    if (projectOntoPoint(*covering[i], projection)) continue;
    const bool isFree = i > 0 && !followsSection;
    followsSection =
        isFree && i + 1 < covering.size() && isSameRoot(covering[i - 1]->upper, covering[i + 1]->lower);
    if (followsSection) {
      projectSection(*covering[i], *covering[i - 1]->upper, projection);
      continue;
    }
    project(*covering[i], projection);
    if (isFree) addResultant(covering[i - 1]->upper->polynomial, covering[i]->lower->polynomial, projection);
  }
  return projection;
}

Region Cylinders::regionAround(Projection polynomials, Variable x) {
  Region region;
  region.invariant = Invariant::Order;
  const RealAlgebraic& value = sample_[x];
  for (std::size_t next = 0; next < polynomials.size(); ++next) {  // Derivatives are appended.
    const PolynomialId id = polynomials[next];
    allowance_.spend(4 + region.main.size() / 8);
    if (topOf(id) < x) region.below.push_back(id);
    if (topOf(id) < x || std::ranges::count(region.main, id) > 0) continue;
    region.main.push_back(id);
    const Roots& roots = rootsOf(id);
    if (!roots) addDerivatives(id, polynomials);
    for (std::uint32_t i = 0; roots && i < roots->size(); ++i) {
      const RealAlgebraic& root = (*roots)[i];
      const auto improves = [&](const std::optional<Boundary>& boundary, bool isLower) {
        return !boundary || (root == boundary->value ? isSimpler(id, boundary->polynomial)
                                                     : (root > boundary->value) == isLower);
      };
      if (root <= value && improves(region.lower, true)) region.lower = {root, id, i};
      if (root >= value && improves(region.upper, false)) region.upper = {root, id, i};
    }
  }
  region.isPoint = region.lower && region.lower->value == value;
  std::ranges::sort(region.below);
  region.below.erase(std::unique(region.below.begin(), region.below.end()), region.below.end());
  return region;
}

/// The leading coefficient of a linear polynomial keeps its sign in the cell, so no root need be named.
Constraint Cylinders::constraintAt(const Boundary& boundary, Signs side) {
  if (degreeOf(boundary.polynomial) > 1) return {boundary.polynomial, side, boundary.index};
  return {boundary.polynomial, algebra::onlySign(signOf(boundary.polynomial))};
}

std::vector<Constraint> Cylinders::cellAround(Projection polynomials) {
  std::vector<Constraint> cell;
  while (!polynomials.empty()) {
    const Variable x = topOf(std::ranges::max(polynomials, {}, [&](PolynomialId id) { return topOf(id); }));
    const Region region = regionAround(std::exchange(polynomials, {}), x);
    if (region.lower)
      cell.push_back(constraintAt(*region.lower, region.isPoint ? algebra::kZero : algebra::kPositive));
    if (region.upper && !region.isPoint) cell.push_back(constraintAt(*region.upper, algebra::kNegative));
    project(region, polynomials);
  }
  ++statistics_[Counter::Cells];
  return cell;
}

}  // namespace tollens::internal::nonlinear
