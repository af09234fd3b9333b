#include "theory/arith/integer_search.hpp"

#include <algorithm>
#include <unordered_map>

namespace tollens::internal::arith {
namespace {

// In rounds of `advise`. Branching alone settles most problems, so the other techniques wait their turn.
constexpr std::uint64_t kProofPause = 8;
constexpr std::uint64_t kGomoryPause = 4;
constexpr std::uint64_t kCubePause = 20;
constexpr std::uint64_t kRoundsBeforeSlabs = 30;
constexpr std::uint64_t kRoundsPerDirection = 64;
/// Every so often, tightened bounds do not keep the other techniques from running.
constexpr std::uint64_t kRoundsOfTightening = 8;

Rational nearestInteger(const DeltaRational& value) {
  return (value + DeltaRational{Rational(1, 2)}).floor();
}

}  // namespace

IntegerSearch::IntegerSearch(Simplex& simplex, Environment& environment)
    : simplex_(simplex),
      budget_(environment.budget),
      statistics_(environment.statistics),
      random_(environment.options.randomSeed),
      equations_(true, 0),
      cubes_(!environment.options.disables("cube-test"), 0),
      proofs_(!environment.options.disables("cuts-from-proofs"),
              environment.options.frequentMaintenance ? 0 : kProofPause),
      gomory_(!environment.options.disables("gomory-cuts"),
              environment.options.frequentMaintenance ? 0 : kGomoryPause),
      flatness_(!environment.options.disables("flat-directions"),
                environment.options.frequentMaintenance ? 0 : kRoundsBeforeSlabs) {}

Advice IntegerSearch::advise() {
  Advice advice;
  for (const Var var : fractionalVariables()) patch(var);
  const std::vector<Var> fractional = fractionalVariables();
  if (fractional.empty()) return advice;
  ++rounds_;
  for (const Var var : fractional) {
    if (auto conflict = gcdTest(var)) return {{std::move(*conflict)}, {}};
  }
  if (equations_.due()) {
    reasonOnEquations(advice);
    equations_.record(!advice.cuts.empty(), 0);
    if (!advice.cuts.empty() && rounds_ % kRoundsOfTightening != 0) return advice;
  }
  if (cubes_.due()) {
    if (findCube()) return {};
    cubes_.record(false, kCubePause);
  }
  if (rounds_ / kRoundsPerDirection % 2 == 0 && flatness_.due()) {
    branchOnFlatDirection(advice);
    flatness_.record(!advice.branches.empty(), 0);
    if (!advice.branches.empty()) return advice;
  }
  if (proofs_.due()) {
    branchOnProof(advice);
    proofs_.record(!advice.branches.empty(), kProofPause);
    if (!advice.branches.empty()) return advice;
  }
  if (gomory_.due()) {
    addGomoryCuts(fractional, advice);
    gomory_.record(!advice.cuts.empty(), kGomoryPause);
  }
  if (advice.cuts.empty()) branch(fractional, advice);
  return advice;
}

/// Originals suffice, since an integer slack has integer coefficients.
std::vector<Var> IntegerSearch::fractionalVariables() const {
  budget_.spend(simplex_.size());
  std::vector<Var> fractional;
  for (Var var = 0; var < simplex_.size(); ++var) {
    if (simplex_.isInteger(var) && !simplex_.value(var).isInteger() && !simplex_.isSlack(var))
      fractional.push_back(var);
  }
  return fractional;
}

/// Tries to round a variable by a small move of one non-basic variable.
void IntegerSearch::patch(Var var) {
  constexpr int kLongestStep = 4;
  const DeltaRational& value = simplex_.value(var);
  if (value.isInteger() || !value.delta.isZero()) return;
  const Rational down = value.real.floor() - value.real;
  if (!simplex_.tableau().isBasic(var)) {
    if (!tryShift(var, down)) tryShift(var, down + 1);
    return;
  }
  for (const Tableau::Entry& entry : simplex_.tableau().row(var)) {
    if (simplex_.isFixed(entry.var)) continue;
    if (!simplex_.isInteger(entry.var)) {
      if (tryShift(entry.var, down / entry.coefficient) ||
          tryShift(entry.var, (down + 1) / entry.coefficient))
        return;
    } else if (!entry.coefficient.isInteger()) {
      budget_.charge(4 * kLongestStep);
      for (int step = 1; step <= kLongestStep; step = step > 0 ? -step : 1 - step) {
        if ((entry.coefficient * step - down).isInteger() && tryShift(entry.var, step)) return;
      }
    }
  }
}

/// Unless it breaks a bound, or makes an integer fractional.
bool IntegerSearch::tryShift(Var var, const Rational& amount) {
  const Side direction = scaled(kUpper, amount);
  if (simplex_.isAt(var, direction)) return false;
  for (const Occurrence use : simplex_.tableau().column(var)) {
    budget_.charge(2);
    const bool isWhole = simplex_.isInteger(use.row) && simplex_.value(use.row).isInteger();
    if (isWhole && !(simplex_.tableau().coefficient(use) * amount).isInteger()) return false;
  }
  const auto room = simplex_.room(var, direction);
  if (room && *room < DeltaRational{amount.abs()}) return false;
  simplex_.shift(var, {amount});
  return true;
}

/// The unit-cube test (Bromberger and Weidenbach, 2016): if the constraints leave room for a cube of edge
/// one, its centre rounds to a solution. An equation leaves no room, so the cube is taken over the free
/// variables of the equations' solution.
bool IntegerSearch::findCube() {
  Diophantine lattice(simplex_, budget_);
  if (Advice ignored; !solveEquations(lattice, ignored)) return false;
  std::vector<DeltaRational> before(simplex_.size());
  for (Var var = 0; var < simplex_.size(); ++var) {
    if (!simplex_.isSlack(var)) before[var] = simplex_.value(var);
  }
  const BoundId mark = simplex_.boundCount();
  const bool found = assertCubeBounds(lattice) && simplex_.makeFeasible();
  simplex_.backtrack(mark);
  simplex_.setOriginalValues(found ? roundToLattice(lattice) : before);
  if (found) ++statistics_[Counter::Cubes];
  return found;
}

/// An integer may end up less than one beyond its bound, as it is then within it.
bool IntegerSearch::assertCubeBounds(const Diophantine& lattice) {
  for (Var var = 0; var < simplex_.size(); ++var) {
    if (simplex_.isFixed(var) || (simplex_.boundOf(var, kLower) == 0 && simplex_.boundOf(var, kUpper) == 0))
      continue;
    Rational margin;
    for (const auto& [free, coefficient] : lattice.reduce(expressionOf(var)).sum) {
      if (lattice.isInteger(free)) margin.addProduct(coefficient.abs(), Rational(1, 2));
    }
    const DeltaRational inward =
        simplex_.isInteger(var) ? DeltaRational{margin - 1, 1} : DeltaRational{margin};
    if (inward.sign() <= 0) continue;
    for (const Side side : {kLower, kUpper}) {
      const DeltaRational* const bound = simplex_.limit(var, side);
      if (bound != nullptr &&
          !simplex_.assertBound(var, side, side == kLower ? *bound + inward : *bound - inward, {}))
        return false;
    }
  }
  return true;
}

/// The values of the originals once the lattice's free integers are rounded.
std::vector<DeltaRational> IntegerSearch::roundToLattice(const Diophantine& lattice) const {
  std::unordered_map<Var, DeltaRational> rounded;
  const auto roundedValue = [&](Var free) -> const DeltaRational& {
    const auto [entry, isNew] = rounded.try_emplace(free);
    if (!isNew) return entry->second;
    for (const auto& [original, coefficient] : lattice.overOriginals({{{free, 1}}, 0}).sum) {
      entry->second.addProduct(coefficient, simplex_.value(original));
    }
    if (lattice.isInteger(free)) entry->second = {nearestInteger(entry->second)};
    return entry->second;
  };
  std::vector<DeltaRational> values(simplex_.size());
  for (Var var = 0; var < simplex_.size(); ++var) {
    if (simplex_.isSlack(var)) continue;
    const Expression expression = lattice.reduce(expressionOf(var));
    values[var] = {expression.constant};
    for (const auto& [free, coefficient] : expression.sum)
      values[var].addProduct(coefficient, roundedValue(free));
  }
  return values;
}

std::optional<Rational> IntegerSearch::rangeOf(Var var) const {
  if (simplex_.boundOf(var, kLower) == 0 || simplex_.boundOf(var, kUpper) == 0) return std::nullopt;
  return simplex_.limit(var, kUpper)->real - simplex_.limit(var, kLower)->real;
}

/// Halves the thinnest slab that an integer slack lies in. A finite number of such splits makes it an
/// equation, whereas splitting unbounded variables may slide along the slab for ever.
bool IntegerSearch::branchOnSlab(Advice& advice) {
  std::optional<std::pair<Rational, Var>> thinnest;
  for (Var var = 0; var < simplex_.size(); ++var) {
    const auto width = simplex_.isInteger(var) && simplex_.isSlack(var) ? rangeOf(var) : std::nullopt;
    if (width && !width->isZero() && (!thinnest || *width < thinnest->first)) thinnest.emplace(*width, var);
  }
  if (!thinnest) return false;
  const auto& [width, slack] = *thinnest;
  advice.branches.push_back(
      {{{slack, 1}}, simplex_.limit(slack, kLower)->real + (width / 2).floor(), true, Inference::Branch});
  return true;
}

/// On the variable with the narrowest range, or now and then on any, so that none is starved. An unbounded
/// one sometimes gets the ternary split of the unit-cube test: first its nearest integer, then below or above
/// that.
void IntegerSearch::branch(const std::vector<Var>& fractional, Advice& advice) {
  Var chosen = fractional[random_.below(fractional.size())];
  if (random_.below(4) != 0) {
    for (const Var var : fractional) {
      if (const auto width = rangeOf(var); width && (!rangeOf(chosen) || *width < *rangeOf(chosen)))
        chosen = var;
    }
  }
  if (!rangeOf(chosen) && rounds_ > kRoundsBeforeSlabs && random_.below(2) == 0 && branchOnSlab(advice))
    return;
  const DeltaRational& value = simplex_.value(chosen);
  const Rational floor = value.floor();
  // Heading for zero keeps the numbers small on an unbounded problem; heading for the nearer integer moves
  // least.
  const bool down =
      rounds_ / kRoundsPerDirection % 2 == 1 ? floor.sign() >= 0 : nearestInteger(value) == floor;
  advice.branches.push_back({{{chosen, 1}}, floor, down, Inference::Branch});
  if (!rangeOf(chosen) && random_.below(4) == 0) {
    advice.branches.push_back({{{chosen, 1}}, floor + (down ? -1 : 1), !down, Inference::Branch});
  }
}

}  // namespace tollens::internal::arith
