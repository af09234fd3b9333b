// From formulas to clauses (Tseitin), and from atoms and terms to their theories.
#pragma once

#include <vector>

#include "egraph/egraph.hpp"
#include "engine/justifier.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {

/// Gates are defined in both directions, since a formula under a function has no polarity.
class Clausifier {
 public:
  Clausifier(TheoryContext& context, Rewriter& rewriter, EGraph& egraph, Justifier* justifier);

  /// Adds clauses for `guard => formula`, or for `formula` alone. It must be in normal form.
  void assertFormula(Term formula, Lit guard, Inference origin);
  /// A literal that is equivalent to a formula in normal form.
  Lit literalOf(Term formula);

  /// Null for a purely Boolean variable.
  Theory* ownerOf(sat::Var var) const { return owners_[var]; }
  /// All formulas that have a literal, and all other terms that a theory has.
  Terms encoded() const { return literals_.keys(); }
  Lit knownLiteral(Term formula) const { return literals_[formula]; }

  void pushScope() { scopes_.push_back({literals_.size(), owners_.size()}); }
  void popScope();

 private:
  /// A formula that defines something just encoded. It waits, so that encoding needs no recursion.
  struct Obligation {
    Term formula;
    Lit guard;
    Inference origin;
  };

  struct Scope {
    std::size_t literals;
    std::size_t variables;
  };

  void assertNow(const Obligation& obligation);
  void discharge();
  Lit encode(Term root);
  Lit encodeFormula(Term formula);
  void encodeTerm(Term term);
  Lit encodeAtom(Term atom);
  Lit equalityOf(Term a, Term b);
  void encodeArguments(Term application);
  Lit defineJunction(Term junction);
  Lit defineChoice(Lit condition, Lit ifTrue, Lit ifFalse);
  Lit encodeDistinct(Term distinct);
  Term pairwiseDifferent(Terms terms);
  Term positionsDiffer(Term distinct);
  Term someRepeat(Term distinct);

  Lit addVariable(Theory* owner);
  /// The clause `not guard or literals`.
  void emit(Lit guard, Lits literals, Inference origin);
  void emit(Lit guard, std::initializer_list<Lit> literals, Inference origin) {
    emit(guard, Lits(literals), origin);
  }

  TermStore& store_;
  sat::Core& core_;
  Budget& budget_;
  Rewriter& rewriter_;
  EGraph& egraph_;
  Justifier* justifier_;
  Lit true_;
  TermMap<Lit> literals_;  ///< `true_` for a term that is no formula.
  std::vector<Theory*> owners_;
  std::vector<Obligation> obligations_;
  std::vector<Scope> scopes_;
  std::vector<Lit> operands_;
  std::vector<Lit> clause_;
};

}  // namespace tollens::internal
