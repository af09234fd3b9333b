// Pure problems over polynomials, apart from terms.
#pragma once

#include "algebra/polynomial.hpp"
#include "algebra/signs.hpp"
#include "base/budget.hpp"
#include "rewrite/linear_sum.hpp"
#include "sat/literal.hpp"
#include "term/term_map.hpp"

namespace tollens::internal::nonlinear {

using algebra::Polynomial;
using algebra::Signs;
using algebra::Variable;

/// A Boolean variable if it allows no sign. The polynomial of any other is not constant.
struct PolynomialAtom {
  Polynomial polynomial;
  Signs signs = algebra::kNoSign;

  bool isBoolean() const { return signs == algebra::kNoSign; }
};

struct Problem {
  std::vector<PolynomialAtom> atoms;  ///< By the variable of a literal.
  std::vector<std::vector<sat::Lit>> clauses;
  std::vector<bool> isInteger;       ///< By variable.
  TermMap<std::uint32_t> variables;  ///< Of the unknowns, counted from one.
  TermMap<sat::Lit> booleans;

  /// Of a sum in normal form. Each factor of a product is a variable.
  Polynomial read(const TermStore& store, const LinearSum& sum);
  Terms unknowns() const { return variables.keys(); }
  sat::Lit addAtom(PolynomialAtom atom);
};

/// Of formulas in normal form whose atoms are comparisons and Boolean leaves, without `distinct`.
Problem problemOf(TermStore& store, Terms formulas, Budget& budget);

/// The position of each variable, for these atoms in place of the problem's. The first attempt follows
/// Brown's heuristic, and the later ones differ from it ever more.
std::vector<Variable> orderVariables(const Problem& problem, std::span<const PolynomialAtom> atoms,
                                     std::uint64_t attempt);

}  // namespace tollens::internal::nonlinear
