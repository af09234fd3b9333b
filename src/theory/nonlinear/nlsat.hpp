// A model-constructing search (Jovanović and de Moura, "Solving non-linear arithmetic"), with the unit
// propagation and conflict analysis of MCSAT. Its parts are in nlsat.cpp and nlsat_learning.cpp.
#pragma once

#include <map>

#include "sat/activity_order.hpp"
#include "theory/nonlinear/cylinders.hpp"
#include "theory/nonlinear/problem.hpp"

namespace tollens::internal::nonlinear {

/// A level starts with a decided literal, or with a value for the next variable in a fixed order.
///
/// An atom is assigned by the Boolean search only before its highest variable has a value, and then
/// constrains that value. Afterwards it is *evaluated*, at that variable's level, but only if a clause needs
/// it: an atom that stays open has all its clauses satisfied.
class Nlsat {
 public:
  /// The attempt chooses the order of the variables, and whether their values come before Boolean decisions.
  Nlsat(const Problem& problem, std::uint64_t attempt, Budget& budget, Statistics& statistics);

  /// Whether there is a model; nothing if it paused, to go on at the next call.
  std::optional<bool> solve(std::uint64_t workLimit);
  // These two take the problem's numbers.
  const RealAlgebraic& valueOf(Variable x) const { return cylinders_.valueOf(positions_[x]); }
  bool isTrue(sat::Lit lit) const { return value(images_[lit.var()] ^ lit.negated()) == sat::Truth::True; }

 private:
  using Lit = sat::Lit;
  using Clause = std::vector<Lit>;
  using ClauseId = std::uint32_t;
  static constexpr ClauseId kNoClause = UINT32_MAX;

  struct Atom {
    std::optional<Constraint> constraint;  ///< It allows one sign. Nothing for a Boolean variable.
    sat::Truth truth = sat::Truth::Unset;
    std::uint32_t level = 0;
    ClauseId reason = kNoClause;
    bool phase = false;
    bool isSeen = false;
    bool isListed = false;  ///< In its stage.
  };

  /// What belongs to one variable.
  struct Stage {
    bool isInteger = false;
    std::uint32_t level = 0;
    std::vector<sat::Var> atoms;
    std::vector<ClauseId> clauses;  ///< With any of those.
    std::vector<sat::Var> late;     ///< Evaluated after its level was left, and so not on the trail.
  };

  // nlsat.cpp
  sat::Truth value(Lit lit) const {
    return static_cast<sat::Truth>(static_cast<int>(atoms_[lit.var()].truth) * (lit.negated() ? -1 : 1));
  }
  std::uint32_t level() const { return levelStarts_.size(); }
  Constraint constraintOf(Lit lit) const {
    return lit.negated() ? ~*atoms_[lit.var()].constraint : *atoms_[lit.var()].constraint;
  }
  Variable stageOf(sat::Var var) const { return cylinders_.topOf(atoms_[var].constraint->polynomial); }
  Lit addAtom(const std::optional<Constraint>& constraint);
  Lit literalOf(const Constraint& constraint);
  void addInput(Clause clause);
  void relateSigns();
  void assign(Lit lit, ClauseId reason);
  void decide(Lit lit);
  void backtrack(std::uint32_t target);
  ClauseId propagate();
  bool decideBoolean();
  void advance();
  void evaluateAtoms(Variable x);
  void branch(Variable x, const Rational& floor);

  // nlsat_learning.cpp
  ClauseId addClause(Clause clause);
  void connect(ClauseId id);
  Clause explain(std::span<const Region* const> covering);
  void resolve(const Clause& conflict, ClauseId id);
  Clause analyze(const Clause& conflict, std::size_t& atTop);
  void restart();

  Budget& budget_;
  Statistics& statistics_;
  algebra::Allowance allowance_;
  std::vector<Variable> positions_;
  Cylinders cylinders_;
  bool valuesFirst_;
  std::vector<Lit> images_;  ///< Of the problem's atoms.

  std::vector<Atom> atoms_;
  std::map<std::tuple<PolynomialId, std::uint32_t, Signs>, Lit> literals_;
  std::vector<Stage> stages_;
  std::vector<Clause> clauses_;
  std::vector<std::uint64_t> lastUses_;  ///< By clause, in conflicts.
  std::size_t inputs_ = 0;               ///< The clauses before the learned ones.
  std::vector<std::vector<ClauseId>> watches_;
  sat::ActivityOrder order_;

  std::vector<Lit> trail_;
  std::vector<std::size_t> levelStarts_;
  std::size_t propagated_ = 0;
  Variable next_ = 0;  ///< The first without a value.
  bool isRefuted_ = false;
  std::uint64_t conflicts_ = 0;
  std::uint64_t nextRestart_ = 0;
  std::size_t mostLearned_ = 0;
  std::vector<Region> regions_;
};

}  // namespace tollens::internal::nonlinear
