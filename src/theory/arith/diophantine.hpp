// Linear equations over the integers, after Griggio, "A practical approach to satisfiability modulo linear
// integer arithmetic". Real variables are eliminated first.
#pragma once

#include <optional>
#include <vector>

#include "theory/arith/simplex.hpp"

namespace tollens::internal::arith {

/// `sum + constant`, as rewritten by the equations that `premises` state.
struct Expression {
  Sum sum;  ///< Sorted by variable.
  Rational constant;
  std::vector<BoundId> premises = {};  ///< Sorted.
};

/// The greatest rational of which every coefficient is a multiple.
Rational contentOf(const Sum& sum);

/// Keeps a parametric solution of the equations so far, over the originals and parameters of its own.
class Diophantine {
 public:
  Diophantine(const Simplex& simplex, Budget& budget)
      : simplex_(simplex), budget_(budget), ranks_(simplex.size()) {}

  /// Adds `equation = 0`. If the equations then have no integer solution, returns a consequence that shows
  /// it: one over the originals, with integer coefficients and a constant that is no integer.
  std::optional<Expression> add(Expression equation);

  /// Over the free variables of the solution.
  Expression reduce(Expression expression) const;
  Expression overOriginals(Expression expression) const;
  bool empty() const { return solved_.empty(); }
  bool isIntegral(const Sum& sum) const;

  bool isInteger(Var var) const { return var >= simplex_.size() || simplex_.isInteger(var); }

 private:
  void addMultiple(Expression& target, const Rational& factor, const Expression& source) const;
  void solveFor(const Summand& pivot, Expression equation);
  void introduceParameter(const Expression& equation, const Summand& smallest);

  const Simplex& simplex_;
  Budget& budget_;
  /// Each is zero, has its solved variable with coefficient -1, and has none that was solved before.
  std::vector<Expression> solved_;
  std::vector<std::uint32_t> ranks_;    ///< By variable: one more than its place in `solved_`, or zero.
  std::vector<std::uint32_t> origins_;  ///< By parameter: the place of the equation that introduced it.
};

}  // namespace tollens::internal::arith
