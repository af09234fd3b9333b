// The agenda of goals, and the claims that need no special knowledge.
#include "certify/elaborator.hpp"

#include "base/hash.hpp"

namespace tollens::internal::certify {
namespace {

/// A wider junction gets an index of its operands.
constexpr std::size_t kWidestScan = 16;

}  // namespace

Elaborator::Elaborator(Workshop& shop, Prover& prover, const Refutation& refutation)
    : shop_(shop),
      store_(shop.store),
      values_(shop.values),
      prover_(prover),
      rewriter_(refutation.rewriter),
      bits_(refutation.bits) {
  for (const ClaimLog* log : {&refutation.claims, &refutation.log.claims}) {
    shop.budget.spend(4 * log->claims().size());
    for (std::size_t i = 0; i < log->claims().size(); ++i) {
      const Claim& claim = log->claims()[i];
      claims_[claim.isEquality() ? Goal::Equal : Goal::Claimed].emplace(
          packPair(claim.first.id, claim.second.id), ClaimRef{log, i});
    }
  }
}

StepId Elaborator::establish(Goal root) {
  if (const StepId known = need(root); known != kNoStep) return known;
  while (!open_.empty()) {
    const Goal goal = open_.back();
    const std::uint64_t key = packPair(goal.first.id, goal.second.id);
    shop_.budget.spend(16);
    if (!proved_[goal.sort].contains(key)) {
      attempted_ = open_.size();
      const StepId step = attempt(goal);
      if (isWaiting()) continue;
      proved_[goal.sort].emplace(key, step);
    }
    open_.pop_back();
  }
  attempted_ = 0;
  return need(root);
}

StepId Elaborator::need(Goal goal) {
  const auto found = proved_[goal.sort].find(packPair(goal.first.id, goal.second.id));
  if (found != proved_[goal.sort].end()) return found->second;
  open_.push_back(goal);
  return kNoStep;
}

/// Rewriting goes before a claim, since it needs no assertion.
StepId Elaborator::attempt(Goal goal) {
  const auto [sort, first, second] = goal;
  if (sort == Goal::OfLeaves) return proveOfLeaves({first, second});
  if (sort == Goal::Blasted) return proveBlasted(first);
  if (sort == Goal::Lowered) return proveLowering(first);
  if (sort == Goal::Equal && rewriter_.rewrite(first) == second) return replayRewriter(first, second);
  if (const auto found = claims_[sort].find(packPair(first.id, second.id)); found != claims_[sort].end()) {
    const auto [log, index] = found->second;
    return elaborate(log->claims()[index], log->details(index));
  }
  if (sort == Goal::Equal) return addEquality(ProofRule::HOLE, first, second, {}, "unclaimed");
  return shop_.proof.add({ProofRule::HOLE, clauseOf(Fact{first, second}), {}, {}, "unclaimed"});
}

StepId Elaborator::elaborate(const Claim& claim, Details details) {
  const Term first = claim.first;
  const Term second = claim.second;
  switch (claim.form) {
    case Claim::Form::Asserted: return add(ProofRule::ASSUME, clauseOf(claim), {}, {&first, 1});
    case Claim::Form::Instance:
      return shop_.proof.add({ProofRule::LEMMA, clauseOf(claim), {}, {&claim.via, 1}, claim.author});
    case Claim::Form::Axiom:
      return shop_.proof.add(
          {ProofRule::AXIOM, clauseOf(claim), {}, store_.children(claim.via), claim.author});
    case Claim::Form::Hole: return shop_.proof.add({ProofRule::HOLE, clauseOf(claim), {}, {}, claim.author});
    case Claim::Form::Converted: {
      const StepId premise = need({Goal::Claimed, claim.via, second});
      return convert(clauseOf(claim), premise, claim.via, first);
    }
    case Claim::Form::Conjunct: {
      const StepId premise = need({Goal::Claimed, claim.via, second});
      return isWaiting() ? kNoStep : gate(clauseOf(claim), premise, claim.via, values_.literal(first));
    }
    case Claim::Form::Congruent: return congruenceThen(first, claim.via, second);
    case Claim::Form::Chained:
      return chain(first, claim.via, second, needEqual(first, claim.via), needEqual(claim.via, second));
    case Claim::Form::Flattened:
      return addEquality(ProofRule::JUNCTION, first, second, std::array{first, second});
    case Claim::Form::Associate:
      return addEquality(ProofRule::POLYNOMIAL, first, second, std::array{first, second});
    case Claim::Form::ByCases: return proveByCases(claim, details);
    default: return derive(claim, details);
  }
}

StepId Elaborator::derive(const Claim& claim, Details details) {
  using Role = Claim::Detail::Role;
  premises_.clear();
  for (const auto& [role, fact, verdict] : details) {
    const auto sort = role == Role::Leaves     ? Goal::OfLeaves
                      : role == Role::Equality ? Goal::Equal
                                               : Goal::Claimed;
    if (role != Role::Unfold) premises_.push_back(need({sort, fact.formula, fact.guard}));
  }
  if (isWaiting()) return kNoStep;
  if (claim.isEquality()) prover_.unfold(values_.equation(claim.first, claim.second));
  for (const Claim::Detail& detail : details) {
    if (detail.role == Role::Unfold) prover_.unfold(detail.fact.formula);
  }
  for (const StepId premise : premises_) prover_.use(premise);
  return prover_.prove(clauseOf(claim), claim.author);
}

StepId Elaborator::convert(Literals clause, StepId premise, Term from, Term to) {
  const StepId equal = needEqual(from, to);
  return isWaiting() ? kNoStep
                     : add(ProofRule::GATE, clause, {premise, equal}, std::array{values_.equation(from, to)});
}

StepId Elaborator::assumeAs(Term formula, Term equal) {
  const StepId assumed = add(ProofRule::ASSUME, clauseOf(Fact{formula}), {}, {&formula, 1});
  return replace(std::array{values_.literal(equal)}, assumed, formula, equal);
}

StepId Elaborator::replace(Literals clause, StepId premise, Term formula, Term equal) {
  if (formula == equal) return premise;
  establish({Goal::Equal, formula, equal});
  return convert(clause, premise, formula, equal);
}

StepId Elaborator::gate(Literals clause, StepId premise, Term formula, Literal operand) {
  formula = atomOf(formula);
  const Literal disjunction = values_.asDisjunction(formula);
  if (!disjunction || !operand) return add(ProofRule::GATE, clause, {premise}, {&formula, 1});
  return add(ProofRule::GATE, clause, {premise},
             std::array{formula, shop_.integer(positionOf(disjunction, ~operand))});
}

std::size_t Elaborator::positionOf(Literal disjunction, Literal disjunct) {
  const std::size_t width = values_.width(disjunction);
  if (width <= kWidestScan) {
    std::size_t i = 0;
    while (i + 1 < width && values_.disjunct(disjunction, i) != disjunct) ++i;
    return i;
  }
  if (indexedJunctions_.insert(disjunction.atom())) {
    for (std::size_t i = 0; i < width; ++i)
      positions_.emplace(packPair(disjunction.code, values_.disjunct(disjunction, i).code), i);
  }
  return positions_[packPair(disjunction.code, disjunct.code)];
}

/// Valid until the next call.
Literals Elaborator::clauseOf(Fact fact) {
  clause_.clear();
  if (fact.guard) clause_.push_back(~values_.literal(fact.guard));
  clause_.push_back(values_.literal(fact.formula));
  return clause_;
}

Literals Elaborator::clauseOf(const Claim& claim) {
  return clauseOf(claim.isEquality() ? Fact{values_.equation(claim.first, claim.second)}
                                     : Fact{claim.first, claim.second});
}

StepId Elaborator::add(ProofRule rule, Literals clause, std::initializer_list<StepId> premises,
                       Terms arguments) {
  premises_.assign(premises);
  std::erase(premises_, kNoStep);
  return shop_.proof.add({rule, clause, premises_, arguments});
}

StepId Elaborator::addEquality(ProofRule rule, Term a, Term b, Terms arguments, std::string_view name) {
  return shop_.proof.add({rule, std::array{values_.equality(a, b)}, {}, arguments, name});
}

}  // namespace tollens::internal::certify
