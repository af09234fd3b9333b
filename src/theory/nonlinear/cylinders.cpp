// Polynomials at the sample.
#include "theory/nonlinear/cylinders.hpp"

#include <algorithm>

#include "algebra/elimination.hpp"

namespace tollens::internal::nonlinear {
namespace {

Region pointAt(const Boundary& root, const Region& whole) {
  return {root, root, true, whole.invariant, {root.polynomial}, {}, whole.origins};
}

Region between(const Boundary* lower, const Boundary* upper, Region whole) {
  if (lower != nullptr) whole.lower = *lower;
  if (upper != nullptr) whole.upper = *upper;
  return whole;
}

}  // namespace

Cylinders::Cylinders(std::vector<RealAlgebraic> values, algebra::Allowance& allowance, Statistics& statistics)
    : allowance_(allowance),
      statistics_(statistics),
      changedAt_(values.size(), 1),
      sample_(std::move(values), allowance) {}

PolynomialId Cylinders::intern(Polynomial primitive) {
  const std::uint64_t hash = primitive.hash();
  const PolynomialId known =
      ids_.find(hash, [&](PolynomialId id) { return entries_[id].polynomial == primitive; });
  if (known != IdTable::kAbsent) return known;
  std::vector<Variable> variables = primitive.variables();
  entries_.push_back({std::move(primitive), std::move(variables)});
  ids_.insert(hash, entries_.size() - 1);
  return entries_.size() - 1;
}

Constraint Cylinders::constraintOn(Polynomial polynomial, Signs signs) {
  const int sign = polynomial.makePrimitive();
  return {intern(std::move(polynomial)), signs * algebra::onlySign(sign)};
}

PolynomialIds Cylinders::internFactors(Polynomial polynomial) {
  PolynomialIds ids;
  for (Polynomial& factor : algebra::factorsOf(std::move(polynomial), allowance_)) {
    ids.push_back(intern(std::move(factor)));
    if (!entries_[ids.back()].factors) entries_[ids.back()].factors = {ids.back()};
  }
  return ids;
}

const PolynomialIds& Cylinders::factorsOf(PolynomialId id) {
  if (!entries_[id].factors) entries_[id].factors = internFactors(entries_[id].polynomial);
  return *entries_[id].factors;
}

void Cylinders::assign(Variable x, RealAlgebraic value, std::span<const Region> regions) {
  if (value != sample_[x]) {
    sample_.assign(x, std::move(value));
    changedAt_[x] = ++clock_;
  }
  std::optional<PolynomialId> simplest;
  for (const Region& region : sample_[x].isRational() ? std::span<const Region>{} : regions) {
    if (region.lower && region.lower->value == sample_[x] &&
        (!simplest || isSimpler(region.lower->polynomial, *simplest)))
      simplest = region.lower->polynomial;
  }
  if (simplest) sample_.relate(x, entries_[*simplest].polynomial);
}

void Cylinders::setEquations(Projection equations) {
  equations_ = std::move(equations);
  std::ranges::stable_sort(equations_, {}, [&](PolynomialId id) { return topOf(id); });
}

bool Cylinders::isCurrent(std::span<const Variable> variables, std::uint64_t time) const {
  return time > 0 && std::ranges::all_of(variables, [&](Variable x) { return changedAt_[x] <= time; });
}

const Cylinders::Roots& Cylinders::rootsOf(PolynomialId id) {
  Entry& entry = entries_[id];
  if (!isCurrent(std::span(entry.variables).first(entry.variables.size() - 1), entry.rootsFoundAt)) {
    entry.roots = sample_.rootsOf(entry.polynomial, topOf(id));
    entry.rootsFoundAt = clock_;
  }
  return entry.roots;
}

bool Cylinders::hasRootAt(PolynomialId id, const RealAlgebraic& value) {
  const Roots& roots = rootsOf(id);
  return !roots || std::ranges::count(*roots, value) > 0;
}

/// A value that is exactly zero was mostly chosen among the roots of a factor, which are still at hand.
int Cylinders::signOf(PolynomialId id) {
  Entry& entry = entries_[id];
  if (isCurrent(entry.variables, entry.signFoundAt)) return entry.sign;
  const std::optional<int> evident = sample_.evidentSignOf(entry.polynomial);
  const auto vanishes = [&](PolynomialId factor) { return hasRootAt(factor, sample_[topOf(factor)]); };
  entry.sign = evident                                        ? *evident
               : std::ranges::any_of(factorsOf(id), vanishes) ? 0
                                                              : sample_.signOf(entry.polynomial);
  entry.signFoundAt = clock_;
  return entry.sign;
}

bool Cylinders::holds(const Constraint& constraint) {
  allowance_.spend(4 + entries_[constraint.polynomial].variables.size());
  if (constraint.root == Constraint::kNoRoot) return allows(constraint.signs, signOf(constraint.polynomial));
  const Roots& roots = rootsOf(constraint.polynomial);
  if (!roots || constraint.root >= roots->size()) return constraint.withoutRoot;
  const std::strong_ordering order = sample_[topOf(constraint.polynomial)] <=> (*roots)[constraint.root];
  return allows(constraint.signs, order < 0 ? -1 : order > 0 ? 1 : 0);
}

void Cylinders::exclude(const Constraint& constraint, std::uint32_t origin, std::vector<Region>& regions) {
  allowance_.spend(150);
  Region whole;
  whole.origins = {origin};
  if (constraint.root == Constraint::kNoRoot) return excludeBySign(constraint, std::move(whole), regions);
  excludeByRoot(constraint, std::move(whole), regions);
}

void Cylinders::excludeByRoot(const Constraint& constraint, Region whole, std::vector<Region>& regions) {
  whole.main = {constraint.polynomial};
  whole.invariant = Invariant::Roots;
  const Roots& roots = rootsOf(constraint.polynomial);
  if (!roots || constraint.root >= roots->size()) {
    if (!constraint.withoutRoot) regions.push_back(std::move(whole));
    return;
  }
  const Boundary root{(*roots)[constraint.root], constraint.polynomial, constraint.root};
  if (!allows(constraint.signs, -1)) regions.push_back(between(nullptr, &root, whole));
  if (!allows(constraint.signs, 0)) regions.push_back(pointAt(root, whole));
  if (!allows(constraint.signs, 1)) regions.push_back(between(&root, nullptr, whole));
}

bool Cylinders::isSimpler(PolynomialId a, PolynomialId b) const {
  return std::pair(degreeOf(a), entries_[a].polynomial.size()) <
         std::pair(degreeOf(b), entries_[b].polynomial.size());
}

void Cylinders::excludeBySign(const Constraint& constraint, Region whole, std::vector<Region>& regions) {
  const Variable x = topOf(constraint.polynomial);
  std::vector<Boundary> roots;
  for (const PolynomialId factor : factorsOf(constraint.polynomial)) {
    const bool isMain = topOf(factor) == x;
    if (isMain ? !rootsOf(factor) : signOf(factor) == 0) {
      whole.main = whole.below = {};
      (isMain ? whole.main : whole.below) = {factor};
      if (!allows(constraint.signs, 0)) regions.push_back(std::move(whole));
      return;
    }
    (isMain ? whole.main : whole.below).push_back(factor);
    for (std::uint32_t i = 0; isMain && i < rootsOf(factor)->size(); ++i)
      roots.push_back({(*rootsOf(factor))[i], factor, i});
  }
  std::ranges::sort(roots, [&](const Boundary& a, const Boundary& b) {
    return a.value == b.value ? isSimpler(a.polynomial, b.polynomial) : a.value < b.value;
  });
  roots.erase(std::ranges::unique(roots, {}, &Boundary::value).begin(), roots.end());
  const bool dependsOnSide = allows(constraint.signs, -1) != allows(constraint.signs, 1);
  int sign = 1;
  for (std::size_t i = 0; i <= roots.size(); ++i) {
    const Boundary* const lower = i > 0 ? &roots[i - 1] : nullptr;
    const Boundary* const upper = i < roots.size() ? &roots[i] : nullptr;
    if (i > 0 && degreeOf(constraint.polynomial) == 1) {
      sign = -sign;
    } else if (dependsOnSide) {
      const Rational inner = simplestBetween(lower != nullptr ? &lower->value : nullptr,
                                             upper != nullptr ? &upper->value : nullptr);
      sign = sample_.signBeside(entries_[constraint.polynomial].polynomial, x, inner);
    }
    if (!allows(constraint.signs, sign)) regions.push_back(between(lower, upper, whole));
    if (upper != nullptr && !allows(constraint.signs, 0)) regions.push_back(pointAt(*upper, whole));
  }
}

}  // namespace tollens::internal::nonlinear
