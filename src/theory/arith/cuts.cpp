// Consequences that hold over the integers but not over the reals.
#include <algorithm>

#include "theory/arith/integer_search.hpp"

namespace tollens::internal::arith {
namespace {

constexpr std::size_t kGomoryCutsPerRound = 2;
constexpr std::size_t kGomoryRowsPerRound = 10;
/// Cuts from cuts grow without end, and slow every later pivot.
constexpr std::int64_t kLargestCutCoefficient = 10'000;
/// Solving equations is abandoned after this much work.
constexpr std::uint64_t kTicksForEquations = 2'000'000;

/// Stands in for the infinitesimal, so that a strict bound makes its face fractional. A prime.
constexpr std::int64_t kInverseDelta = 1009;
constexpr std::size_t kLongestCoefficient = 3;  // In words.
constexpr std::int64_t kSmallCoefficient = 100;

Rational fractionalPart(const Rational& value) { return value - value.floor(); }

Rational largestCoefficientOf(const Sum& sum) {
  Rational largest;
  for (const Summand& summand : sum) largest = std::max(largest, summand.coefficient.abs());
  return largest;
}

Sum dividedBy(Sum sum, const Rational& divisor) {
  for (Summand& summand : sum) summand.coefficient /= divisor;
  return sum;
}

/// The premises keep `sum / step` strictly between two integers, one of them below `value / step`.
Cut conflictOf(std::vector<BoundId> premises, Inference inference, Sum sum, const Rational& value,
               const Rational& step) {
  return {{{}, 1, std::move(premises)}, inference, dividedBy(std::move(sum), step), (value / step).floor()};
}

void addBothBounds(const Simplex& simplex, Var var, std::vector<BoundId>& premises) {
  const auto [first, second] = std::minmax({simplex.boundOf(var, kLower), simplex.boundOf(var, kUpper)});
  premises.insert(premises.end(), {first, second});
}

}  // namespace

Expression IntegerSearch::expressionOf(Var var) const {
  Expression expression{simplex_.isSlack(var) ? simplex_.definition(var) : Sum{{var, 1}}, 0};
  std::ranges::sort(expression.sum, {}, &Summand::var);
  return expression;
}

/// In a row, the variables that are not fixed contribute only multiples of their coefficients' divisor. If
/// those with the least coefficient are bounded, the rest must also reach into the range that they leave.
std::optional<Cut> IntegerSearch::gcdTest(Var basic) const {
  if (!simplex_.tableau().isBasic(basic)) return std::nullopt;
  Sum open{{basic, -1}};
  Rational fixed;
  std::vector<BoundId> premises;
  budget_.spend(8 * simplex_.tableau().row(basic).size());
  for (const Tableau::Entry& entry : simplex_.tableau().row(basic)) {
    if (simplex_.isFixed(entry.var)) {
      fixed.addProduct(entry.coefficient, simplex_.value(entry.var).real);
      addBothBounds(simplex_, entry.var, premises);
    } else if (simplex_.isInteger(entry.var)) {
      open.push_back({entry.var, entry.coefficient});
    } else {
      return std::nullopt;
    }
  }
  const Rational content = contentOf(open);
  if (!(fixed / content).isInteger())
    return conflictOf(std::move(premises), Inference::GcdTest, std::move(open), -fixed, content);

  const Rational least =
      std::ranges::min(open, {}, [](const Summand& s) { return s.coefficient.abs(); }).coefficient.abs();
  std::array<Rational, 2> range{fixed, fixed};
  Sum rest;
  for (const auto& [var, coefficient] : open) {
    if (coefficient.abs() != least) {
      rest.push_back({var, coefficient});
      continue;
    }
    if (simplex_.boundOf(var, kLower) == 0 || simplex_.boundOf(var, kUpper) == 0) return std::nullopt;
    for (const Side side : {kLower, kUpper})
      range[side].addProduct(coefficient, simplex_.limit(var, scaled(side, coefficient))->real);
    addBothBounds(simplex_, var, premises);
  }
  const Rational step = contentOf(rest);
  if (step.isZero() || (range[kLower] / step).ceil() <= (range[kUpper] / step).floor()) return std::nullopt;
  return conflictOf(std::move(premises), Inference::GcdTest, std::move(rest), -range[kLower], step);
}

/// Adds the equations that fixed variables state. False after a conflict, or if it takes too long.
bool IntegerSearch::solveEquations(Diophantine& equations, Advice& advice) const {
  const std::uint64_t workLimit = budget_.work() + kTicksForEquations;
  for (const bool slacks : {false, true}) {
    for (Var var = 0; var < simplex_.size(); ++var) {
      if (!simplex_.isFixed(var) || simplex_.isSlack(var) != slacks) continue;
      if (budget_.work() >= workLimit) return false;
      Expression equation = expressionOf(var);
      equation.constant = -simplex_.value(var).real;
      addBothBounds(simplex_, var, equation.premises);
      if (auto absurd = equations.add(std::move(equation))) {
        advice.cuts.push_back(conflictOf(std::move(absurd->premises), Inference::DiophantineConflict,
                                         std::move(absurd->sum), -absurd->constant, 1));
        return false;
      }
    }
  }
  return true;
}

/// Rounds the other bounds to the lattice of the equations' solutions.
void IntegerSearch::reasonOnEquations(Advice& advice) {
  const std::uint64_t workLimit = budget_.work() + kTicksForEquations;
  Diophantine equations(simplex_, budget_);
  if (!solveEquations(equations, advice) || equations.empty()) return;
  for (Var var = 0; var < simplex_.size() && budget_.work() < workLimit; ++var) {
    if (!simplex_.isDormant(var) && !simplex_.isFixed(var)) tighten(equations, var, advice);
  }
}

/// A real variable too may be confined to a lattice. Only a bound that the current value would break is worth
/// a lemma.
void IntegerSearch::tighten(const Diophantine& equations, Var var, Advice& advice) const {
  if (simplex_.boundOf(var, kLower) == 0 && simplex_.boundOf(var, kUpper) == 0) return;
  const Expression reduced = equations.reduce(expressionOf(var));
  const Rational step = contentOf(reduced.sum);
  if (step.isZero() || !equations.isIntegral(reduced.sum)) return;
  for (const Side side : {kLower, kUpper}) {
    if (simplex_.boundOf(var, side) == 0) continue;
    const DeltaRational steps = (*simplex_.limit(var, side) - DeltaRational{reduced.constant}) / step;
    const Rational whole = side == kUpper ? steps.floor() : steps.ceil();
    const Rational rounded = whole * step + reduced.constant;
    if (!beyond(side, simplex_.value(var), {rounded})) continue;
    const Rational sign = side == kUpper ? 1 : -1;
    Expression cut{{{var, sign}}, -sign * rounded, reduced.premises};
    cut.premises.push_back(simplex_.boundOf(var, side));
    Sum split = equations.overOriginals({dividedBy(reduced.sum, step), 0}).sum;
    advice.cuts.push_back(
        {std::move(cut), Inference::DiophantineCut, std::move(split), side == kUpper ? whole : whole - 1});
  }
}

/// Cuts from proofs (Dillig, Dillig and Aiken, 2009). If the constraints that the solution lies on have no
/// common integer point, the proof is a sum that is fractional on that whole face. Branching on it removes
/// the face, where branching on variables might walk along it for ever.
void IntegerSearch::branchOnProof(Advice& advice) {
  const std::uint64_t workLimit = budget_.work() + kTicksForEquations;
  Diophantine equations(simplex_, budget_);
  // Bounds on single integers come last: they are mostly branches, and a proof from them repeats those.
  const auto stageOf = [&](Var var) {
    if (simplex_.isInteger(var) && !simplex_.isSlack(var)) return 2;
    return simplex_.isFixed(var) ? 0 : 1;
  };
  Rational largest;
  for (const int stage : {0, 1, 2}) {
    for (Var var = 0; var < simplex_.size() && budget_.work() < workLimit; ++var) {
      if (simplex_.isDormant(var) || stageOf(var) != stage) continue;
      if (!simplex_.isAt(var, kLower) && !simplex_.isAt(var, kUpper)) continue;
      Expression equation = expressionOf(var);
      equation.constant = -simplex_.value(var).real - simplex_.value(var).delta * Rational(1, kInverseDelta);
      largest = std::max(largest, largestCoefficientOf(equation.sum));
      auto proof = equations.add(std::move(equation));
      if (!proof) continue;
      if (admitsProof(proof->sum, largest))
        branchOnSum(std::move(proof->sum), Inference::ProofBranch, advice);
      return;
    }
  }
}

/// A branch on large coefficients slows every later pivot. They may be as large as those of the premises only
/// where a variable is unbounded, so that plain branching might not end. Each refusal raises the limit.
bool IntegerSearch::admitsProof(const Sum& proof, const Rational& largestOfPremises) {
  const bool isBounded =
      std::ranges::all_of(proof, [&](const Summand& s) { return rangeOf(s.var).has_value(); });
  const Rational limit = proofGrowth_ * (isBounded ? kSmallCoefficient : largestOfPremises);
  const bool admits = largestCoefficientOf(proof) <= limit;
  proofGrowth_ = admits ? 1 : 4 * proofGrowth_;
  return admits;
}

/// For a sum of integer originals with integer coefficients. False if its value is whole, or if it is
/// unwieldy.
bool IntegerSearch::branchOnSum(Sum sum, Inference inference, Advice& advice) {
  DeltaRational value;
  for (const auto& [original, coefficient] : sum) {
    if (coefficient.words() > kLongestCoefficient) return false;
    value.addProduct(coefficient, simplex_.value(original));
  }
  if (value.isInteger()) return false;
  advice.branches.push_back({std::move(sum), value.floor(), random_.below(2) == 0, inference});
  return true;
}

/// From the shortest rows, since their cuts are the sparsest.
void IntegerSearch::addGomoryCuts(std::vector<Var> fractional, Advice& advice) {
  std::erase_if(fractional, [&](Var var) { return !simplex_.tableau().isBasic(var); });
  std::ranges::stable_sort(fractional, {}, [&](Var var) { return simplex_.tableau().row(var).size(); });
  fractional.resize(std::min(fractional.size(), kGomoryRowsPerRound));
  for (const Var var : fractional) {
    if (advice.cuts.size() >= kGomoryCutsPerRound) return;
    if (auto cut = gomoryCut(var)) advice.cuts.push_back(std::move(*cut));
  }
}

/// Gomory's mixed-integer cut: a weighted sum of the non-basic variables' distances from their bounds is
/// at least one. Each must be at a bound, unless it is an integer with an integer coefficient.
std::optional<Cut> IntegerSearch::gomoryCut(Var basic) const {
  const Rational below = fractionalPart(simplex_.value(basic).real);
  if (below.isZero()) return std::nullopt;
  Expression cut{{}, 1};
  Sum split{{basic, 1}};
  Rational floor = simplex_.value(basic).real.floor();
  const auto addToSplit = [&](Var var, Rational coefficient) {
    floor.addProduct(coefficient, simplex_.value(var).real);
    split.push_back({var, std::move(coefficient)});
  };
  budget_.spend(20 * simplex_.tableau().row(basic).size());
  for (const auto& [coefficient, var, position] : simplex_.tableau().row(basic)) {
    if (simplex_.isInteger(var) && coefficient.isInteger() && simplex_.value(var).isInteger()) {
      addToSplit(var, -coefficient);
      continue;
    }
    if (simplex_.isFixed(var)) {
      addBothBounds(simplex_, var, cut.premises);
      continue;
    }
    const Side side = simplex_.isAt(var, kLower) ? kLower : kUpper;
    if (!simplex_.isAt(var, side)) return std::nullopt;
    Rational fall =
        side == kLower ? -coefficient : coefficient;  // Of the basic variable, for each unit of distance.
    if (simplex_.isInteger(var)) {
      const Rational whole = fractionalPart(fall) > below ? fall.ceil() : fall.floor();
      fall -= whole;
      addToSplit(var, side == kLower ? whole : -whole);
    }
    const Rational weight = fall.sign() > 0 ? fall / below : fall / (below - 1);
    cut.sum.push_back({var, side == kLower ? -weight : weight});
    cut.constant.addProduct(-cut.sum.back().coefficient, simplex_.value(var).real);
    cut.premises.push_back(simplex_.boundOf(var, side));
  }
  const Rational content = contentOf(cut.sum);
  const auto isLarge = [&](const Summand& summand) {
    return (summand.coefficient / content).abs() > kLargestCutCoefficient;
  };
  if (std::ranges::any_of(cut.sum, isLarge)) return std::nullopt;
  return Cut{std::move(cut), Inference::GomoryCut, std::move(split), std::move(floor)};
}

}  // namespace tollens::internal::arith
