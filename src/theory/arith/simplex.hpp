// The simplex method of Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)". Its parts are
// in simplex.cpp, infeasibility.cpp, guidance.cpp and primal.cpp.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "base/environment.hpp"
#include "sat/literal.hpp"
#include "term/term.hpp"
#include "theory/arith/delta_rational.hpp"
#include "theory/arith/tableau.hpp"

namespace tollens::internal::arith {

class ApproximateSimplex;

using BoundId = std::uint32_t;  ///< Zero is no bound.

enum Side : std::uint8_t { kLower, kUpper };

inline Side opposite(Side side) { return side == kLower ? kUpper : kLower; }
/// The side of a variable that limits `coefficient * variable` on `side`.
inline Side scaled(Side side, const Rational& coefficient) {
  return coefficient.sign() > 0 ? side : opposite(side);
}
/// Whether `a` lies further out than `b` on that side.
inline bool beyond(Side side, const DeltaRational& a, const DeltaRational& b) {
  return side == kUpper ? a > b : a < b;
}

/// A literal; or else two terms that the e-graph has merged.
struct Cause {
  sat::Lit lit;
  Term left = {};
  Term right = {};
};

struct Bound {
  DeltaRational value;
  Var var = 0;
  Side side = kLower;
  BoundId previous = 0;
  Cause cause;
};

/// A bound with its Farkas coefficient, which is positive.
struct Premise {
  BoundId bound;
  Rational weight;
};

/// Variables are *original*, or *slacks* that are defined as sums of originals. The values always satisfy
/// the definitions. Backtracking takes back bounds, but neither values nor the basis.
///
/// A slack is *dormant* while it has no row and no value. It wakes when it gets a bound, and falls dormant
/// again if a pivot finds it basic and unbounded. So pivots pay only for the constraints in force.
class Simplex {
 public:
  explicit Simplex(Environment& environment);

  /// An original, if `definition` is empty.
  Var addVariable(bool integer, Sum definition = {});
  /// Removes the variables from `count` on, which must have no bounds. Only outside a Budget::Run.
  void truncate(Var count);

  Var size() const { return static_cast<Var>(variables_.size()); }
  bool isInteger(Var var) const { return variables_[var].integer; }
  bool isSlack(Var var) const { return !definitions_[var].empty(); }
  bool isDormant(Var var) const { return variables_[var].dormant; }
  const Sum& definition(Var var) const { return definitions_[var]; }
  const Tableau& tableau() const { return tableau_; }

  /// Of a variable that is not dormant.
  const DeltaRational& value(Var var) const { return variables_[var].value; }
  DeltaRational computeValue(Var var) const { return isDormant(var) ? evaluateDefinition(var) : value(var); }

  BoundId boundOf(Var var, Side side) const { return variables_[var].bounds[side]; }
  const Bound& bound(BoundId id) const { return bounds_[id]; }
  /// Null if there is none.
  const DeltaRational* limit(Var var, Side side) const {
    return boundOf(var, side) != 0 ? &bounds_[boundOf(var, side)].value : nullptr;
  }
  bool isFixed(Var var) const {
    return boundOf(var, kLower) != 0 && boundOf(var, kUpper) != 0 &&
           *limit(var, kLower) == *limit(var, kUpper);
  }
  bool isAt(Var var, Side side) const { return boundOf(var, side) != 0 && value(var) == *limit(var, side); }
  /// Whether `value` would be a tighter bound than the one in force.
  bool tightens(Var var, Side side, const DeltaRational& value) const {
    return boundOf(var, side) == 0 || beyond(side, *limit(var, side), value);
  }

  /// The bound must tighten. These two return false on a conflict.
  bool assertBound(Var var, Side side, DeltaRational value, Cause cause);
  bool makeFeasible();
  /// From that work on, `makeFeasible` leaves its violations to a later call, and returns true.
  void pauseAt(std::uint64_t work) { pauseAt_ = work; }
  /// Bounds whose weighted sum is absurd.
  const std::vector<Premise>& conflict() const { return conflict_; }

  /// Of a feasible simplex, which stays so. The slack must have no bound. If it can grow without end, gives
  /// the rate at which each variable then changes.
  std::optional<std::vector<Rational>> maximize(Var slack);

  BoundId boundCount() const { return static_cast<BoundId>(bounds_.size()); }
  void backtrack(BoundId count);

  /// Moves a non-basic variable, and the basic ones with it.
  void shift(Var var, const DeltaRational& amount);
  /// How far a non-basic variable can move towards `side` before any bound breaks; nothing if without end.
  std::optional<DeltaRational> room(Var var, Side side) const;
  /// By variable; those of slacks are ignored.
  void setOriginalValues(const std::vector<DeltaRational>& values);

 private:
  struct Variable {
    DeltaRational value;
    std::array<BoundId, 2> bounds{};
    bool integer = false;
    bool dormant = false;
    bool suspect = false;
  };

  /// The step after which a variable meets a bound.
  struct Breakpoint {
    DeltaRational step;
    Var var;
    Rational slopeLoss;  ///< Zero if the variable would become infeasible.
  };

  bool isFree(Var var) const { return boundOf(var, kLower) == 0 && boundOf(var, kUpper) == 0; }
  bool canMove(Var var, Side side) const {
    return boundOf(var, side) == 0 || value(var) != *limit(var, side);
  }
  std::optional<Side> violatedSide(Var var) const;
  DeltaRational evaluateDefinition(Var slack) const;
  void suspect(Var var);
  Var takeSuspect();
  void wake(Var slack);
  void applyNewBounds();
  std::optional<std::uint32_t> chooseEntering(Var basic, Side violated, bool bland) const;
  void explainRow(Var basic, Side violated);
  void retireIdleRows(Var entering);
  void pivot(Var leaving, std::uint32_t position);

  // infeasibility.cpp
  std::optional<bool> minimizeInfeasibility(std::size_t mostSteps);
  std::vector<Var> violatedVariables();
  Sum gradientOf(const std::vector<Var>& violated);
  void advance(Var entering, const Rational& slope);

  // guidance.cpp
  bool haveBigNumbers(std::span<const Var> rows) const;
  void followApproximation();
  void adoptBasis(const ApproximateSimplex& guide);

  // primal.cpp
  std::optional<std::uint32_t> steepestEdge(Var slack) const;
  std::optional<Breakpoint> firstBreakpoint(Var entering, Side direction) const;

  Budget& budget_;
  Statistics& statistics_;
  std::size_t patience_;
  std::uint64_t pauseAt_ = UINT64_MAX;
  bool sumOfInfeasibilities_;
  bool approximates_;
  Tableau tableau_;
  std::vector<Variable> variables_;
  std::vector<Sum> definitions_;
  std::vector<Bound> bounds_{1};
  BoundId applied_ = 1;        ///< The bounds before this one hold of every non-basic variable.
  std::vector<Var> suspects_;  ///< A heap with the least on top, which has every violated basic variable.
  std::vector<Premise> conflict_;
  std::vector<Rational> gradient_;
};

}  // namespace tollens::internal::arith
