// What one final check sees: the linear model, in which each nonlinear term is an unknown, and the
// comparisons on which the truth of the assertions rests.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <unordered_map>

#include "algebra/signs.hpp"
#include "theory/arith/linear_theory.hpp"

namespace tollens::internal::nonlinear {

using algebra::Signs;

struct Comparison {
  LinearSum sum;
  Signs signs;
};

/// A product as that of two unknowns or products, which linear arithmetic need not know yet.
struct Split {
  Term product;
  Term left;
  Term right;
};

class Abstraction {
 public:
  /// A product, and what it is a multiple of another term by.
  struct Multiple {
    Term product;
    Term cofactor;
  };

  /// `support` has the true literals that matter. `introduced` has the terms that lemmas brought in.
  Abstraction(TheoryContext& context, const EGraph& egraph, const arith::LinearTheory& linear, Lits support,
              Terms introduced);

  bool knows(Term unknown) const { return linear_.contains(unknown); }
  /// For a product that it does not know, that of the factors' values.
  const Rational& valueOf(Term unknown);
  Rational valueOf(const LinearSum& sum);
  /// The product of the factors' values; any other unknown has its own.
  Rational trueValueOf(Term unknown);
  Rational trueValueOf(const LinearSum& sum);
  /// Of two unknowns or products.
  Term times(Term a, Term b);
  /// A product without one of its factors.
  Term without(Term product, Term factor);

  Split splitOf(Term product);
  bool isWrong(const Split& split) {
    return valueOf(split.product) != valueOf(split.left) * valueOf(split.right);
  }
  // These two are computed on first use.
  const std::vector<Split>& splits();
  /// Among the products below, with cofactors that it knows.
  std::span<const Multiple> multiplesOf(Term unknown);

  TermStore& store;
  Budget& budget;
  /// Equations are merged, and include those between the shared terms of a class.
  std::vector<Comparison> comparisons;
  // The nonlinear terms in and below the comparisons, and those that were introduced.
  std::vector<Term> products;
  std::vector<Term> functions;  ///< All others.

 private:
  void addBounds(Lits support);
  void addClasses(const EGraph& egraph);
  void collect(Term root);

  const arith::LinearTheory& linear_;
  TermSet collected_;
  std::unordered_map<Term, Rational, boost::hash<Term>> values_;  ///< References to these stay valid.
  std::vector<Split> splits_;
  boost::unordered_flat_map<Term, std::vector<Multiple>> multiples_;
};

}  // namespace tollens::internal::nonlinear
