// Bit-blasting. Each node of a circuit is read as a formula, and each bit of a term is shown to equal its
// node, from the kernel's definition of that bit.
#include "bitblast/bit_level.hpp"
#include "certify/elaborator.hpp"
#include "check/definitions.hpp"

namespace tollens::internal::certify {
namespace {

using bitblast::Edge;
using bitblast::NodeId;

/// No gate for one bit of an operator is deeper.
constexpr int kDeepestCell = 5;

bool isConnective(const TermStore& store, Term formula) {
  const Kind kind = store.kind(formula);
  return kind >= Kind::NOT && kind <= Kind::ITE && store.isBoolean(store.children(formula).back());
}

}  // namespace

Term Elaborator::formulaOf(Edge edge) {
  const bitblast::Aig& aig = bits_->aig();
  nodeFormulas_.resize(aig.size());
  nodeFormulas_[0] = kFalse;
  const auto known = [&](Edge operand) {
    return operand.negated() ? store_.negate(nodeFormulas_[operand.node()]) : nodeFormulas_[operand.node()];
  };
  for (std::vector<NodeId> open; !nodeFormulas_[edge.node()];) {
    const NodeId id = open.empty() ? edge.node() : open.back();
    shop_.budget.spend(8);
    if (!aig.isGate(id)) {
      const auto [leaf, bit] = aig.input(id);
      nodeFormulas_[id] = store_.isBoolean(leaf) ? leaf : store_.makeIndexed(Kind::BITVECTOR_BIT, bit, leaf);
    } else if (const auto [left, right] = aig.operands(id);
               nodeFormulas_[left.node()] && nodeFormulas_[right.node()]) {
      nodeFormulas_[id] = store_.make(Kind::AND, {known(left), known(right)});
    } else {
      open.push_back((nodeFormulas_[left.node()] ? right : left).node());
      continue;
    }
    if (!open.empty()) open.pop_back();
  }
  return known(edge);
}

Term Elaborator::circuitOf(Term formula) { return formulaOf(bits_->blaster().edgeOf(formula)); }

StepId Elaborator::toCircuit(Literals clause, StepId premise, Term formula) {
  const std::vector<Literal> kept(clause.begin(), clause.end());
  const StepId equal = establish({Goal::Blasted, formula, {}});
  return add(ProofRule::GATE, kept, {premise, equal},
             std::array{values_.equation(formula, circuitOf(formula))});
}

/// The operands of an encoded gate have older variables than it, and the nodes in between have none or newer
/// ones.
StepId Elaborator::proveGateOfCircuit(Literals clause, NodeId gate) {
  const bitblast::Aig& aig = bits_->aig();
  const sat::Var own = bits_->cnf().known(Edge::of(gate)).var();
  const bool mayBeChoice =
      aig.isGate(gate) && aig.operands(gate)[0].negated() && aig.operands(gate)[1].negated();
  for (std::vector<NodeId> open{gate}; !open.empty();) {
    const NodeId id = open.back();
    open.pop_back();
    if (!aig.isGate(id)) continue;
    prover_.unfold(formulaOf(Edge::of(id)));
    for (const Edge operand : aig.operands(id)) {
      const sat::Lit lit = bits_->cnf().known(operand);
      if ((id == gate && mayBeChoice) || (!mayBeChoice && (!lit || lit.var() > own)))
        open.push_back(operand.node());
    }
  }
  return prover_.prove(clause, "bit-gate");
}

const bitblast::Lowering& Elaborator::loweringOf(Term term) {
  const auto [entry, isNew] = lowerings_.try_emplace(term);
  if (isNew && !bits_->blaster().isLeaf(term)) entry->second = bits_->blaster().loweringOf(term);
  return entry->second;
}

StepId Elaborator::proveLowering(Term term) {
  const auto [lowered, rule] = loweringOf(term);
  if (rule == ProofRule::HOLE) return addEquality(rule, term, lowered, {}, nameOf(Inference::WordBlasting));
  return addEquality(rule, term, lowered,
                     rule == ProofRule::DEFINITION ? Terms(&term, 1) : Terms(std::array{term, lowered}));
}

StepId Elaborator::proveBlasted(Term formula) {
  const Term circuit = circuitOf(formula);
  if (values_.literal(formula) == values_.literal(circuit))
    return add(ProofRule::RESOLUTION, std::array{kTrueLiteral}, {}, {});
  const bool isBit = store_.kind(formula) == Kind::BITVECTOR_BIT;
  const Term subject = isBit ? store_.child(formula, 1) : formula;
  if (const Term lowered = loweringOf(subject).term) {
    const Term via = isBit ? store_.make(Kind::BITVECTOR_BIT, {store_.child(formula, 0), lowered}) : lowered;
    const StepId equal = need({Goal::Lowered, subject, {}});
    const StepId rest = need({Goal::Blasted, via, {}});
    if (isWaiting()) return kNoStep;
    const StepId first = isBit ? add(ProofRule::CONGRUENCE, std::array{values_.equality(formula, via)},
                                     {equal}, std::array{formula, via})
                               : equal;
    return chain(formula, via, circuit, first, rest);
  }
  if (isConnective(store_, formula)) return proveCell(formula, formula, {formula}, store_.children(formula));
  const Term definition = check::definitionOf(store_, formula, shop_.budget);
  const Term meaning = store_.child(definition, 1);
  if (!isConnective(store_, meaning)) {
    const StepId rest = need({Goal::Blasted, meaning, {}});
    return isWaiting() ? kNoStep
                       : chain(formula, meaning, circuit,
                               addEquality(ProofRule::DEFINITION, formula, meaning, {&formula, 1}), rest);
  }
  if (store_.kind(formula) == Kind::EQUAL)
    return proveCell(formula, definition, {meaning}, store_.children(meaning));
  const Term condition = isBit && store_.kind(subject) == Kind::ITE ? store_.child(subject, 0) : Term{};
  std::vector<Term> connectives{meaning};
  std::vector<Term> operands;
  for (std::size_t i = 0; i < connectives.size(); ++i) {
    for (const Term part : store_.children(connectives[i]))
      (part != condition && isConnective(store_, part) ? connectives : operands).push_back(part);
  }
  return proveCell(formula, definition, connectives, operands);
}

/// From the connectives between a formula and its operands, and the gates between their nodes.
StepId Elaborator::proveCell(Term formula, Term definition, const std::vector<Term>& connectives,
                             Terms operands) {
  std::vector<StepId> premises;
  premises.reserve(operands.size() + 1);
  for (const Term operand : operands) premises.push_back(need({Goal::Blasted, operand, {}}));
  if (isWaiting()) return kNoStep;
  const Term circuit = circuitOf(formula);
  prover_.unfold(values_.equation(formula, circuit));
  if (definition != formula) {
    premises.push_back(
        add(ProofRule::DEFINITION, std::array{values_.literal(definition)}, {}, {&formula, 1}));
    prover_.unfold(definition);
  }
  for (const Term connective : connectives) prover_.unfold(connective);
  cellInputs_.clear();
  for (const Term operand : operands) {
    prover_.unfold(values_.equation(operand, circuitOf(operand)));
    cellInputs_.insert(bits_->blaster().edgeOf(operand).node());
  }
  unfoldCell(bits_->blaster().edgeOf(formula).node());
  for (const Term operand : operands) {
    // Hashing may have made one operand a gate of the cell.
    const NodeId id = bits_->blaster().edgeOf(operand).node();
    if (isMadeOfCellInputs(id, kDeepestCell)) unfoldCell(id, true);
  }
  for (const StepId premise : premises) prover_.use(premise);
  return prover_.prove(std::array{values_.equality(formula, circuit)}, "bit-blasting");
}

bool Elaborator::isMadeOfCellInputs(NodeId id, int depth) const {
  const auto fits = [&](Edge operand) {
    return cellInputs_.contains(operand.node()) || isMadeOfCellInputs(operand.node(), depth - 1);
  };
  return depth > 0 && bits_->aig().isGate(id) && std::ranges::all_of(bits_->aig().operands(id), fits);
}

void Elaborator::unfoldCell(NodeId top, bool evenIfInput) {
  boost::unordered_flat_set<NodeId> seen;
  for (std::vector<NodeId> open{top}; !open.empty(); evenIfInput = false) {
    const NodeId id = open.back();
    open.pop_back();
    if (!bits_->aig().isGate(id) || (cellInputs_.contains(id) && !evenIfInput) || !seen.insert(id).second)
      continue;
    prover_.unfold(formulaOf(Edge::of(id)));
    for (const Edge operand : bits_->aig().operands(id)) open.push_back(operand.node());
  }
}

}  // namespace tollens::internal::certify
