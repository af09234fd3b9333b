// CDCL(T): the SAT core, joined to the theories.
#pragma once

#include <functional>
#include <optional>

#include "engine/clausifier.hpp"
#include "engine/search.hpp"
#include "engine/strategy.hpp"
#include "eval/model.hpp"
#include "preprocess/pass.hpp"

namespace tollens::internal {

class BitVectorTheory;
class Bridge;
class Genealogy;
class Instantiator;
class Ledger;
class PluginHost;
class Structures;
class Subsolver;
namespace collections {
class CollectionTheory;
}
namespace strings {
class StringTheory;
}

class CdclSearch final : public ClauseSearch, private sat::Propagator {
 public:
  CdclSearch(TermStore& store, Rewriter& rewriter, Environment& environment, const Tactics& tactics,
             ProofLog* log);
  ~CdclSearch() override;

  /// Before all else.
  void host(const std::vector<PluginSpec>& plugins, Bridge& bridge);
  /// Likewise.
  void recordIn(Ledger& ledger, Genealogy& genealogy);
  /// It then goes without Ackermann's lemmas on other atoms.
  void limitNewAtoms(std::function<bool(Term atom)> admits) { admits_ = std::move(admits); }

  void add(const Facts& facts) override;
  Lit literalOf(Term formula) override;
  void pushScope() override;
  void popScope() override;
  sat::Status solve(Lits assumptions, std::uint64_t workLimit) override;
  Lits failedAssumptions() const override { return core_.failedAssumptions(); }
  void buildModel(Model& model) override;
  bool abstracts() const override;
  bitblast::BitLevel* completeLog() override { return bits(); }

  Terms formulas() const override { return clausifier_.atoms(); }
  bitblast::BitLevel* bits() override;
  sat::Core* core() override { return &core_; }
  Lit knownLiteral(Term formula) override { return clausifier_.knownLiteral(formula); }

  std::vector<Instances> instances() const override;
  Term assignedTruthOf(Term formula) const override { return valueOf(formula); }

  /// After Sat, if it instantiates.
  std::vector<Term> relevantAtoms() const;

 private:
  bool propagate() override;
  Inference explain(Lit lit, std::vector<Lit>& reasons) override;
  void pushLevel() override;
  void popLevels(std::uint32_t count) override;
  std::optional<Lit> decide() override;
  Lit choosePhase(Lit saved) override;
  bool finalCheck() override;
  void onConflict() override;
  void onLearned(Lits clause) override;
  void onRestart() override;

  void sendLemmas();
  void send(const Lemma& lemma);
  void suspectAtomsOf(Lits literals);
  /// Does a task of a theory, in its area.
  template <class Task>
  bool within(const Theory* theory, Task task);
  bool mayJustify() const { return tactics_.decisions != Decisions::Activity; }
  bool hasStructures() const { return clausifier_.hasStructures(); }
  PluginHost* implierOf(sat::Var var) const;
  bool checkPlugins();
  bool pluginsAcceptModel();
  bool modelsAgree();
  bool checkConversions();
  bool checkArithmetic(bool isRationed);
  bool checkNonlinear();
  bool completeModel();
  std::vector<Lit> support(bool forStrings);
  void startStrings();
  void startCollections();
  Lit nextLengthBound();
  Lit nextWish();
  void startInstantiator();
  Term valueOf(Term term) const;
  void buildGroundModel(Model& model);
  void addRow(Model& model, Term function, Term application);

  Rewriter& rewriter_;
  Tactics tactics_;
  sat::Core core_;
  TheoryContext context_;
  EGraph egraph_;
  std::unique_ptr<Theory> arithmetic_;  ///< Null in an engine for problems without numbers.
  std::unique_ptr<nonlinear::NonlinearTheory> nonlinear_;  ///< Likewise.
  std::unique_ptr<BitVectorTheory> words_;                 ///< Likewise.
  std::unique_ptr<RealConversions> conversions_;
  std::unique_ptr<strings::StringTheory> strings_;              ///< Null until there is a text.
  std::unique_ptr<collections::CollectionTheory> collections_;  ///< Null until there is a set or a bag.
  std::unique_ptr<Structures> structures_;
  std::vector<Theory*> theories_;

  std::optional<Justifier> justifier_;  ///< For decisions, or only for the support.
  Clausifier clausifier_;
  std::vector<std::unique_ptr<PluginHost>> plugins_;
  std::unique_ptr<Subsolver> subsolver_;
  std::unique_ptr<Instantiator> instantiator_;  ///< Null in an engine for problems without quantifiers.
  Ledger* ledger_ = nullptr;
  std::uint64_t workLimit_ = 0;
  std::size_t dispatched_ = 0;  ///< How much of the trail the theories have heard of.
  bool justifies_ = false;
  bool isUndecided_ = false;  ///< Whether the last model may be wrong about a nonlinear term or a conversion.
  std::uint64_t nextArithmeticCheck_ = 0;  ///< In work, if the simplex is rationed.
  std::uint64_t nonlinearChecks_ = 0;
  Term totalLength_;  ///< Of the declared texts, if it is to be bounded.
  Rational lengthLimit_ = 1;
  /// Of strings and nonlinear arithmetic: how many wishes are assigned.
  std::array<std::size_t, 2> grantedWishes_ = {};

  std::uint64_t turnLength_ = 0;
  std::uint64_t turnEnds_ = 0;
  std::function<bool(Term atom)> admits_;
  TermSet sentLemmas_;
  std::vector<std::size_t> sentBeforeScope_;
};

}  // namespace tollens::internal
