#include "theory/bitvec/local_search.hpp"

#include <algorithm>

#include "eval/bitvec.hpp"
#include "term/floats.hpp"
#include "term/traversal.hpp"
#include "theory/bitvec/inverse_values.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// One choice in so many is free, which makes the search complete in the limit.
constexpr std::uint32_t kNoise = 100;
constexpr int kGuesses = 3;
/// Of an operator with more operands, only so many are looked at.
constexpr std::size_t kMostCandidates = 4;

}  // namespace

LocalSearch::LocalSearch(TermStore& store, Environment& environment)
    : store_(store),
      budget_(environment.budget),
      statistics_(environment.statistics),
      random_(environment.options.randomSeed) {}

bool LocalSearch::isInput(Term term) const {
  return store_.isUninterpreted(term) ||
         (store_.kind(term) == SELECT && store_.isUninterpreted(store_.child(term, 0)) &&
          store_.isValue(store_.child(term, 1)));
}

void LocalSearch::startAt(Term input, BitVector value) {
  addNode(input);
  nodes_.back().value = std::move(value);
}

bool LocalSearch::add(Term formula) {
  bool fits = true;
  const auto enter = [&](Term term) {
    if (numbers_.contains(term) || !store_.sort(term)) return Descent::Skip;
    fits &= (store_.isBoolean(term) || store_.hasBits(term)) && store_.kind(term) != APPLY_UF;
    return !fits ? Descent::Skip : isInput(term) ? Descent::LeaveAtOnce : Descent::Children;
  };
  traverse(store_, formula, enter, [&](Term term) {
    if (fits) addNode(term);
  });
  if (!fits) return false;
  nodes_[numbers_[formula] - 1].isRoot = true;
  noteTruth(numbers_[formula] - 1);
  return true;
}

void LocalSearch::addNode(Term term) {
  const auto id = static_cast<Id>(nodes_.size());
  const BitVector zero(widthOfEncoding(store_, store_.sort(term)), 0);
  Node& node = nodes_.emplace_back(Node{term, zero, zero});
  numbers_.set(term, id + 1);
  if (isInput(term)) return;
  for (const Term operand : store_.operands(term)) {
    node.operands.push_back(numbers_[operand] - 1);
    nodes_[node.operands.back()].parents.push_back(id);
  }
  gather(node, &Node::value);
  node.value = apply(node);
  node.fixed = fixedBitsOf(node);
}

BitVector LocalSearch::fixedBitsOf(const Node& node) {
  if (store_.isValue(node.term)) return ~node.fixed;
  const Node& a = nodes_[node.operands[node.operands.size() == 3 ? 1 : 0]];
  const Node& b = nodes_[node.operands.back()];
  switch (store_.kind(node.term)) {
    case BITVECTOR_CONCAT:
    case BITVECTOR_EXTRACT:
    case BITVECTOR_SIGN_EXTEND: gather(node, &Node::fixed); return apply(node);
    case BITVECTOR_NOT: return a.fixed;
    case BITVECTOR_XOR: return a.fixed & b.fixed;
    case BITVECTOR_AND: return (a.fixed & b.fixed) | (a.fixed & ~a.value) | (b.fixed & ~b.value);
    case BITVECTOR_OR: return (a.fixed & b.fixed) | (a.fixed & a.value) | (b.fixed & b.value);
    case ITE: return a.fixed & b.fixed & ~(a.value ^ b.value);
    default: return node.fixed;
  }
}

void LocalSearch::gather(const Node& node, BitVector Node::* part) {
  words_.clear();
  for (const Id operand : node.operands) words_.push_back(&(nodes_[operand].*part));
}

BitVector LocalSearch::apply(const Node& node) {
  const std::uint64_t limbs = words_.empty() ? 0 : words_.back()->width() / 65;
  budget_.spend((4 + 2 * words_.size()) * (1 + 8 * limbs));
  if (isFloatOperator(store_.kind(node.term)))
    budget_.spend(isFloatArithmetic(store_.kind(node.term)) ? workToCompute(store_, node.term) : 20);
  return applyToBits(store_, node.term, words_);
}

bool LocalSearch::run(std::uint64_t workLimit) {
  while (!falseRoots_.empty() && budget_.work() < workLimit) move();
  return falseRoots_.empty();
}

void LocalSearch::move() {
  budget_.spend(4);
  std::optional<Choice> choice{{falseRoots_[random_.below(falseRoots_.size())], {1, 1}}};
  while (choice && !nodes_[choice->node].operands.empty())
    choice = descend(nodes_[choice->node], choice->target);
  if (!choice || !nodes_[choice->node].fixed.isZero()) return;
  ++statistics_[Counter::Moves];
  assign(choice->node, canonical(store_, store_.sort(nodes_[choice->node].term), std::move(choice->target)));
}

