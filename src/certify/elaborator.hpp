// Proofs of what was claimed, made on demand. Its parts are in elaborator.cpp, rewriting.cpp,
// ite_trees.cpp and circuits.cpp.
#pragma once

#include <array>
#include <boost/unordered/unordered_flat_map.hpp>

#include <boost/unordered/unordered_flat_set.hpp>
#include "bitblast/aig.hpp"
#include "bitblast/lowering.hpp"
#include "certify/prover.hpp"
#include "engine/refutation.hpp"

namespace tollens::internal::certify {

/// Each goal is proved once. Goals nest as deep as terms do, so none is proved by a recursive call: an
/// attempt first asks for all that it needs, and if anything is missing, it gives up and is repeated after
/// that.
class Elaborator {
 public:
  Elaborator(Workshop& shop, Prover& prover, const Refutation& refutation);

  /// The clause of the negated guard and the formula.
  StepId prove(Fact fact) { return establish({Goal::Claimed, fact.formula, fact.guard}); }
  /// From the assumption of `formula`, the unit clause of an equal one.
  StepId assumeAs(Term formula, Term equal);
  /// A clause that follows from `premise`, if any, by the connective of `formula`. Where one operand of a
  /// junction suffices, `operand` is the literal of the clause that stands for it.
  StepId gate(Literals clause, StepId premise, Term formula, Literal operand = {});
  /// `clause` is that of `premise`, with an equal formula for one that has been claimed or rewritten.
  StepId replace(Literals clause, StepId premise, Term formula, Term equal);

  /// A node of a circuit as a formula over the bits of its leaves.
  Term formulaOf(bitblast::Edge edge);
  Term circuitOf(Term formula);
  /// A clause that follows from `premise`, if any, since a formula equals its circuit.
  StepId toCircuit(Literals clause, StepId premise, Term formula);
  StepId proveGateOfCircuit(Literals clause, bitblast::NodeId gate);

 private:
  struct Goal {
    enum Sort : std::uint8_t { Claimed, Equal, OfLeaves, Blasted, Lowered } sort;
    Term first;
    Term second;
  };
  struct ClaimRef {
    const ClaimLog* log;
    std::size_t index;
  };
  using Details = std::span<const Claim::Detail>;
  template <class Value>
  using ByPair = boost::unordered_flat_map<std::uint64_t, Value>;

  // elaborator.cpp
  StepId establish(Goal root);
  StepId need(Goal goal);
  StepId needEqual(Term a, Term b) { return a == b ? kNoStep : need({Goal::Equal, a, b}); }
  bool isWaiting() const { return open_.size() > attempted_; }
  StepId attempt(Goal goal);
  StepId elaborate(const Claim& claim, Details details);
  StepId derive(const Claim& claim, Details details);
  StepId convert(Literals clause, StepId premise, Term from, Term to);
  Literals clauseOf(Fact fact);
  Literals clauseOf(const Claim& claim);
  StepId add(ProofRule rule, Literals clause, std::initializer_list<StepId> premises, Terms arguments);
  StepId addEquality(ProofRule rule, Term a, Term b, Terms arguments, std::string_view name = {});
  std::size_t positionOf(Literal disjunction, Literal disjunct);

  // rewriting.cpp
  StepId replayRewriter(Term term, Term normal);
  StepId justify(const RewriteStep& step);
  StepId searchForRewrite(const RewriteStep& step);
  StepId readPastStore(Term read, Term normal);
  StepId congruenceThen(Term from, Term via, Term to);
  StepId chain(Term from, Term via, Term to, StepId first, StepId second);

  // ite_trees.cpp
  StepId proveOfLeaves(Fact fact);
  StepId proveAtLeaf(Fact fact, Term atom);
  StepId proveByCases(const Claim& claim, Details cases);
  std::array<StepId, 2> branchLemmasOf(Term ite);
  StepId transfer(Literals clause, Term formula, Term equal, std::initializer_list<StepId> premises);
  Term atomOf(Term formula) const {
    return store_.kind(formula) == Kind::NOT ? store_.child(formula, 0) : formula;
  }
  Term withFirstOperand(Term formula, Term operand);

  // circuits.cpp
  const bitblast::Lowering& loweringOf(Term term);
  StepId proveLowering(Term term);
  StepId proveBlasted(Term formula);
  StepId proveCell(Term formula, Term definition, const std::vector<Term>& connectives, Terms operands);
  bool isMadeOfCellInputs(bitblast::NodeId id, int depth) const;
  void unfoldCell(bitblast::NodeId top, bool evenIfInput = false);

  Workshop& shop_;
  TermStore& store_;
  check::Assignment& values_;
  Prover& prover_;
  Rewriter& rewriter_;
  bitblast::BitLevel* bits_;
  std::vector<Term> nodeFormulas_;
  boost::unordered_flat_map<Term, bitblast::Lowering> lowerings_;
  boost::unordered_flat_set<bitblast::NodeId> cellInputs_;
  std::array<ByPair<ClaimRef>, 2> claims_;  ///< By the sort of goal.
  std::array<ByPair<StepId>, 5> proved_;
  std::vector<Goal> open_;
  std::size_t attempted_ = 0;        ///< The size of `open_` when the attempt began.
  ByPair<std::uint32_t> positions_;  ///< Of the operands of wide junctions.
  TermSet indexedJunctions_;
  boost::unordered_flat_map<Term, std::array<StepId, 2>> branchLemmas_;
  std::vector<Literal> clause_;
  std::vector<StepId> premises_;
  std::vector<Term> buffer_;
};

}  // namespace tollens::internal::certify
