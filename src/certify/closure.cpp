#include "certify/closure.hpp"

#include <array>

#include "base/hash.hpp"
#include "term/traversal.hpp"

namespace tollens::internal::certify {
namespace {

/// Clearing a larger table would cost the small lemmas that follow too much.
constexpr std::size_t kLargestKeptTable = 256;

/// Products and quotients count too, for the lemmas that refine them by values.
bool isApplication(const TermStore& store, Term term) {
  const Kind kind = store.kind(term);
  return isFunctionLike(kind) || (kind >= Kind::BITVECTOR_MULT && kind <= Kind::BITVECTOR_UREM);
}

bool haveOneOperator(const TermStore& store, Term a, Term b) {
  return store.kind(a) == store.kind(b) &&
         (!hasHead(store.kind(a)) || store.child(a, 0) == store.child(b, 0));
}

bool isEquation(const TermStore& store, Term atom) {
  return store.kind(atom) == Kind::EQUAL && store.children(atom).size() == 2;
}

}  // namespace

bool Closure::refute(Proof& lemmas) {
  load();
  do {
    while (!pending_.empty()) {
      const Merge next = pending_.back();
      pending_.pop_back();
      merge(next);
    }
    if (refuteDisequality(lemmas) || refuteValues(lemmas)) return true;
  } while (addBuiltValues());
  const auto clashes = [&](Literal literal) {
    return !literal.negated() && store_.kind(literal.atom()) == Kind::DISTINCT &&
           refuteDistinct(literal.atom(), lemmas);
  };
  return std::ranges::any_of(values_.trail(), clashes);
}

void Closure::load() {
  nodeOf_.clear();
  nodes_.resize(1);
  uses_.resize(1);
  if (signatures_.size() > kLargestKeptTable) signatures_ = decltype(signatures_)();
  if (!signatures_.empty()) signatures_.clear();
  addNode(kFalse);
  addNode(kTrue);
  for (const Literal literal : values_.trail()) {
    const Term atom = literal.atom();
    if (isEquation(store_, atom)) {
      const Merge sides{add(store_.child(atom, 0)), add(store_.child(atom, 1)), false};
      if (!literal.negated()) pending_.push_back(sides);
    } else if (isApplication(store_, atom)) {
      add(atom);
    } else if (store_.kind(atom) == Kind::DISTINCT && !literal.negated()) {
      for (const Term operand : store_.children(atom)) add(operand);
    }
  }
}

/// Only applications are taken apart.
Closure::NodeId Closure::add(Term root) {
  const auto enter = [&](Term term) {
    if (nodeOf_.contains(term) || !store_.sort(term)) return false;
    if (!isApplication(store_, term)) addNode(term);
    return isApplication(store_, term);
  };
  traverse(store_, root, enter, [&](Term term) { addNode(term); });
  return nodeOf_[root];
}

void Closure::addNode(Term term) {
  shop_.budget.spend(8);
  const auto id = static_cast<NodeId>(nodes_.size());
  nodes_.push_back({term, id, id});
  nodeOf_.set(term, id);
  if (store_.isBoolean(term) && !store_.isValue(term) && !values_.isOpen(values_.literal(term))) {
    pending_.push_back({id, nodeOf_[booleanValue(values_.isTrue(values_.literal(term)))], false});
  }
  if (!isApplication(store_, term)) return;
  for (const Term argument : store_.operands(term)) {
    uses_.push_back({id, nodes_[nodeOf_[argument]].firstUse});
    nodes_[nodeOf_[argument]].firstUse = uses_.size() - 1;
  }
  lookForTwin(id);
}

void Closure::lookForTwin(NodeId application) {
  const Term term = nodes_[application].term;
  std::uint64_t signature = mix(static_cast<std::uint64_t>(store_.kind(term)),
                                hasHead(store_.kind(term)) ? store_.child(term, 0).id : 0);
  for (const Term argument : store_.operands(term)) signature = mix(signature, rootOf(argument));
  const auto root = [&](Term argument) { return rootOf(argument); };
  for (;; ++signature) {  // Steps over other signatures with the same hash.
    const NodeId twin = signatures_.emplace(signature, application).first->second;
    if (twin == application) return;
    const Term other = nodes_[twin].term;
    if (haveOneOperator(store_, other, term) &&
        std::ranges::equal(store_.operands(other), store_.operands(term), {}, root, root)) {
      return pending_.push_back({application, twin, true});
    }
  }
}

void Closure::merge(Merge merge) {
  if (nodes_[merge.a].root == nodes_[merge.b].root) return;
  if (nodes_[nodes_[merge.a].root].size > nodes_[nodes_[merge.b].root].size) std::swap(merge.a, merge.b);
  const NodeId absorbed = nodes_[merge.a].root;
  const NodeId root = nodes_[merge.b].root;
  shop_.budget.spend(4 * std::size_t{nodes_[absorbed].size});
  while (merge.a != 0) {
    Node& node = nodes_[merge.a];
    merge = {std::exchange(node.target, merge.b), merge.a,
             std::exchange(node.byCongruence, merge.byCongruence)};
  }
  for (NodeId member = absorbed; nodes_[member].root != root; member = nodes_[member].next)
    nodes_[member].root = root;
  NodeId member = absorbed;
  do {
    for (std::uint32_t use = nodes_[member].firstUse; use != 0; use = uses_[use].next)
      lookForTwin(uses_[use].application);
  } while ((member = nodes_[member].next) != absorbed);
  std::swap(nodes_[absorbed].next, nodes_[root].next);
  nodes_[root].size += nodes_[absorbed].size;
}

bool Closure::refuteDisequality(Proof& lemmas) {
  for (const Literal literal : values_.trail()) {
    if (!literal.negated() || !isEquation(store_, literal.atom())) continue;
    const Terms sides = store_.children(literal.atom());
    if (rootOf(sides[0]) != rootOf(sides[1])) continue;
    explain(sides[0], sides[1], lemmas);
    return true;
  }
  return false;
}

bool Closure::refuteValues(Proof& lemmas) {
  for (Node& node : nodes_) node.holder = 0;
  for (NodeId id = 1; id < nodes_.size(); ++id) {
    if (!store_.isValue(nodes_[id].term)) continue;
    const NodeId other = std::exchange(nodes_[nodes_[id].root].holder, id);
    if (other == 0) continue;
    explain(nodes_[id].term, nodes_[other].term, lemmas);
    const Term equation = values_.equation(nodes_[id].term, nodes_[other].term);
    lemmas.add({ProofRule::EVALUATE, std::array{~values_.literal(equation)}, {}, {&equation, 1}});
    return true;
  }
  return false;
}

/// The e-graph may have reached a value of a datatype by congruence alone, and then no literal mentions it.
/// Returns whether it added one.
bool Closure::addBuiltValues() {
  const std::size_t known = nodes_.size();
  for (NodeId id = 1; id < known; ++id) {
    const Term term = nodes_[id].term;
    if (store_.kind(term) != Kind::APPLY_CONSTRUCTOR || store_.has(term, kHasCodata)) continue;
    std::vector<Term> children{store_.child(term, 0)};
    for (const Term field : store_.operands(term))
      children.push_back(nodes_[nodes_[rootOf(field)].holder].term);
    if (std::ranges::count(children, Term{}) == 0) add(store_.make(Kind::APPLY_CONSTRUCTOR, children));
  }
  return nodes_.size() > known;
}

bool Closure::refuteDistinct(Term distinct, Proof& lemmas) {
  const Terms operands = store_.children(distinct);
  for (const Term operand : operands) nodes_[rootOf(operand)].holder = 0;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const std::size_t earlier = std::exchange(nodes_[rootOf(operands[i])].holder, i + 1);
    if (earlier == 0) continue;
    explain(operands[earlier - 1], operands[i], lemmas);
    lemmas.add({ProofRule::DISTINCT,
                std::array{~Literal::of(distinct), ~values_.equality(operands[earlier - 1], operands[i])},
                {},
                std::array{distinct, shop_.integer(earlier - 1), shop_.integer(i)}});
    return true;
  }
  return false;
}

