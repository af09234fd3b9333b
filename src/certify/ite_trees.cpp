// Comparisons of `ite` trees. Preprocessing decides them from sets of leaves; a proof must visit the nodes.
#include "certify/elaborator.hpp"

namespace tollens::internal::certify {

/// Of a comparison or its negation.
Term Elaborator::withFirstOperand(Term formula, Term operand) {
  const Term atom = atomOf(formula);
  const Term result = store_.make(store_.kind(atom), {operand, store_.child(atom, 1)});
  return atom != formula ? store_.negate(result) : result;
}

/// By induction on the tree that is the comparison's first operand.
StepId Elaborator::proveOfLeaves(Fact fact) {
  const Term atom = atomOf(fact.formula);
  const Term tree = store_.child(atom, 0);
  if (store_.kind(tree) != Kind::ITE) return proveAtLeaf(fact, atom);
  std::array<StepId, 2> branches{};
  for (const int i : {0, 1}) {
    branches[i] =
        need({Goal::OfLeaves, withFirstOperand(fact.formula, store_.child(tree, i + 1)), fact.guard});
  }
  if (isWaiting()) return kNoStep;
  const std::array<StepId, 2> lemmas = branchLemmasOf(tree);
  const Literals goal = clauseOf(fact);
  std::vector<Literal> ifThen(goal.begin(), goal.end());
  ifThen.push_back(~values_.literal(store_.child(tree, 0)));
  const StepId first = transfer(ifThen, fact.formula, store_.child(tree, 1), {lemmas[0], branches[0]});
  return transfer(goal, fact.formula, store_.child(tree, 2), {first, lemmas[1], branches[1]});
}

/// That the `ite` equals each branch if that is taken.
std::array<StepId, 2> Elaborator::branchLemmasOf(Term ite) {
  const auto [entry, isNew] = branchLemmas_.try_emplace(ite);
  for (int i = 0; isNew && i < 2; ++i) {
    prover_.unfold(ite);
    const Literal taken = values_.literal(store_.child(ite, 0)) ^ (i == 1);
    entry->second[i] =
        prover_.prove(std::array{~taken, values_.equality(ite, store_.child(ite, i + 1))}, "ite-branch");
  }
  return entry->second;
}

/// Concludes a comparison of a tree, where the premises give the same comparison of an equal term.
StepId Elaborator::transfer(Literals clause, Term formula, Term equal,
                            std::initializer_list<StepId> premises) {
  const Term atom = atomOf(formula);
  const Term tree = store_.child(atom, 0);
  const Term other = store_.child(atom, 1);
  const bool holds = atom == formula;
  if (store_.kind(atom) == Kind::EQUAL) {
    return add(ProofRule::TRANSITIVITY, clause, premises,
               holds ? std::array{tree, equal, other} : std::array{equal, tree, other});
  }
  const Term one = shop_.integer(1);
  const Term half = store_.makeNumber(kIntegerSort, holds == (store_.kind(atom) == Kind::LEQ) ? 1 : -1);
  return add(ProofRule::FARKAS, clause, premises,
             std::array{one, atom, one, withFirstOperand(atom, equal), half,
                        store_.make(Kind::EQUAL, {tree, equal})});
}

/// Against a second tree, a leaf differs because the guard says so, or because that tree has no such leaf.
StepId Elaborator::proveAtLeaf(Fact fact, Term atom) {
  const Term other = store_.child(atom, 1);
  if (store_.isValue(other)) return add(ProofRule::EVALUATE, clauseOf(fact), {}, {&atom, 1});
  const Term swapped = store_.make(Kind::EQUAL, {other, store_.child(atom, 0)});
  const Terms excluded = store_.children(store_.negate(fact.guard));
  if (std::ranges::count(excluded, swapped) == 0) return need({Goal::OfLeaves, store_.negate(swapped), {}});
  return gate(clauseOf(fact), kNoStep, fact.guard, ~values_.literal(swapped));
}

/// In each case the comparison is that of the case's result. The rest is propositional.
StepId Elaborator::proveByCases(const Claim& claim, Details cases) {
  const Term atom = claim.first;
  const auto withVerdict = [&](Term comparison, Term verdict) {
    return verdict == kTrue ? comparison : store_.negate(comparison);
  };
  const StepId someCase = need({Goal::Claimed, claim.via, {}});
  std::vector<std::array<StepId, 2>> known;
  for (const auto& [role, way, verdict] : cases) {
    const Term equation = store_.make(Kind::EQUAL, {store_.child(atom, 0), way.formula});
    const Term own = withFirstOperand(atom, way.formula);
    known.push_back({need({Goal::Claimed, equation, way.guard}),
                     verdict ? need({Goal::OfLeaves, withVerdict(own, verdict), {}}) : kNoStep});
  }
  if (isWaiting()) return kNoStep;
  for (const Term formula : {values_.equation(atom, claim.second), claim.second, claim.via})
    prover_.unfold(formula);
  prover_.use(someCase);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const auto [result, condition] = cases[i].fact;
    const auto [equal, decided] = known[i];
    if (cases[i].verdict) {
      const Fact fact{withVerdict(atom, cases[i].verdict), condition};
      prover_.use(transfer(clauseOf(fact), fact.formula, result, {equal, decided}));
      continue;
    }
    const Term own = withFirstOperand(atom, result);
    const Fact alike{values_.equation(atom, own), condition};
    prover_.use(add(ProofRule::CONGRUENCE, clauseOf(alike), {equal}, std::array{atom, own}));
    prover_.unfold(alike.formula);
    prover_.unfold(store_.make(Kind::AND, {condition, own}));
  }
  return prover_.prove(clauseOf(claim), claim.author);
}

}  // namespace tollens::internal::certify
