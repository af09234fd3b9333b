#include "theory/arith/simplex.hpp"

#include <algorithm>
#include <cassert>

namespace tollens::internal::arith {

namespace {

/// The pivots of one check after which it stops repairing one row at a time.
constexpr std::size_t kPatience = 50;

}  // namespace

Simplex::Simplex(Environment& environment)
    : budget_(environment.budget),
      statistics_(environment.statistics),
      patience_(environment.options.frequentMaintenance ? 1 : kPatience),
      sumOfInfeasibilities_(!environment.options.disables("sum-of-infeasibilities")),
      approximates_(!environment.options.disables("approximate-simplex")),
      tableau_(budget_) {}

Var Simplex::addVariable(bool integer, Sum definition) {
  variables_.push_back({.integer = integer, .dormant = !definition.empty()});
  definitions_.push_back(std::move(definition));
  tableau_.resize(size());
  return size() - 1;
}

/// Once the newer slacks have left by way of the basis, the rows are combinations of the older definitions,
/// in which no newer original occurs.
void Simplex::truncate(Var count) {
  for (Var var = size(); var-- > count;) {
    if (!isSlack(var)) continue;
    if (!tableau_.column(var).empty()) {
      const auto length = [&](Occurrence use) { return tableau_.row(use.row).size(); };
      const Occurrence use = *std::ranges::min_element(tableau_.column(var), {}, length);
      if (const auto side = violatedSide(use.row))
        shift(var, (*limit(use.row, *side) - value(use.row)) / tableau_.coefficient(use));
      tableau_.pivot(use.row, use.inRow);
    }
    tableau_.removeRow(var);
  }

  std::erase_if(suspects_, [&](Var var) { return var >= count; });
  std::ranges::make_heap(suspects_, std::greater{});
  variables_.resize(count);
  definitions_.resize(count);
  tableau_.resize(count);
}

DeltaRational Simplex::evaluateDefinition(Var var) const {
  DeltaRational sum;
  for (const auto& [original, coefficient] : definitions_[var]) sum.addProduct(coefficient, value(original));
  budget_.charge(definitions_[var].size());
  return sum;
}

bool Simplex::assertBound(Var var, Side side, DeltaRational value, Cause cause) {
  assert(tightens(var, side, value));
  const BoundId id = boundCount();
  const BoundId facing = boundOf(var, opposite(side));
  const bool crosses = facing != 0 && beyond(side, bounds_[facing].value, value);
  bounds_.push_back({std::move(value), var, side, boundOf(var, side), cause});
  variables_[var].bounds[side] = id;
  if (crosses) conflict_ = {{id, 1}, {facing, 1}};
  return !crosses;
}

void Simplex::backtrack(BoundId count) {
  for (; boundCount() > count; bounds_.pop_back()) {
    variables_[bounds_.back().var].bounds[bounds_.back().side] = bounds_.back().previous;
  }
  applied_ = std::min(applied_, count);
}

std::optional<Side> Simplex::violatedSide(Var var) const {
  for (const Side side : {kLower, kUpper}) {
    if (boundOf(var, side) != 0 && beyond(side, value(var), *limit(var, side))) return side;
  }
  return std::nullopt;
}

void Simplex::suspect(Var var) {
  if (variables_[var].suspect || !violatedSide(var)) return;
  variables_[var].suspect = true;
  suspects_.push_back(var);
  std::ranges::push_heap(suspects_, std::greater{});
}

Var Simplex::takeSuspect() {
  std::ranges::pop_heap(suspects_, std::greater{});
  const Var var = suspects_.back();
  suspects_.pop_back();
  variables_[var].suspect = false;
  return var;
}

void Simplex::shift(Var var, const DeltaRational& amount) {
  budget_.charge(3 * tableau_.column(var).size());
  variables_[var].value.addProduct(1, amount);
  for (const Occurrence use : tableau_.column(var)) {
    variables_[use.row].value.addProduct(tableau_.coefficient(use), amount);
    suspect(use.row);
  }
}

std::optional<DeltaRational> Simplex::room(Var var, Side side) const {
  std::optional<DeltaRational> least;
  const auto consider = [&](Var moved, const Rational& rate) {
    const DeltaRational* const bound = limit(moved, scaled(side, rate));
    if (bound == nullptr) return;
    DeltaRational distance = (*bound - value(moved)) / (side == kUpper ? rate : -rate);
    if (!least || distance < *least) least = std::move(distance);
  };
  budget_.charge(4 * tableau_.column(var).size());
  consider(var, 1);
  for (const Occurrence use : tableau_.column(var)) consider(use.row, tableau_.coefficient(use));
  return least;
}

void Simplex::setOriginalValues(const std::vector<DeltaRational>& values) {
  for (Var var = 0; var < size(); ++var) {
    if (isDormant(var)) continue;
    DeltaRational& own = variables_[var].value = isSlack(var) ? DeltaRational{} : values[var];
    for (const auto& [original, coefficient] : definitions_[var])
      own.addProduct(coefficient, values[original]);
    budget_.charge(1 + definitions_[var].size());
    assert(!violatedSide(var));
  }
}

void Simplex::wake(Var slack) {
  variables_[slack].value = computeValue(slack);
  variables_[slack].dormant = false;
  tableau_.addRow(slack, definitions_[slack]);
}

/// Left until now, since most bounds are taken back before any check.
void Simplex::applyNewBounds() {
  for (; applied_ < boundCount(); ++applied_) {
    const Var var = bounds_[applied_].var;
    if (isDormant(var)) wake(var);
    if (tableau_.isBasic(var)) {
      suspect(var);
    } else if (const auto side = violatedSide(var)) {
      shift(var, *limit(var, *side) - value(var));
    }
  }
}

/// Repairs one row at a time, by the pivot that touches the fewest rows. If that goes on for long, all
/// violations are reduced together. Bland's rule is the last resort, which always ends.
bool Simplex::makeFeasible() {
  applyNewBounds();
  for (std::size_t pivots = 0; !suspects_.empty() && budget_.work() < pauseAt_;) {
    if (pivots == patience_ && sumOfInfeasibilities_) {
      if (const auto feasible = minimizeInfeasibility(20 * patience_ + size())) return *feasible;
      ++pivots;
    }
    const Var basic = takeSuspect();
    const auto side = violatedSide(basic);
    if (!side || !tableau_.isBasic(basic)) continue;
    const auto position = chooseEntering(basic, *side, pivots > 5 * patience_ + size());
    if (!position) {
      explainRow(basic, *side);
      suspect(basic);
      return false;
    }
    const Tableau::Entry& entry = tableau_.row(basic)[*position];
    const Var entering = entry.var;
    retireIdleRows(entering);
    shift(entering, (*limit(basic, *side) - value(basic)) / entry.coefficient);
    pivot(basic, *position);
    ++pivots;
  }
  return true;
}

std::optional<std::uint32_t> Simplex::chooseEntering(Var basic, Side violated, bool bland) const {
  const auto row = tableau_.row(basic);
  budget_.charge(2 * row.size());
  std::optional<std::uint32_t> best;
  std::uint64_t leastCost = UINT64_MAX;
  for (std::uint32_t i = 0; i < row.size(); ++i) {
    const Var var = row[i].var;
    const std::uint64_t weight = tableau_.column(var).size() + (isFree(var) ? 0 : 1);
    const std::uint64_t cost = (bland ? 0 : weight << 32) | var;
    if (cost < leastCost && canMove(var, scaled(opposite(violated), row[i].coefficient))) {
      best = i;
      leastCost = cost;
    }
  }
  return best;
}

void Simplex::explainRow(Var basic, Side violated) {
  conflict_.assign(1, {boundOf(basic, violated), 1});
  for (const Tableau::Entry& entry : tableau_.row(basic)) {
    conflict_.push_back(
        {boundOf(entry.var, scaled(opposite(violated), entry.coefficient)), entry.coefficient.abs()});
  }
}

void Simplex::retireIdleRows(Var entering) {
  for (std::size_t i = tableau_.column(entering).size(); i-- > 0;) {
    const Var basic = tableau_.column(entering)[i].row;
    if (!isFree(basic) || !isSlack(basic)) continue;
    tableau_.removeRow(basic);
    variables_[basic].dormant = true;
  }
}

void Simplex::pivot(Var leaving, std::uint32_t position) {
  ++statistics_[Counter::Pivots];
  const Var entering = tableau_.row(leaving)[position].var;
  tableau_.pivot(leaving, position);
  suspect(entering);
}

}  // namespace tollens::internal::arith
