// Arithmetic terms as sums of multiples of unknowns.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

#include "term/term_store.hpp"

namespace tollens::internal {

struct Monomial {
  Term term;
  Rational coefficient = 1;
};

/// Whether a term is a sum, or a multiple of one term by a number. Any other term but a number is an
/// *unknown*: a symbol, an application, an `ite`, a quotient, a rounding or a nonlinear product.
bool isLinearOperation(const TermStore& store, Term term);

/// Whether a term is a product of unknowns. In normal form they are sorted, and none is a product.
inline bool isProduct(const TermStore& store, Term term) {
  return store.kind(term) == Kind::MULT && !isLinearOperation(store, term);
}
/// Of a product; any other term is its own only factor, for as long as the variable lives.
inline Terms factorsOf(const TermStore& store, const Term& term) {
  return isProduct(store, term) ? store.children(term) : Terms(&term, 1);
}
/// The other way round. The factors must be sorted, and there must be one.
inline Term productOf(TermStore& store, Terms factors) {
  return factors.size() == 1 ? factors[0] : store.make(Kind::MULT, factors);
}
/// Whether a term in normal form is an unknown whose meaning linear arithmetic cannot state.
bool isNonlinear(const TermStore& store, Term term);

/// Only for an append-only store, where a term's index exceeds those of its children.
struct LinearSum {
  std::vector<Monomial> monomials;  ///< Of unknowns in increasing order, and none is zero.
  Rational constant;

  /// Expands all linear operations below `parts`, each shared one once. Nothing if there are over `limit`
  /// operands.
  static std::optional<LinearSum> expand(const TermStore& store, std::vector<Monomial> parts,
                                         std::size_t limit);
  static LinearSum of(const TermStore& store, std::vector<Monomial> parts) {
    return *expand(store, std::move(parts), SIZE_MAX);
  }
  static LinearSum of(const TermStore& store, Term term) { return of(store, {{term, 1}}); }

  bool hasOnlyIntegerUnknowns(const TermStore& store) const;
  Rational coefficientOf(Term unknown) const;
  /// What one of its unknowns equals if the sum is zero.
  LinearSum solvedFor(Term unknown) const;
  void scale(const Rational& factor);
  /// Scales the coefficients to coprime integers, the first of them positive. Returns the factor.
  Rational makePrimitive();

  /// The normal form of the given sort: the constant unless it is zero, then the monomials.
  Term toTerm(TermStore& store, Sort sort) const;
  /// Without the constant; an integer if all unknowns are.
  Term unknownsToTerm(TermStore& store) const;
};

}  // namespace tollens::internal
