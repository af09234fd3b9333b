#include "certify/replay.hpp"

#include "certify/elaborator.hpp"
#include "certify/trimming.hpp"

namespace tollens::internal::certify {
namespace {

class Replay {
 public:
  Replay(Workshop& shop, const Refutation& refutation)
      : shop_(shop),
        refutation_(refutation),
        log_(refutation.log),
        prover_(shop),
        elaborator_(shop, prover_, refutation) {}

  void run() {
    std::vector<StepId> stepOf(log_.refutation + 1, kNoStep);
    for (auto& [id, premises] : trim(log_, shop_.budget)) {
      shop_.budget.spend(8 + log_.literals(id).size() + premises.size());
      clause_.clear();
      for (const std::uint32_t code : log_.literals(id)) clause_.push_back(literalOf(code));
      for (StepId& premise : premises) premise = stepOf[premise];
      const bool isLeaf = log_.inference(id) != Inference::Resolution;
      stepOf[id] = isLeaf ? proveLeaf(id) : shop_.proof.add({ProofRule::RESOLUTION, clause_, premises});
    }
    std::vector<StepId> premises;
    for (const auto& [formula, assumed] : refutation_.hypotheses)
      premises.push_back(elaborator_.assumeAs(formula, assumed));
    premises.push_back(stepOf.back());
    if (premises.size() > 1 || stepOf.back() + 1 != shop_.proof.size() ||
        !shop_.proof[stepOf.back()].clause.empty()) {
      shop_.proof.add({ProofRule::RESOLUTION, {}, premises});
    }
  }

 private:
  Literal literalOf(std::uint32_t code) {
    return shop_.values.literal(log_.atoms[code / 2]) ^ (code % 2 != 0);
  }

  StepId proveLeaf(StepId id) {
    const Inference inference = log_.inference(id);
    const std::span<const Hint> hints = log_.witness(id);
    const auto isReason = [](const Hint& hint) { return hint.form == Hint::Form::Reason; };
    if (inference == Inference::GateDefinition) return proveGate(log_.atoms[log_.literals(id).back() / 2]);
    if (!hints.empty() && hints[0].form == Hint::Form::Fact)
      return proveClauseOf({hints[0].first, hints[0].second});
    if (!hints.empty() && std::ranges::all_of(hints, isReason)) return proveByWeights(hints, inference);
    for (const Hint& hint : hints) {
      if (hint.form == Hint::Form::Unfold) prover_.unfold(hint.first);
      if (hint.form == Hint::Form::Split) prover_.splitOn(shop_.values.literal(hint.first));
      if (hint.form == Hint::Form::Equality) prover_.splitOn(~shop_.values.equality(hint.first, hint.second));
    }
    return prover_.prove(clause_, nameOf(inference));
  }

  /// The clause ends with the gate. One that ties two variables of the same formula is a tautology.
  StepId proveGate(Term formula) {
    if (clause_[0] == kTrueLiteral || clause_[0] == ~clause_.back())
      return shop_.proof.add({ProofRule::RESOLUTION, clause_});
    return elaborator_.gate(clause_, kNoStep, formula,
                            isShortClauseOf(clause_.back()) ? clause_[0] : Literal{});
  }

  StepId proveClauseOf(Fact fact) {
    const StepId premise = elaborator_.prove(fact);
    const Literal formula = shop_.values.literal(fact.formula);
    if (clause_[0] == formula) return premise;
    return elaborator_.gate(clause_, premise, fact.formula,
                            isShortClauseOf(~formula) ? clause_[0] : Literal{});
  }

  /// Whether a clause with this literal of a junction needs only one of the operands.
  bool isShortClauseOf(Literal gate) const { return shop_.values.isDisjunction(gate); }

  StepId proveByWeights(std::span<const Hint> hints, Inference inference) {
    arguments_.clear();
    const auto addSummand = [&](const Rational& weight, Literal literal) {
      arguments_.insert(arguments_.end(), {shop_.store.makeNumber(kRealSort, weight), literal.atom()});
    };
    if (inference == Inference::FarkasPropagation) addSummand(1, clause_[0]);
    for (const Hint& hint : hints) addSummand(hint.weight, literalOf(hint.literal));
    return shop_.proof.add({ProofRule::FARKAS, clause_, {}, arguments_});
  }

  Workshop& shop_;
  const Refutation& refutation_;
  const ProofLog& log_;
  Prover prover_;
  Elaborator elaborator_;
  std::vector<Literal> clause_;
  std::vector<Term> arguments_;
};

}  // namespace

void replay(Workshop& shop, const Refutation& refutation) { Replay(shop, refutation).run(); }

}  // namespace tollens::internal::certify
