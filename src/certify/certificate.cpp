#include "certify/certificate.hpp"

#include <array>

#include "certify/replay.hpp"
#include "proof/trimming.hpp"

namespace tollens::internal::certify {
namespace {

/// Copies the steps that the last one needs out of an engine's store.
class Exporter {
 public:
  Exporter(Bridge& bridge, Terms problem, PinnedTerms& pins, Proof& target)
      : bridge_(bridge), pins_(pins), target_(target) {
    for (const Term formula : problem) {
      const Term imported = bridge.importTerm(formula);
      if (!originals_.contains(imported)) originals_.set(imported, formula);
    }
  }

  void run(const Proof& source, Budget& budget) {
    std::vector<StepId> copies(source.size(), kNoStep);
    for (const StepId id : neededFor(source, source.size() - 1)) {
      const Step step = source[id];
      budget.spend(8 + step.clause.size() + step.premises.size() + step.arguments.size());
      premises_.clear();
      for (const StepId premise : step.premises) premises_.push_back(copies[premise]);
      copies[id] = copy(step);
    }
  }

 private:
  Term copy(Term term) {
    if (!copies_.contains(term)) {
      copies_.set(term, bridge_.exportTerm(term));
      pins_.add(copies_[term]);
    }
    return copies_[term];
  }

  /// An engine never sees a defined symbol, so what it assumes may be the expansion of the user's formula.
  StepId copy(const Step& step) {
    clause_.clear();
    arguments_.clear();
    for (const Literal literal : step.clause)
      clause_.push_back(Literal::of(copy(literal.atom()), literal.negated()));
    for (const Term argument : step.arguments) arguments_.push_back(copy(argument));
    const Term original = step.rule == ProofRule::ASSUME ? originals_[step.arguments[0]] : Term{};
    if (!original || original == arguments_[0])
      return target_.add({step.rule, clause_, premises_, arguments_, step.name});
    const StepId assumed =
        target_.add({ProofRule::ASSUME, std::array{Literal::of(original)}, {}, {&original, 1}});
    return target_.add({ProofRule::EXPAND, clause_, {&assumed, 1}, {&original, 1}});
  }

  Bridge& bridge_;
  PinnedTerms& pins_;
  Proof& target_;
  TermMap<Term> originals_;
  TermMap<Term> copies_;
  std::vector<Literal> clause_;
  std::vector<StepId> premises_;
  std::vector<Term> arguments_;
};

}  // namespace

Certificate::Certificate(TermStore& store, Terms problem, const Refutation& refutation,
                         Environment& environment)
    : problem_(store), terms_(store) {
  for (const Term formula : problem) problem_.add(formula);
  Workshop shop(refutation.store, environment);
  replay(shop, refutation);
  Exporter(refutation.bridge, problem, terms_, proof_).run(shop.proof, environment.budget);
  environment.statistics[Counter::ProofSteps] += proof_.size();
  for (StepId id = 0; id < proof_.size(); ++id)
    environment.statistics[Counter::ProofHoles] += proof_[id].rule == ProofRule::HOLE ? 1 : 0;
}

}  // namespace tollens::internal::certify
