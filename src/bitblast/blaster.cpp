#include "bitblast/blaster.hpp"

#include <algorithm>

#include "base/bit_vector.hpp"
#include "base/format.hpp"
#include "bitblast/lowering.hpp"
#include "term/traversal.hpp"

namespace tollens::internal::bitblast {

using enum Kind;

bool Blaster::isAbstracted(Term term) const {
  const Kind kind = store_.kind(term);
  if (isFloatArithmetic(kind)) return true;
  if ((kind != BITVECTOR_MULT && kind != BITVECTOR_UDIV && kind != BITVECTOR_UREM) ||
      store_.width(term) < abstractsFrom_)
    return false;
  return kind != BITVECTOR_MULT ||
         (!store_.isWord(store_.child(term, 0)) && !store_.isWord(store_.child(term, 1)));
}

bool Blaster::isLeaf(Term term) const {
  const Kind kind = store_.kind(term);
  if (kind == EQUAL || kind == DISTINCT)
    return !store_.isBoolean(store_.child(term, 0)) && !store_.hasBits(store_.child(term, 0));
  if (store_.isFloatOrMode(term)) return wordblast::isOpaque(store_, term);
  if (isFloatOperator(kind)) return false;
  if (isBitVectorOperator(kind)) return kind == INT_TO_BITVECTOR || isAbstracted(term);
  return !store_.isValue(term) && (kind < NOT || kind > ITE);
}

Lowering Blaster::loweringOf(Term term) {
  const Term onWords = floats_.lower(term);
  return onWords ? Lowering{onWords, ProofRule::HOLE} : lower(store_, term);
}

Edges Blaster::bitsOf(Term root) {
  Term lowered;
  const auto enter = [&](Term term) {
    if (isBlasted(term) || !store_.sort(term)) return Descent::Skip;
    if (isLeaf(term)) {
      addInputs(term);
      return Descent::Skip;
    }
    return (lowered = loweringOf(term).term) ? Descent::LeaveAtOnce : Descent::Children;
  };
  const auto leave = [&](Term term, Term detour) {
    if (lowered) return std::exchange(lowered, {});
    if (store_.kind(term) == INTERNAL_BELOW && !detour && store_.index(term) > 0)
      return shorterComparison(term);
    if (detour && store_.kind(term) != INTERNAL_BELOW) {
      starts_.set(term, starts_[detour]);
    } else {
      build(term);
    }
    return Term{};
  };
  traverse(store_, root, enter, leave);
  return known(root);
}

Term Blaster::shorterComparison(Term below) {
  return store_.make(INTERNAL_BELOW, {store_.makeIndex(store_.index(below) - 1), store_.child(below, 1),
                                      store_.child(below, 2)});
}

void Blaster::addInputs(Term leaf) {
  const std::uint32_t width = store_.isBoolean(leaf) ? 1 : store_.width(leaf);
  budget_.spend(4 * std::uint64_t{width});
  for (std::uint32_t i = 0; i < width; ++i) result_.push_back(aig_.addInput({leaf, i}));
  leaves_.push_back(leaf);
  commit(leaf);
}

void Blaster::commit(Term term) {
  starts_.set(term, bits_.size() + 1);
  bits_.insert(bits_.end(), result_.begin(), result_.end());
  result_.clear();
}

void Blaster::build(Term term) {
  const Kind kind = store_.kind(term);
  const Terms operands = store_.operands(term);
  const bool isSized = !operands.empty() && store_.isBitVector(operands.back()) && kind != BITVECTOR_BIT &&
                       kind != INTERNAL_BELOW;
  budget_.spend(8 + operands.size() + (isSized ? 12 * std::uint64_t{store_.width(operands.back())} : 0));
  if (store_.isBoolean(term)) {
    result_.push_back(buildFormula(term));
  } else if (kind == CONST_BITVECTOR) {
    for (std::uint32_t i = 0; i < store_.width(term); ++i)
      result_.push_back(kZero ^ store_.word(term).bit(i));
  } else if (kind == ITE) {
    const Edges ifTrue = known(operands[1]);
    const Edges ifFalse = known(operands[2]);
    for (std::size_t i = 0; i < ifTrue.size(); ++i)
      result_.push_back(aig_.choose(known(operands[0])[0], ifTrue[i], ifFalse[i]));
  } else if (kind == BITVECTOR_CONCAT) {
    for (auto operand = operands.rbegin(); operand != operands.rend(); ++operand)
      std::ranges::copy(known(*operand), std::back_inserter(result_));
  } else if (operands.size() == 1 || (kind >= BITVECTOR_SHL && kind <= BITVECTOR_ASHR)) {
    buildWiring(term, known(operands[0]));
  } else {
    buildBitwise(kind, known(operands[0]), known(operands[1]));
  }
  commit(term);
}

void Blaster::buildWiring(Term term, Edges x) {
  const Kind kind = store_.kind(term);
  const bool isShift = kind >= BITVECTOR_SHL && kind <= BITVECTOR_ASHR;
  const std::size_t amount = isShift                     ? store_.word(store_.child(term, 1)).asShift()
                             : kind == BITVECTOR_EXTRACT ? store_.index(term, 1)
                                                         : 0;
  const Edge fill = kind == BITVECTOR_ASHR || kind == BITVECTOR_SIGN_EXTEND ? x.back() : kZero;
  for (std::size_t i = 0; i < store_.width(term); ++i) {
    const std::size_t source =
        kind == BITVECTOR_SHL ? i - amount : i + amount;  // Below zero it wraps, far out of range.
    result_.push_back(source < x.size() ? x[source] ^ (kind == BITVECTOR_NOT) : fill);
  }
}

/// A difference borrows where the low bits of x are less than those of y; a sum carries where their
/// complement is.
void Blaster::buildBitwise(Kind kind, Edges x, Edges y) {
  Edge carry = kZero;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (kind == BITVECTOR_AND || kind == BITVECTOR_OR) {
      result_.push_back(kind == BITVECTOR_AND ? aig_.both(x[i], y[i]) : aig_.either(x[i], y[i]));
      continue;
    }
    result_.push_back(aig_.differ(aig_.differ(x[i], y[i]), carry));
    if (kind != BITVECTOR_XOR && i + 1 < x.size())
      carry = lessUpTo(x[i] ^ (kind == BITVECTOR_ADD), y[i], carry);
  }
}

