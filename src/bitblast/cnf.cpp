#include "bitblast/cnf.hpp"

namespace tollens::internal::bitblast {
namespace {

constexpr std::size_t kWidestGate = 64;

}  // namespace

using sat::Lit;

Lit Cnf::literalOf(Edge edge) {
  for (open_.assign(1, edge.node()); !open_.empty();) {
    const NodeId id = open_.back();
    const std::size_t waiting = open_.size();
    const bool isNew = !known(Edge::of(id));
    if (isNew && aig_.isGate(id)) {
      gatherOperands(id);
      budget_.spend(4 * operands_.size());
      for (auto operand = operands_.rbegin(); operand != operands_.rend(); ++operand) {
        if (!known(*operand)) open_.push_back(operand->node());
      }
    }
    if (open_.size() > waiting) continue;
    if (isNew) encode(id);
    open_.pop_back();
  }
  return known(edge);
}

void Cnf::bind(NodeId input, Lit lit) {
  if (literals_.size() <= input) literals_.resize(aig_.size());
  literals_[input] = lit;
  encoded_.push_back(input);
}

std::optional<Cnf::Choice> Cnf::asChoice(NodeId gate) const {
  const auto [left, right] = aig_.operands(gate);
  if (!left.negated() || !right.negated() || !aig_.isGate(left.node()) || !aig_.isGate(right.node()))
    return std::nullopt;
  const std::array<Edge, 2> first = aig_.operands(left.node());
  const std::array<Edge, 2> second = aig_.operands(right.node());
  for (const int i : {0, 1}) {
    for (const int j : {0, 1}) {
      if (first[i] == ~second[j]) return Choice{first[i], first[1 - i], second[1 - j]};
    }
  }
  return std::nullopt;
}

void Cnf::gatherOperands(NodeId gate) {
  if (const auto choice = asChoice(gate)) {
    operands_.assign({choice->condition, choice->ifTrue, choice->ifFalse});
    return;
  }
  const std::array<Edge, 2> both = aig_.operands(gate);
  operands_.assign(both.begin(), both.end());
  for (std::size_t i = 0; i < operands_.size() && operands_.size() < kWidestGate;) {
    const NodeId id = operands_[i].node();
    if (operands_[i].negated() || !aig_.isGate(id) || aig_.isShared(id) || known(operands_[i]) ||
        asChoice(id)) {
      ++i;
      continue;
    }
    operands_[i] = aig_.operands(id)[0];
    operands_.push_back(aig_.operands(id)[1]);
  }
}

/// The operands of a gate are gathered, and encoded.
void Cnf::encode(NodeId id) {
  const Lit out = Lit::of(sink_.addVariable(!aig_.isGate(id)));
  bind(id, out);
  if (log_ != nullptr) log_->setAtom(out.var(), {{}, id});
  if (id == 0) emit(id, {~out});
  if (!aig_.isGate(id)) return;
  if (const auto choice = asChoice(id)) {
    const Lit condition = known(choice->condition);
    for (const bool flip : {false, true}) {
      emit(id, {out ^ flip, ~condition, known(choice->ifTrue) ^ flip});
      emit(id, {out ^ flip, condition, known(choice->ifFalse) ^ flip});
    }
    return;
  }
  clause_.assign(1, out);
  for (const Edge operand : operands_) {
    emit(id, {~out, known(operand)});
    clause_.push_back(~known(operand));
  }
  emit(id, clause_);
}

void Cnf::emit(NodeId gate, sat::Lits literals) {
  if (log_ != nullptr) log_->nextWitness().push_back({.form = Hint::Form::Gate, .literal = gate});
  sink_.addClause(literals, Inference::BitGate);
}

void Cnf::popScope() {
  for (; encoded_.size() > scopes_.back(); encoded_.pop_back()) literals_[encoded_.back()] = {};
  scopes_.pop_back();
}

}  // namespace tollens::internal::bitblast
