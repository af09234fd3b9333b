// Linear arithmetic over reals and integers. Its parts are in linear_theory.cpp, propagation.cpp and
// linear_model.cpp.
#pragma once

#include <functional>
#include <unordered_map>

#include "egraph/egraph.hpp"
#include "rewrite/linear_sum.hpp"
#include "theory/arith/integer_search.hpp"

namespace tollens::internal::arith {

/// Each unknown is an original variable of the simplex, each primitive sum a slack, and each atom a bound.
class LinearTheory final : public Theory {
 public:
  LinearTheory(TheoryContext& context, EGraph& egraph, bool propagateRows);

  void addTerm(Term term) override;
  /// `<=` or `>=`, in normal form.
  void addAtom(Term atom, Lit lit) override;
  bool contains(Term term) const override { return variableOf_.contains(term); }

  bool propagate() override;
  bool assign(Lit lit) override;
  void onEqual(Term a, Term b) override { equalities_.emplace_back(a, b); }
  bool check() override;
  /// It may miss a conflict once the work has reached the limit.
  bool checkUntil(std::uint64_t workLimit);
  Inference explain(Lit lit, std::vector<Lit>& reasons) override;
  Lit suggestPhase(Lit saved) const override;
  bool finalCheck() override;

  void pushLevel() override { levels_.push_back({simplex_.boundCount(), premises_.size()}); }
  void popLevels(std::uint32_t count) override;
  void pushScope() override { scopes_.push_back({simplex_.size(), atoms_.size(), sharedIndex_.size()}); }
  void popScope() override;

  void buildModel() override;
  Term value(Term term) const override;
  bool separate(std::span<const TermPair> pairs) override;

  // For nonlinear arithmetic.
  /// Gives an unknown a value even if no atom has it.
  void track(Term unknown) { variableFor(unknown); }
  /// Of a term that it contains, after `buildModel`.
  Rational numberOf(Term term) const;
  /// What the true literal of one of its atoms says of a term.
  std::tuple<Term, Side, DeltaRational> boundOf(Lit lit) const;
  Terms sharedTerms() const { return sharedIndex_.keys(); }
  /// Until the next final check, all values come from there.
  void overrideValues(std::function<Term(Term)> values) { override_ = std::move(values); }

 private:
  using AtomId = std::uint32_t;

  /// A range of `premises_`.
  struct Reason {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  /// `lit` says that `var <= threshold`.
  struct Atom {
    DeltaRational threshold;
    Var var = 0;
    Lit lit;
    Reason reason;
  };

  /// The atoms of one variable, by threshold once they are needed.
  struct Ladder {
    std::vector<AtomId> atoms;
    std::size_t sorted = 0;
  };

  struct Affine {
    Sum sum;
    Rational constant;
  };

  /// Two terms are equal when `var` has `value`; never, if there is no variable and the value is not zero.
  struct Equation {
    std::optional<Var> var;
    Rational value;
  };

  struct Level {
    BoundId bounds;
    std::size_t premises;
  };

  struct Scope {
    Var variables;
    std::size_t atoms;
    std::size_t shared;
  };

  // linear_theory.cpp
  Var variableFor(Term term);
  Var addVariable(Term term, Sum definition);
  Sum sumOf(const LinearSum& linear);
  const Equation& equationOf(Term a, Term b);
  bool assertEqual(Term a, Term b);
  bool assertBound(Var var, Side side, DeltaRational value, Cause cause);
  void offerEquality(Var fixed);
  void explainBound(BoundId id, std::vector<Lit>& reasons);
  void explainPremises(std::span<const Premise> premises, std::vector<Lit>& reasons);
  Hint hintFor(const Premise& premise) const;
  std::vector<Hint> witnessOf(const Cut& cut) const;
  bool reportConflict();
  Term atMost(const Sum& sum, const Rational& limit) const;

  // propagation.cpp
  std::span<const AtomId> ladderOf(Var var);
  DeltaRational successor(const Atom& atom) const;
  void imply(Atom& atom, bool holds, Reason reason);
  Reason reasonFrom(BoundId id);
  void propagateAlongLadder(BoundId id);
  void propagateNewAtom(Atom& atom);
  bool propagateRows();
  bool propagateRow(Var basic, Side side);
  bool implyFromRow(Var basic, Side side, Var target, const Rational& coefficient,
                    const DeltaRational& limit);

  // linear_model.cpp
  DeltaRational valueOf(const Affine& affine) const;
  bool nudge(Var var);

  TheoryContext& context_;
  TermStore& store_;
  sat::Core& core_;
  Budget& budget_;
  EGraph& egraph_;
  bool propagatesRows_;
  Simplex simplex_;
  IntegerSearch integers_;
  Random random_;

  TermMap<std::uint32_t> variableOf_;  ///< Counted from one. Its keys are the variables' terms, in order.
  std::vector<Ladder> ladders_;
  std::vector<Atom> atoms_;
  std::vector<AtomId> atomOfVariable_;
  std::size_t examinedAtoms_ = 0;
  TermMap<std::uint32_t> sharedIndex_;  ///< Counted from one.
  std::vector<Affine> shared_;
  std::unordered_map<std::uint64_t, Equation> equations_;

  std::vector<TermPair> equalities_;  ///< From the e-graph, and not yet asserted.
  std::vector<Premise> premises_;
  BoundId rowsPropagatedTo_ = 1;
  std::vector<Var> touchedRows_;
  std::vector<Level> levels_;
  std::vector<Scope> scopes_;
  std::vector<Lit> reasons_;
  Rational delta_;
  std::function<Term(Term)> override_;
};

}  // namespace tollens::internal::arith
