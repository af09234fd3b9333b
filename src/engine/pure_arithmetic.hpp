// A problem as formulas over polynomials alone.
#pragma once

#include <functional>
#include <optional>

#include "eval/model.hpp"
#include "rewrite/rewriter.hpp"
#include "theory/nonlinear/problem.hpp"

namespace tollens::internal {

/// A *leaf* is a symbol, an application, or any other term that is neither a polynomial nor an `ite`. More
/// formulas define the quotients and roots among the leaves, and make the applications congruent (Ackermann).
class PureArithmetic {
 public:
  /// Of formulas in normal form.
  PureArithmetic(TermStore& store, Rewriter& rewriter, Environment& environment, Terms formulas);

  /// If not, nothing else may be asked.
  bool isPure() const { return isPure_; }
  bool hasIntegers() const;
  TermStore& store() const { return store_; }
  /// In normal form, and without `distinct`.
  Terms formulas() const { return formulas_; }
  const nonlinear::Problem& clauses();

  /// `valueOf` gives the value of a leaf, or null if any will do.
  void buildModel(Model& model, const std::function<Term(Term)>& valueOf) const;

 private:
  Term survey(Term formula);
  Term imageOf(Term term);
  void addLeaf(Term leaf);
  void require(Term formula) { open_.push_back(rewriter_.rewrite(formula)); }

  TermStore& store_;
  Rewriter& rewriter_;
  Environment& environment_;
  bool isPure_ = true;
  std::vector<Term> open_;
  std::vector<Term> formulas_;
  TermMap<Term> images_;
  std::vector<Term> symbols_;
  std::vector<Term> applications_;
  std::size_t pairs_ = 0;
  std::optional<nonlinear::Problem> clauses_;
};

}  // namespace tollens::internal
