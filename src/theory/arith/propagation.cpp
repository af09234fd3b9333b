// Atoms that bounds imply: on the same variable always, and through the rows of the tableau if asked.
#include "theory/arith/linear_theory.hpp"

namespace tollens::internal::arith {

namespace {

/// A longer row seldom implies anything, and its explanation is poor.
constexpr std::size_t kLongestRow = 30;

}  // namespace

std::span<const LinearTheory::AtomId> LinearTheory::ladderOf(Var var) {
  Ladder& ladder = ladders_[var];
  if (ladder.sorted < ladder.atoms.size()) {
    const auto lower = [&](AtomId a, AtomId b) { return atoms_[a].threshold < atoms_[b].threshold; };
    const auto middle = ladder.atoms.begin() + static_cast<std::ptrdiff_t>(ladder.sorted);
    std::sort(middle, ladder.atoms.end(), lower);
    std::inplace_merge(ladder.atoms.begin(), middle, ladder.atoms.end(), lower);
    ladder.sorted = ladder.atoms.size();
  }
  return ladder.atoms;
}

/// The lower bound that a false atom gives.
DeltaRational LinearTheory::successor(const Atom& atom) const {
  if (simplex_.isInteger(atom.var)) return {atom.threshold.real + 1};
  return {atom.threshold.real, atom.threshold.delta + 1};
}

/// An atom that has the other value is in the queue, and will find the conflict itself.
void LinearTheory::imply(Atom& atom, bool holds, Reason reason) {
  if (core_.value(atom.lit) != Truth::Unset) return;
  atom.reason = reason;
  core_.imply(atom.lit ^ !holds);
}

LinearTheory::Reason LinearTheory::reasonFrom(BoundId id) {
  premises_.push_back({id, 1});
  return {static_cast<std::uint32_t>(premises_.size() - 1), static_cast<std::uint32_t>(premises_.size())};
}

/// The atoms between the new bound and the one that it replaces.
void LinearTheory::propagateAlongLadder(BoundId id) {
  const Bound& bound = simplex_.bound(id);
  if (bound.cause.lit && ladders_[bound.var].atoms.size() == 1) return;
  const auto ladder = ladderOf(bound.var);
  const auto rungOf = [&](BoundId limit) {
    const auto isBelow = [&](AtomId atom) { return atoms_[atom].threshold < simplex_.bound(limit).value; };
    return std::ranges::partition_point(ladder, isBelow);
  };
  const bool isUpper = bound.side == kUpper;
  const auto old = bound.previous != 0 ? rungOf(bound.previous) : isUpper ? ladder.end() : ladder.begin();
  const auto rungs = isUpper ? std::span(rungOf(id), old) : std::span(old, rungOf(id));
  const Reason reason = reasonFrom(id);
  budget_.charge(4 + rungs.size());
  for (const AtomId atom : rungs) imply(atoms_[atom], isUpper, reason);
}

void LinearTheory::propagateNewAtom(Atom& atom) {
  if (!simplex_.tightens(atom.var, kUpper, atom.threshold)) {
    imply(atom, true, reasonFrom(simplex_.boundOf(atom.var, kUpper)));
  } else if (!simplex_.tightens(atom.var, kLower, successor(atom))) {
    imply(atom, false, reasonFrom(simplex_.boundOf(atom.var, kLower)));
  }
}

/// The short rows that have a variable with a new bound.
bool LinearTheory::propagateRows() {
  const Tableau& tableau = simplex_.tableau();
  const auto touch = [&](Var basic) {
    if (tableau.row(basic).size() <= kLongestRow) touchedRows_.push_back(basic);
  };
  touchedRows_.clear();
  for (; rowsPropagatedTo_ < simplex_.boundCount(); ++rowsPropagatedTo_) {
    const Var var = simplex_.bound(rowsPropagatedTo_).var;
    if (tableau.isBasic(var)) touch(var);
    budget_.charge(tableau.column(var).size());
    for (const Occurrence use : tableau.column(var)) touch(use.row);
  }
  std::ranges::sort(touchedRows_);
  touchedRows_.erase(std::unique(touchedRows_.begin(), touchedRows_.end()), touchedRows_.end());
  return std::ranges::all_of(
      touchedRows_, [&](Var basic) { return propagateRow(basic, kLower) && propagateRow(basic, kUpper); });
}

/// The row says that its entries, minus the basic variable, sum to zero. With all summands but one at their
/// extremes on `side`, the remaining one is at its extreme on the other side.
bool LinearTheory::propagateRow(Var basic, Side side) {
  const auto row = simplex_.tableau().row(basic);
  const Tableau::Entry own{-1, basic, 0};
  const auto entryAt = [&](std::size_t i) -> const Tableau::Entry& { return i < row.size() ? row[i] : own; };
  const auto extremeOf = [&](const Tableau::Entry& entry) {
    return simplex_.limit(entry.var, scaled(side, entry.coefficient));
  };
  const auto hasOpenAtom = [&](const Tableau::Entry& entry) {
    const std::vector<AtomId>& atoms = ladders_[entry.var].atoms;
    return atoms.size() > 4 ? !simplex_.isFixed(entry.var) : std::ranges::any_of(atoms, [&](AtomId id) {
      return core_.value(atoms_[id].lit) == Truth::Unset;
    });
  };
  const Tableau::Entry* unbounded = nullptr;
  for (std::size_t i = 0; i <= row.size(); ++i) {
    budget_.charge(1);
    if (extremeOf(entryAt(i)) != nullptr) continue;
    if (unbounded != nullptr) return true;
    unbounded = &entryAt(i);
  }
  std::optional<DeltaRational> total;
  for (std::size_t i = 0; i <= row.size(); ++i) {
    const Tableau::Entry& target = entryAt(i);
    if ((unbounded != nullptr && unbounded != &target) || !hasOpenAtom(target)) continue;
    if (!total) {
      total.emplace();
      for (std::size_t j = 0; j <= row.size(); ++j) {
        if (&entryAt(j) != unbounded) total->addProduct(entryAt(j).coefficient, *extremeOf(entryAt(j)));
      }
    }
    DeltaRational limit = *total / -target.coefficient;
    if (unbounded == nullptr) limit.addProduct(1, *extremeOf(target));
    budget_.charge(8);
    if (!implyFromRow(basic, side, target.var, target.coefficient, limit)) return false;
  }
  return true;
}

/// Asserts the strongest atom that `limit` implies, if it is open. The new bound is on the side of the
/// target that this pass over the row does not read.
bool LinearTheory::implyFromRow(Var basic, Side side, Var target, const Rational& coefficient,
                                const DeltaRational& limit) {
  const Side implied = opposite(scaled(side, coefficient));
  if (!simplex_.tightens(target, implied, limit)) return true;
  const DeltaRational rounded =
      !simplex_.isInteger(target) ? limit : DeltaRational{implied == kUpper ? limit.floor() : limit.ceil()};
  const auto ladder = ladderOf(target);
  const auto rung =
      std::ranges::partition_point(ladder, [&](AtomId id) { return atoms_[id].threshold < rounded; });
  if (rung == (implied == kUpper ? ladder.end() : ladder.begin())) return true;
  Atom& atom = atoms_[implied == kUpper ? *rung : *std::prev(rung)];
  if (core_.value(atom.lit) != Truth::Unset) return true;

  Reason reason{static_cast<std::uint32_t>(premises_.size())};
  const auto addPremise = [&](Var var, const Rational& its) {
    if (var == target) return;
    premises_.push_back({simplex_.boundOf(var, scaled(side, its)),
                         core_.witness() != nullptr ? (its / coefficient).abs() : 0});
  };
  addPremise(basic, -1);
  for (const Tableau::Entry& entry : simplex_.tableau().row(basic)) addPremise(entry.var, entry.coefficient);
  reason.end = premises_.size();
  imply(atom, implied == kUpper, reason);
  return assign(atom.lit ^ (implied == kLower));
}

}  // namespace tollens::internal::arith
