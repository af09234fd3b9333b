// CDCL(T): the SAT core, joined to the theories.
#pragma once

#include <optional>

#include "engine/clausifier.hpp"
#include "engine/strategy.hpp"
#include "eval/model.hpp"
#include "preprocess/pass.hpp"

namespace tollens::internal {

class CdclSearch final : private sat::Propagator {
 public:
  CdclSearch(TermStore& store, Rewriter& rewriter, Environment& environment,
             const Configuration& configuration, const FormulaFeatures& features, ProofLog* log = nullptr);

  void add(const Facts& facts);
  Lit literalOf(Term formula) { return clausifier_.literalOf(formula); }
  /// The formulas that have a literal, and the other terms that a theory has.
  Terms encoded() const { return clausifier_.encoded(); }
  void pushScope();
  void popScope();

  sat::Status solve(Lits assumptions, std::uint64_t workLimit);
  Lits failedAssumptions() const { return core_.failedAssumptions(); }
  /// After Sat: interprets every symbol that the search has seen.
  void buildModel(Model& model);
  bool abstracts() const { return clausifier_.abstracts(); }

 private:
  bool propagate() override;
  Inference explain(Lit lit, std::vector<Lit>& reasons) override;
  void pushLevel() override;
  void popLevels(std::uint32_t count) override;
  std::optional<Lit> decide() override;
  Lit choosePhase(Lit saved) override;
  bool finalCheck() override;
  void onConflict() override;
  void onRestart() override;

  void sendLemmas();
  void send(const Lemma& lemma);
  bool modelsAgree();

  Rewriter& rewriter_;
  Tactics tactics_;
  sat::Core core_;
  TheoryContext context_;
  EGraph egraph_;
  std::unique_ptr<Theory> arithmetic_;  ///< Null in an engine for problems without numbers.
  std::vector<Theory*> theories_;

  std::optional<Justifier> justifier_;
  Clausifier clausifier_;
  std::size_t dispatched_ = 0;  ///< How much of the trail the theories have heard of.
  bool justifies_ = false;
  std::uint64_t turnLength_ = 0;
  std::uint64_t turnEnds_ = 0;
  TermSet sentLemmas_;
  std::vector<std::size_t> sentBeforeScope_;
};

}  // namespace tollens::internal
