// The simplex method in floating point. It only suggests a basis, which the exact one then adopts.
#pragma once

#include <optional>

#include "theory/arith/approximation.hpp"
#include "theory/arith/tableau.hpp"

namespace tollens::internal::arith {

/// Minimises the sum of infeasibilities, with steepest edges and long steps.
class ApproximateSimplex {
 public:
  enum class Place : std::uint8_t { Unmoved, AtLower, AtUpper };

  ApproximateSimplex(Var size, Budget& budget);

  /// An absent bound is an infinity.
  void setVariable(Var var, double value, double lower, double upper);
  void addRow(Var basic, std::span<const Tableau::Entry> row);

  /// Whether it has reached a least sum, which may be positive, within so many steps.
  bool run(std::size_t mostSteps);
  bool isBasic(Var var) const { return tableau_.isBasic(var); }
  /// Of a variable that is not basic.
  Place placeOf(Var var) const { return variables_[var].place; }

 private:
  struct Variable {
    double value = 0;
    double lower = 0;
    double upper = 0;
    Place place = Place::Unmoved;
  };
  struct Breakpoint {
    double step;
    double rate;  ///< At which its variable moves; never negative.
    Var var;
    Place place;
  };

  /// -1 below its bounds, 1 above them, and else 0.
  int violationOf(Var var) const;
  void computeGradient();
  std::optional<Var> steepestEdge() const;
  std::vector<Breakpoint> breakpointsOf(Var entering, double direction) const;
  bool advance(Var entering);

  Budget& budget_;
  BasicTableau<Approximation> tableau_;
  std::vector<Variable> variables_;
  std::vector<double> gradient_;  ///< How fast raising each non-basic variable reduces the sum.
};

}  // namespace tollens::internal::arith
