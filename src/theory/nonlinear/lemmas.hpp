// The two forms of nonlinear lemmas, each with its proof: the sign of a sum of products, and an axiom.
#pragma once

#include "algebra/signs.hpp"
#include "egraph/theory.hpp"
#include "rewrite/rewriter.hpp"
#include "term/expression.hpp"

namespace tollens::internal::nonlinear {

using algebra::Signs;

/// Any numeric term, and what is assumed of its sign.
struct Factor {
  Term term;
  Signs signs;
};
using Product = std::vector<Factor>;

/// Sends each lemma once in its scope. The methods that send return whether it was new.
class Lemmas {
 public:
  Lemmas(TheoryContext& context, Rewriter& rewriter)
      : context_(context), store_(context.store), rewriter_(rewriter) {}

  Expression expression(Term term) const { return {store_, term}; }
  Term normalFormOf(Term term) { return rewriter_.rewrite(term); }
  /// That a term has one of these signs, as the kernel reads it.
  Term hasSign(Term term, Signs signs) const;

  /// If the factors have their signs, so has the sum. The products must agree on which side of zero they are.
  bool sendSum(Inference inference, const std::vector<Product>& products);
  bool sendProduct(Inference inference, Product factors) { return sendSum(inference, {std::move(factors)}); }
  /// For factors with one sign each, whose product the model gives another. It assumes no more than it must.
  bool correctSign(Inference inference, Product factors, int wrongSign);
  /// Unless `isIdle` says so of its normal form.
  bool sendAxiom(Inference inference, const char* name, std::initializer_list<Expression::Operand> arguments,
                 const std::function<bool(Term)>& isIdle = {});
  /// That not all the factors have their signs. It is a hole in a proof.
  void sendConflict(const Product& comparisons);
  /// The normal form of a formula, which is to get a literal.
  Term request(Term formula);

  /// Those that wait for the search.
  std::size_t pending() const { return context_.lemmas.size(); }
  /// The nonlinear terms that linear arithmetic did not know before a lemma had them.
  Terms introduced() const { return introduced_.keys(); }
  void noteIntroduced(const Theory& linear);

  void pushScope() { scopes_.emplace_back(sent_.size(), introduced_.size()); }
  void popScope();

 private:
  void addDenials(const Product& factors, std::vector<Term>& disjuncts) const;
  bool sendSide(Inference inference, const std::vector<Product>& products, Signs side);
  bool isNew(Term normal) { return normal != kTrue && sent_.insert(normal); }

  TheoryContext& context_;
  TermStore& store_;
  Rewriter& rewriter_;
  TermSet sent_;
  TermSet introduced_;
  std::vector<std::pair<std::size_t, std::size_t>> scopes_;
};

}  // namespace tollens::internal::nonlinear