void Closure::explain(Term a, Term b, Proof& lemmas) {
  for (goals_.assign(1, {a, b}); !goals_.empty();) {
    const auto [from, to] = goals_.back();
    goals_.pop_back();
    findPath(nodeOf_[from], nodeOf_[to]);
    shop_.budget.spend(16 * path_.size());
    if (path_.size() > 2) {
      clause_.assign(1, values_.equality(from, to));
      for (std::size_t i = 1; i < path_.size(); ++i)
        clause_.push_back(~values_.equality(path_[i - 1], path_[i]));
      lemmas.add({ProofRule::TRANSITIVITY, clause_, {}, path_});
    }
    for (std::size_t i = 1; i < path_.size(); ++i) {
      const NodeId first = nodeOf_[path_[i - 1]];
      const NodeId second = nodeOf_[path_[i]];
      Node& edge = nodes_[nodes_[first].target == second ? first : second];
      if (edge.byCongruence && !std::exchange(edge.explained, true))
        explainCongruence(path_[i - 1], path_[i], lemmas);
    }
  }
}

/// Into `path_`, with both ends.
void Closure::findPath(NodeId a, NodeId b) {
  for (NodeId node = b; node != 0; node = nodes_[node].target) nodes_[node].onPath = true;
  path_.clear();
  for (; !nodes_[a].onPath; a = nodes_[a].target) path_.push_back(nodes_[a].term);
  const auto rising = std::ssize(path_);
  for (NodeId node = b; node != nodes_[a].target; node = nodes_[node].target)
    path_.push_back(nodes_[node].term);
  std::reverse(path_.begin() + rising, path_.end());
  for (NodeId node = b; node != 0; node = nodes_[node].target) nodes_[node].onPath = false;
}

void Closure::explainCongruence(Term a, Term b, Proof& lemmas) {
  clause_.assign(1, values_.equality(a, b));
  for (std::size_t i = 0; i < store_.children(a).size(); ++i) {
    const Literal equal = values_.equality(store_.child(a, i), store_.child(b, i));
    if (equal == kTrueLiteral) continue;
    clause_.push_back(~equal);
    if (!values_.isTrue(equal)) goals_.emplace_back(store_.child(a, i), store_.child(b, i));
  }
  lemmas.add({ProofRule::CONGRUENCE, clause_, {}, std::array{a, b}});
}

}  // namespace tollens::internal::certify
