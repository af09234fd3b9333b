// From formulas to clauses (Tseitin), and from atoms and terms to their theories.
#pragma once

#include <vector>

#include "egraph/egraph.hpp"
#include "engine/justifier.hpp"
#include "rewrite/rewriter.hpp"

namespace tollens::internal {

class RealConversions;
namespace nonlinear {
class NonlinearTheory;
}

/// Those beside the e-graph; null for one that the search was built without.
struct Theories {
  Theory* arithmetic = nullptr;
  nonlinear::NonlinearTheory* nonlinear = nullptr;
  Theory* words = nullptr;
  RealConversions* conversions = nullptr;
  bool hasStructures = false;
  bool hasStrings = false;
};

/// Gates are defined in both directions, since a formula under a function has no polarity.
class Clausifier {
 public:
  Clausifier(TheoryContext& context, Rewriter& rewriter, EGraph& egraph, const Theories& theories,
             Justifier* justifier);

  /// Adds clauses for a fact in normal form.
  void assertFact(Fact fact, Inference origin);
  /// A literal that is equivalent to a formula in normal form.
  Lit literalOf(Term formula);

  /// Adds the clause `premises => formula`, for the normal form of a lemma's formula.
  void assertImplied(const Lemma& lemma, Term formula);
  /// The same with the formula's disjuncts, for the justifier too.
  void assertClause(Lemma lemma, Term formula);
  /// Makes the equality of two shared terms an atom of the e-graph, and ties it to their order or their bits.
  void addInterfaceEquality(Term a, Term b, bool prefersTrue = true);
  /// From now on, equalities between plain numeric terms go to the e-graph.
  void expectFunctions() { usesFunctions_ = true; }

  /// Whether there ever was an array or a datatype.
  bool hasStructures() const { return hasStructures_; }

  /// Whether there ever was a string or a sequence.
  bool hasStrings() const { return hasStrings_; }
  /// Likewise, a set or a bag.
  bool hasCollections() const { return hasCollections_; }

  /// Later ones are the theories' own.
  sat::Var variables() const { return static_cast<sat::Var>(atoms_.size()); }
  Term atomOf(sat::Var var) const { return atoms_[var]; }
  Terms atoms() const { return atoms_; }
  /// Null for a purely Boolean variable.
  Theory* ownerOf(sat::Var var) const { return var < owners_.size() ? owners_[var] : nullptr; }
  /// For the variable of an equation between numbers, the two inequalities that make it up.
  std::array<Lit, 2> halvesOf(sat::Var var) const {
    return var < halves_.size() ? halves_[var] : std::array<Lit, 2>{};
  }
  /// All formulas that have a literal, and all other terms that a theory has.
  Terms encoded() const { return literals_.keys(); }
  Lit knownLiteral(Term formula) const { return literals_[formula]; }

  void pushScope() {
    scopes_.push_back({literals_.size(), equalities_.size(), interfaces_.size(), owners_.size()});
  }
  void popScope();

 private:
  /// A formula that defines something just encoded. It waits, so that encoding needs no recursion.
  struct Obligation {
    Fact fact;  ///< Its guard is needed only for a proof.
    Lit guard;
    Inference origin;
  };

  struct Scope {
    std::size_t literals, equalities, interfaces, variables;
  };

  void assertNow(const Obligation& obligation);
  void oblige(Term defined, Term meaning, Lit guard, Inference origin);
  void discharge();
  Lit encode(Term root);
  Lit encodeFormula(Term formula);
  Lit encodeAtom(Theory& owner, Term atom);
  Lit defineJunction(Term junction);
  Lit defineChoice(Term formula, Lit condition, Lit ifTrue, Lit ifFalse);
  Lit encodeDistinct(Term distinct);
  Term pairwiseDifferent(Terms terms);
  void defineByPositions(Term distinct, Lit lit);
  void defineFalseDistinct(Term distinct, Lit lit);

  // term_definitions.cpp
  Theory& arithmetic() const;
  Theory& words() const;
  void defineNonlinear(Term term);
  void defineConversion(Term term);
  void equateByDefinition(Term term, Term meaning, Inference origin);
  void defineConstructor(Term term);
  void boundChoiceOfNumbers(Term ite);
  void defineLength(Term text);
  Lit encodeStringPredicate(Term atom);
  void obligeAxiom(const char* name, Terms arguments, Inference origin);
  Lit encodeTester(Term tester);

  void encodeTerm(Term term);
  void defineRounding(Term term, const Rational& unit);
  void defineEqualIf(Lit condition, Term ite, Term branch);
  bool comparesInEGraph(Term a, Term b) const;
  Lit encodeEquality(Term equality);
  bool equatesFields(Term equivalence) const;
  Lit encodeEquivalence(Term a, Term b);
  std::array<Lit, 2> tieToComparisons(Lit equal, Term a, Term b);
  Lit comparisonOf(Kind kind, Term a, Term b);
  Lit equalityOf(Term a, Term b);
  void addNode(Term term);
  void encodeArguments(Term application);

  Lit addVariable(Term formula, Theory* owner = nullptr);
  /// For the next clause.
  void hint(Hint::Form form, Term first, Term second = {}) {
    if (std::vector<Hint>* witness = core_.witness())
      witness->push_back({.form = form, .first = first, .second = second});
  }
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
  Theories theories_;
  Justifier* justifier_;
  bool usesFunctions_ = false;

  bool hasStructures_ = false;
  bool hasStrings_ = false;
  bool hasCollections_ = false;
  Lit true_;
  TermMap<Lit> literals_;    ///< `true_` for a term that is no formula.
  TermMap<Lit> equalities_;  ///< The e-graph's.
  TermSet interfaces_;
  std::vector<Theory*> owners_;
  std::vector<Term> atoms_;  ///< By variable.
  std::vector<std::array<Lit, 2>> halves_;
  std::vector<Obligation> obligations_;
  std::vector<Scope> scopes_;
  std::vector<Lit> operands_;
  std::vector<Lit> clause_;
};

}  // namespace tollens::internal
