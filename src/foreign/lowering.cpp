#include "foreign/lowering.hpp"

#include "check/definitions.hpp"
#include "eval/operations.hpp"
#include "proof/axioms.hpp"
#include "proof/simple_rules.hpp"
#include "proof/trimming.hpp"

namespace tollens::internal::foreign {
namespace {

using enum Kind;
using Style = Translation::Style;

std::vector<Term> bindingsOf(const TermStore& store, const SimpleRule& rule, Term term) {
  const Terms children = store.children(term);
  Pattern::Bindings bindings;
  if (!rule.left.matchChildren(store, children, bindings))
    rule.left.matchChildren(store, std::array{children[1], children[0]}, bindings);
  std::vector<Term> bound(bindings.begin(), bindings.end());
  std::erase(bound, Term{});
  return bound;
}

}  // namespace

Lowering::Lowering(Format format, TermStore& store, Environment& environment, Terms problem)
    : format_(format),
      store_(store),
      budget_(environment.budget),
      problem_(problem),
      kernel_(store, budget_),
      deriver_(store, environment),
      translate_(format == Format::Alethe ? Style::ForAlethe : Style::Expanded, store, budget_),
      asAsserted_(Style::AsAsserted, store, budget_) {}

PlainProof Lowering::run(const Proof& source) {
  for (StepId id = 0; id < source.size(); ++id) images_.push_back(lower(source, id));
  PlainProof plain;
  for (const Term formula : problem_) plain.problem.push_back(stated(formula));
  plain.needed = neededFor(deriver_.proof(), images_.back());
  plain.steps = std::move(deriver_.proof());
  return plain;
}

/// Values stay open to unfolding.
Leaves Lowering::leavesAt(Terms originals) {
  Leaves leaves;
  for (const Term original : originals) {
    if (const Term leaf = translate_(original); !store_.isValue(leaf)) leaves.try_emplace(leaf);
  }
  return leaves;
}

StepId Lowering::lower(const Proof& source, StepId id) {
  const Step step = source[id];
  Premises premises;
  for (const StepId premise : step.premises) premises.push_back(images_[premise]);
  std::vector<Literal> goal;
  for (const Literal literal : step.clause)
    goal.push_back(Literal::of(translate_(literal.atom()), literal.negated()));
  if (step.rule != ProofRule::RESOLUTION && !check::isRefutedByPropagation(kernel_, source, step)) {
    if (step.rule == ProofRule::HOLE) return deriver_.hole(goal, premises, step.name);
    addRule(step, premises);
  }
  return deriver_.conclude(goal, premises, step.name.empty() ? nameOf(step.rule) : step.name);
}

/// For a rule that no format has it adds nothing, so the step becomes a hole.
void Lowering::addRule(const Step& step, Premises& premises) {
  const Terms arguments = step.arguments;
  const Term first = arguments[0];
  const auto translated = [&](Terms originals) {
    std::vector<Term> terms;
    for (const Term original : originals) terms.push_back(translate_(original));
    return terms;
  };
  switch (step.rule) {
    case ProofRule::ASSUME: return addAssumption(first, premises);
    case ProofRule::GATE:
      if (!isJunction(store_.kind(first))) return unfoldOnce(first, premises);
      return premises.push_back(deriver_.junctionGate(
          translate_(first), arguments.size() > 1
                                 ? std::optional<std::size_t>(store_.number(arguments[1]).toSmallInteger())
                                 : std::nullopt));
    case ProofRule::JUNCTION: return addJunction(first, arguments[1], premises);
    case ProofRule::PERMUTATION: return addPermutation(first, arguments[1], premises);
    case ProofRule::CONGRUENCE: {
      Pairs known;
      for (std::size_t i = 0; i < store_.children(first).size(); ++i)
        known.emplace(translate_(store_.child(first, i)), translate_(store_.child(arguments[1], i)));
      return addCongruence(translate_(first), translate_(arguments[1]), known, premises);
    }
    case ProofRule::TRANSITIVITY: return addTransitivity(translated(arguments), premises);
    case ProofRule::DISTINCT: return addDistinct(step, premises);
    case ProofRule::EVALUATE:
      return addEvaluation(
          translate_(first),
          translate_(applyOperator(store_, store_.kind(first), store_.children(first), budget_)), premises);
    case ProofRule::REWRITE:
    case ProofRule::LEMMA: return addRewrite(step, premises);
    case ProofRule::DEFINITION: return addDefinition(first, premises);
    case ProofRule::POLYNOMIAL:
      if (!store_.isNumeric(first)) return addWordPolynomial(first, arguments[1], premises);
      return use(polynomial(translate_(first), translate_(arguments[1])), premises);
    case ProofRule::FARKAS: return addFarkas(step, premises);
    case ProofRule::ANTISYMMETRY: {
      const std::vector<Term> sides = translated(arguments);
      const auto literalOf = [&](Kind kind) { return Literal::of(store_.make(kind, sides), kind != EQUAL); };
      return premises.push_back(
          deriver_.state(step.rule, std::array{literalOf(EQUAL), literalOf(LEQ), literalOf(GEQ)}));
    }
    case ProofRule::WIRING: return addWiring(step, premises);
    case ProofRule::ACYCLIC: {
      const std::vector<Term> terms = translated(arguments);
      std::vector<Literal> clause;
      for (std::size_t i = 0; i < terms.size(); i += 2)
        clause.push_back(~Literal::of(equal(terms[i], terms[i + 1])));
      return premises.push_back(deriver_.state(step.rule, clause));
    }
    case ProofRule::INSTANTIATE: return addInstance(step, premises);
    case ProofRule::AXIOM:
      if (step.name != axioms::kRenaming) return;
      return use(stateFact(step.rule, store_.make(EQUAL, translated(arguments)), {}, axiom::kRenaming),
                 premises);
    default: return;
  }
}

void Lowering::addAssumption(Term original, Premises& premises) {
  const Term formula = stated(original);
  if (format_ == Format::Alethe && hidesASymbol(formula)) return;
  premises.push_back(deriver_.stateUnit(ProofRule::ASSUME, formula));
  addTranslation(formula, translate_(original), premises);
}

void Lowering::addJunction(Term from, Term to, Premises& premises) {
  check::Assignment& values = kernel_.values;
  const Literal flat = values.asDisjunction(to);
  boost::unordered_flat_set<std::uint32_t> met;
  for (std::size_t i = 0; i < values.width(flat); ++i) met.insert(values.disjunct(flat, i).code);
  for (std::vector<Literal> open{values.literal(from) ^ flat.negated()}; !open.empty();) {
    const Literal next = open.back();
    open.pop_back();
    if (!values.isDisjunction(next) || !met.insert(next.code).second) continue;
    unfoldOnce(next.atom(), premises);
    for (std::size_t i = 0; i < values.width(next); ++i) open.push_back(values.disjunct(next, i));
  }
  unfoldOnce(to, premises);
  deriver_.addGates(equal(translate_(from), translate_(to)), premises);
}

void Lowering::addPermutation(Term from, Term to, Premises& premises) {
  const Term a = translate_(from);
  const Term b = translate_(to);
  const Kind kind = store_.kind(from);
  if (kind == ADD || kind == MULT || kind == BITVECTOR_ADD || kind == BITVECTOR_MULT)
    return use(polynomial(a, b), premises);
  const Leaves leaves = leavesAt(store_.children(from));
  if (isBitVectorOperator(kind)) return addWordLemma(equal(a, b), leaves, premises);
  if (kind == EQUAL && store_.children(from).size() > 2)
    return addEqualityLemma(equal(a, b), leaves, premises);
  unfoldOnce(from, premises);
  unfoldOnce(to, premises);
  deriver_.addGates(equal(a, b), premises);
}

void Lowering::addDistinct(const Step& step, Premises& premises) {
  const Term distinct = translate_(step.arguments[0]);
  const auto positionAt = [&](std::size_t i) -> std::size_t {
    return store_.number(step.arguments[i]).toSmallInteger();
  };
  const auto [first, second] = std::minmax({positionAt(1), positionAt(2)});
  const std::size_t count = store_.children(step.arguments[0]).size();
  if (store_.kind(distinct) == DISTINCT) {
    const Fact pairs = define(distinct);
    use(pairs, premises);
    const std::size_t position = first * (2 * count - first - 1) / 2 + second - first - 1;
    if (count > 2) premises.push_back(deriver_.junctionGate(store_.child(pairs.formula, 1), position));
  } else if (count > 2) {
    premises.push_back(deriver_.junctionGate(distinct, first));
    premises.push_back(deriver_.junctionGate(store_.child(distinct, first), second - first - 1));
  }
}

void Lowering::addEvaluation(Term term, Term value, Premises& premises) {
  if (term == value || !store_.isValue(value)) return;
  if (store_.isBoolean(term)) return unfold(term, {}, premises, true);
  if (store_.kind(term) == ITE && store_.isValue(store_.child(term, 0))) return use(define(term), premises);
  if (store_.kind(term) == INTS_DIVISION) return addQuotients(term, premises);
  if (canEvaluate(term)) return use(stateFact(ProofRule::EVALUATE, equal(term, value)), premises);
  addWordLemma(equal(term, value), {}, premises);
}

void Lowering::addRewrite(const Step& step, Premises& premises) {
  const bool isLemma = step.rule == ProofRule::LEMMA;
  const SimpleRule& rule =
      *std::ranges::find(isLemma ? simpleLemmas() : simpleRules(), step.name, &SimpleRule::name);
  const Term original = step.arguments[0];
  const Term from = translate_(original);
  const Term to = translate_(rule.apply(store_, original));
  const Leaves leaves = leavesAt(bindingsOf(store_, rule, original));
  const Kind kind = store_.kind(original);
  if (step.name == "mul-zero" || step.name == "mul-one" || step.name == "mul-minus-one")
    return addUnitFactors(from, to, premises);
  if (isLemma) return addWordLemma(to, leaves, premises);
  if (from == to) return;
  if (kind == STORE) return use(stateFact(step.rule, equal(from, to), {}, step.name), premises);
  if (kind == SELECT) return use(define(from), premises);
  if (kind == BITVECTOR_MULT) return use(polynomial(from, to), premises);
  if (isBitVectorOperator(kind) && !rule.optional) return use(define(from), premises);
  if (isBitVectorOperator(kind) || step.name.starts_with("eq-b"))
    return addWordLemma(equal(from, to), leaves, premises);
  addEqualityLemma(equal(from, to), leaves, premises);
}

void Lowering::addDefinition(Term original, Premises& premises) {
  const Term definition = check::definitionOf(store_, original, budget_);
  const Term wanted = translate_(definition);
  const Term term = translate_(original);
  const Kind kind = store_.kind(original);
  if (deriver_.canonical(wanted) == kTrueLiteral) return;
  if (isQuantifier(kind)) return defineQuantifier(original, definition, premises);
  if (kind == DIVISION) return use(polynomial(term, store_.child(wanted, 1)), premises);
  const bool isConnective = kind == XOR || kind == DISTINCT || (kind == ITE && store_.isBoolean(term));
  const Fact given = isConnective ? Fact{} : define(term);
  if (given.formula == wanted) return premises.push_back(given.step);
  Leaves leaves;
  for (const Term operand : store_.operands(kind == BITVECTOR_BIT ? store_.child(original, 1) : original))
    leaves.try_emplace(translate_(operand));
  if (isConnective || isBitVectorOperator(kind)) unfold(wanted, leaves, premises, !isConnective);
}

}  // namespace tollens::internal::foreign