/// Of a junction, those that are wrong; of an `ite`, the condition and the branch that it picks.
std::vector<std::size_t> LocalSearch::changeableOperands(const Node& node, const BitVector& target) const {
  const Kind kind = store_.kind(node.term);
  std::vector<std::size_t> positions;
  BitVector::Width top = target.width();
  budget_.spend(8 + 2 * node.operands.size());
  for (std::size_t i = 0; i < node.operands.size(); ++i) {
    const Node& operand = nodes_[node.operands[i]];
    bool helps = !operand.fixed.isOnes();
    if (isJunction(kind)) helps &= operand.value != target;
    if (kind == ITE && i > 0) helps &= nodes_[node.operands[0]].value.bit(0) == (i == 1);
    if (kind == BITVECTOR_CONCAT) {
      helps &= operand.value != target.extract(top - 1, top - operand.value.width());
      top -= operand.value.width();
    }
    if (helps) positions.push_back(i);
  }
  return positions;
}

/// Prefers an operand that can give the target alone. Where the other one cannot, that is the essential one.
std::optional<LocalSearch::Choice> LocalSearch::descend(const Node& node, const BitVector& target) {
  std::vector<std::size_t> positions = changeableOperands(node, target);
  if (positions.empty()) return std::nullopt;
  const std::size_t tries = random_.below(kNoise) == 0 ? 0 : std::min(positions.size(), kMostCandidates);
  for (std::size_t i = 0; i < tries; ++i) {
    std::swap(positions[i], positions[i + random_.below(positions.size() - i)]);
    if (std::optional<BitVector> inverse = findInverse(node, positions[i], target))
      return Choice{node.operands[positions[i]], std::move(*inverse)};
  }
  const std::size_t position = positions[random_.below(positions.size())];
  const Node& operand = nodes_[node.operands[position]];
  gather(node, &Node::value);
  const BitVector guess = guessConsistent(store_, random_, {node.term, words_, position, node.value, target});
  return Choice{node.operands[position], (guess & ~operand.fixed) | (operand.value & operand.fixed)};
}

std::optional<BitVector> LocalSearch::findInverse(const Node& node, std::size_t position,
                                                  const BitVector& target) {
  const Node& operand = nodes_[node.operands[position]];
  for (int i = 0; i < kGuesses; ++i) {
    gather(node, &Node::value);
    BitVector guess = guessInverse(store_, random_, {node.term, words_, position, node.value, target});
    // Fixed bits may spoil a guess from a range, of which the low bits are the likeliest to be free.
    if (i > 0 && !operand.fixed.isZero()) guess = guess >> random_.below(guess.width());
    guess = (guess & ~operand.fixed) | (operand.value & operand.fixed);
    words_[position] = &guess;
    if (apply(node) == target) return guess;
  }
  return std::nullopt;
}

void LocalSearch::assign(Id input, BitVector value) {
  for (setValue(input, std::move(value)); !stale_.empty();) {
    const Id id = stale_.top();
    stale_.pop();
    nodes_[id].isQueued = false;
    gather(nodes_[id], &Node::value);
    setValue(id, apply(nodes_[id]));
  }
}

void LocalSearch::setValue(Id id, BitVector value) {
  Node& node = nodes_[id];
  if (node.value == value) return;
  node.value = std::move(value);
  if (node.isRoot) noteTruth(id);
  budget_.spend(4 * node.parents.size());
  for (const Id parent : node.parents) {
    if (!std::exchange(nodes_[parent].isQueued, true)) stale_.push(parent);
  }
}

void LocalSearch::noteTruth(Id root) {
  Id& place = nodes_[root].placeIfFalse;
  if (nodes_[root].value.bit(0) == (place == kNone)) return;
  if (place == kNone) {
    place = falseRoots_.size();
    falseRoots_.push_back(root);
    return;
  }
  nodes_[falseRoots_.back()].placeIfFalse = place;
  falseRoots_[place] = falseRoots_.back();
  falseRoots_.pop_back();
  place = kNone;
}

void LocalSearch::buildModel(Model& model) const {
  for (const Node& node : nodes_) {
    if (!isInput(node.term)) continue;
    const Term value = decode(store_, store_.sort(node.term), node.value);
    const Terms read = store_.children(node.term);
    if (read.empty()) {
      model.assign(node.term, value);
    } else {
      model.assign(read[0], model.domains().withElement(model.value(read[0]), read[1], value));
    }
  }
}

}  // namespace tollens::internal