Edge Blaster::buildFormula(Term formula) {
  const Terms operands = store_.operands(formula);
  const auto operand = [&](std::size_t i) { return known(operands[i]); };
  const Kind kind = store_.kind(formula);
  Edge result = kOne;
  switch (kind) {
    case CONST_BOOLEAN: return kZero ^ (formula == kTrue);
    case NOT: return ~operand(0)[0];
    case ITE: return aig_.choose(operand(0)[0], operand(1)[0], operand(2)[0]);
    case BITVECTOR_BIT: return operand(0)[store_.index(formula)];
    case INTERNAL_BELOW: {
      const std::uint32_t count = store_.index(formula);
      return count == 0 ? kZero
                        : lessUpTo(operand(0)[count - 1], operand(1)[count - 1],
                                   known(shorterComparison(formula))[0]);
    }
    case EQUAL:
      for (std::size_t i = operand(0).size(); i-- > 0;)
        result = aig_.both(result, ~aig_.differ(operand(0)[i], operand(1)[i]));
      return result;
    case BITVECTOR_ULT:
      result = kZero;
      for (std::size_t i = 0; i < operand(0).size(); ++i)
        result = lessUpTo(operand(0)[i], operand(1)[i], result);
      return result;
    case AND:
    case OR:
      for (std::size_t i = 0; i < operands.size(); ++i)
        result = aig_.both(result, operand(i)[0] ^ (kind == OR));
      return result ^ (kind == OR);
    default: reject("a formula of kind {} has no circuit", operatorOf(kind).kindName);
  }
}

void Blaster::popScope() {
  floats_.forgetDefinitions();
  starts_.truncate(scopes_.back().terms);
  bits_.resize(scopes_.back().bits);
  leaves_.resize(scopes_.back().leaves);
  scopes_.pop_back();
}

}  // namespace tollens::internal::bitblast
