// Atoms, propagation and decisions.
#include "theory/nonlinear/nlsat.hpp"

#include <algorithm>
#include <bit>

namespace tollens::internal::nonlinear {

using sat::Lit;
using sat::Truth;

Nlsat::Nlsat(const Problem& problem, std::uint64_t attempt, Budget& budget, Statistics& statistics)
    : budget_(budget),
      statistics_(statistics),
      allowance_(budget),
      positions_(orderVariables(problem, problem.atoms, attempt)),
      cylinders_(std::vector<RealAlgebraic>(positions_.size()), allowance_, statistics),
      valuesFirst_(attempt % 2 == 1),
      stages_(positions_.size()) {
  for (Variable x = 0; x < positions_.size(); ++x) stages_[positions_[x]].isInteger = problem.isInteger[x];
  for (const PolynomialAtom& atom : problem.atoms) {
    budget.spend(50 + 30 * atom.polynomial.words());
    images_.push_back(atom.isBoolean() ? addAtom({})
                                       : literalOf(cylinders_.constraintOn(
                                             atom.polynomial.renamed(positions_), atom.signs)));
  }
  for (Clause clause : problem.clauses) {
    for (Lit& lit : clause) lit = images_[lit.var()] ^ lit.negated();
    addInput(std::move(clause));
  }
  Cylinders::Projection equations;
  for (const Lit lit : trail_) {
    if (atoms_[lit.var()].constraint && constraintOf(lit).signs == algebra::kZero)
      equations.push_back(constraintOf(lit).polynomial);
  }
  cylinders_.setEquations(std::move(equations));
  relateSigns();
  inputs_ = clauses_.size();
}

Lit Nlsat::addAtom(const std::optional<Constraint>& constraint) {
  atoms_.push_back({constraint});
  watches_.resize(2 * atoms_.size());
  order_.addVariable(0);
  return Lit::of(atoms_.size() - 1);
}

Lit Nlsat::literalOf(const Constraint& constraint) {
  if (!std::has_single_bit(unsigned{constraint.signs})) return ~literalOf(~constraint);
  Lit& lit = literals_[{constraint.polynomial, constraint.root, constraint.signs}];
  if (!lit) lit = addAtom(constraint);
  return lit;
}

void Nlsat::addInput(Clause clause) {
  budget_.spend(30 + 10 * clause.size());
  std::ranges::sort(clause);
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  if (std::ranges::adjacent_find(clause, {}, &Lit::var) != clause.end()) return;
  if (clause.size() > 1 || value(clause[0]) == Truth::Unset) {
    const ClauseId id = addClause(std::move(clause));
    if (clauses_[id].size() == 1) assign(clauses_[id][0], id);
  } else {
    isRefuted_ |= value(clause[0]) == Truth::False;
  }
}

/// A polynomial has exactly one sign.
void Nlsat::relateSigns() {
  for (auto first = literals_.begin(); first != literals_.end();) {
    Clause signs;
    for (const PolynomialId id = std::get<0>(first->first);
         first != literals_.end() && std::get<0>(first->first) == id; ++first) {
      for (const Lit other : signs) addInput({~other, ~first->second});
      signs.push_back(first->second);
    }
    if (signs.size() == 3) addInput(std::move(signs));
  }
}

void Nlsat::assign(Lit lit, ClauseId reason) {
  Atom& atom = atoms_[lit.var()];
  atom.truth = lit.negated() ? Truth::False : Truth::True;
  atom.level = level();
  atom.reason = reason;
  trail_.push_back(lit);
}

void Nlsat::decide(Lit lit) {
  ++statistics_[Counter::Decisions];
  levelStarts_.push_back(trail_.size());
  assign(lit, kNoClause);
}

void Nlsat::backtrack(std::uint32_t target) {
  if (level() <= target) return;
  for (; next_ > 0 && stages_[next_ - 1].level > target; --next_) {
    for (const sat::Var var : std::exchange(stages_[next_ - 1].late, {})) atoms_[var].truth = Truth::Unset;
  }
  budget_.charge(2 * (trail_.size() - levelStarts_[target]));
  for (; trail_.size() > levelStarts_[target]; trail_.pop_back()) {
    Atom& atom = atoms_[trail_.back().var()];
    atom.phase = std::exchange(atom.truth, Truth::Unset) == Truth::True;
    if (!atom.constraint) order_.insert(trail_.back().var());
  }
  levelStarts_.resize(target);
  propagated_ = std::min(propagated_, trail_.size());
}

/// Returns a false clause, if there is one.
Nlsat::ClauseId Nlsat::propagate() {
  for (; propagated_ < trail_.size(); ++propagated_) {
    const Lit falsified = ~trail_[propagated_];
    std::vector<ClauseId>& watchers = watches_[falsified.code];
    budget_.charge(2 + 3 * watchers.size());
    for (std::size_t i = 0; i < watchers.size();) {
      Clause& clause = clauses_[watchers[i]];
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      const auto other = value(clause[0]) == Truth::True
                             ? clause.end()
                             : std::find_if(clause.begin() + 2, clause.end(),
                                            [&](Lit lit) { return value(lit) != Truth::False; });
      if (other != clause.end()) {
        std::swap(clause[1], *other);
        watches_[clause[1].code].push_back(std::exchange(watchers[i], watchers.back()));
        watchers.pop_back();
        continue;
      }
      if (value(clause[0]) == Truth::False) return watchers[i];
      if (value(clause[0]) == Truth::Unset) assign(clause[0], watchers[i]);
      ++i;
    }
  }
  return kNoClause;
}

std::optional<bool> Nlsat::solve(std::uint64_t workLimit) {
  allowance_.renew(workLimit);
  try {
    while (!isRefuted_) {
      allowance_.spend(10);
      if (const ClauseId conflict = propagate(); conflict != kNoClause) {
        resolve(clauses_[conflict], conflict);
      } else if (conflicts_ >= nextRestart_) {
        restart();
      } else if (const bool hasValues = next_ == stages_.size();
                 (valuesFirst_ && !hasValues) || !decideBoolean()) {
        if (hasValues) return true;
        advance();
      }
    }
    return false;
  } catch (const algebra::Postponed&) {
    backtrack(0);
    return std::nullopt;
  }
}

bool Nlsat::decideBoolean() {
  for (; !order_.empty(); order_.pop()) {
    const Atom& atom = atoms_[order_.top()];
    if (atom.constraint || atom.truth != Truth::Unset) continue;
    decide(Lit::of(order_.top(), !atom.phase));
    return true;
  }
  return false;
}

/// Gives the next variable a value, if possible the one that it had before.
void Nlsat::advance() {
  const Variable x = next_;
  Stage& stage = stages_[x];
  Clause constraints;
  allowance_.spend(20 + stage.atoms.size());
  for (const sat::Var var : stage.atoms) {
    if (atoms_[var].truth != Truth::Unset)
      constraints.push_back(Lit::of(var, atoms_[var].truth == Truth::False));
  }
  const auto holds = [&](Lit lit) { return cylinders_.holds(constraintOf(lit)); };
  if (!cylinders_.valueOf(x).isRational() || !std::ranges::all_of(constraints, holds)) {
    regions_.clear();
    for (const Lit lit : constraints) cylinders_.exclude(constraintOf(lit), lit.code, regions_);
    const Survey survey(regions_);
    if (survey.isCovered()) return resolve(explain(survey.covering()), kNoClause);
    const RealAlgebraic chosen = survey.choose(cylinders_.valueOf(x), stage.isInteger);
    if (stage.isInteger && !chosen.isInteger()) return branch(x, chosen.floor());
    cylinders_.assign(x, chosen, regions_);
  }
  levelStarts_.push_back(trail_.size());
  stage.level = level();
  ++next_;
  evaluateAtoms(x);
}

void Nlsat::evaluateAtoms(Variable x) {
  const auto isTrue = [&](Lit lit) { return value(lit) == Truth::True; };
  for (const ClauseId id : stages_[x].clauses) {
    const Clause& clause = clauses_[id];
    budget_.charge(3 + clause.size() / 2);
    if (std::ranges::any_of(clause, isTrue)) continue;
    for (const Lit lit : clause) {
      if (value(lit) != Truth::Unset || !atoms_[lit.var()].constraint || stageOf(lit.var()) != x) continue;
      assign(lit ^ !cylinders_.holds(constraintOf(lit)), kNoClause);
      if (isTrue(lit)) break;
    }
  }
}

/// Between two integers there is none.
void Nlsat::branch(Variable x, const Rational& floor) {
  ++statistics_[Inference::Branch];
  Clause clause{
      literalOf(cylinders_.constraintOn(Polynomial::of(x) - Polynomial(floor), algebra::kNonPositive)),
      literalOf(cylinders_.constraintOn(Polynomial::of(x) - Polynomial(floor + 1), algebra::kNonNegative))};
  if (floor < 0) std::swap(clause[0], clause[1]);
  if (value(clause[0]) == Truth::False) std::swap(clause[0], clause[1]);
  if (value(clause[0]) == Truth::False) return resolve(clause, kNoClause);
  const ClauseId id = addClause(clause);
  value(clause[1]) == Truth::False ? assign(clause[0], id) : decide(clause[0]);
}

}  // namespace tollens::internal::nonlinear
