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
             const Configuration& configuration);

  void add(const Facts& facts);
  Lit literalOf(Term formula) { return clausifier_.literalOf(formula); }
  void pushScope();
  void popScope();

  sat::Status solve(Lits assumptions, std::uint64_t workLimit);
  Lits failedAssumptions() const { return core_.failedAssumptions(); }
  /// After Sat: interprets every symbol that the search has seen.
  void buildModel(Model& model);

 private:
  bool propagate() override;
  Inference explain(Lit lit, std::vector<Lit>& reasons) override;
  void pushLevel() override;
  void popLevels(std::uint32_t count) override;
  std::optional<Lit> decide() override;
  bool finalCheck() override;
  void onConflict() override;
  void onRestart() override;

  void sendLemmas();

  Rewriter& rewriter_;
  sat::Core core_;
  TheoryContext context_;
  EGraph egraph_;
  std::vector<Theory*> theories_;
  std::optional<Justifier> justifier_;
  Clausifier clausifier_;
  std::size_t dispatched_ = 0;  ///< How much of the trail the theories have heard of.
  TermSet sentLemmas_;
  std::vector<std::size_t> sentBeforeScope_;
};

}  // namespace tollens::internal
