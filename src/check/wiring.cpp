#include "check/wiring.hpp"

#include "base/bit_vector.hpp"
#include "check/rules.hpp"

namespace tollens::internal::check {
namespace {

using enum Kind;

std::optional<Bit> sourceInShift(const TermStore& store, Term term, std::uint32_t i) {
  const Kind kind = store.kind(term);
  const Term x = store.child(term, 0);
  const std::uint32_t width = store.width(x);
  if (!store.isWord(store.child(term, 1))) return std::nullopt;
  const BitVector& value = store.word(store.child(term, 1));
  const bool divides = kind == BITVECTOR_UDIV || kind == BITVECTOR_UREM;
  if (divides && value.countOnes() != 1) return std::nullopt;
  const std::uint32_t amount = divides ? value.trailingZeros() : value.asShift();
  if (kind == BITVECTOR_SHL) return i < amount ? Bit{} : Bit{x, i - amount};
  if (kind == BITVECTOR_UREM) return i < amount ? Bit{x, i} : Bit{};
  if (i + amount < width) return Bit{x, i + amount};
  return kind == BITVECTOR_ASHR ? Bit{x, width - 1} : Bit{};
}

Bit origin(Context& context, Term term, std::uint32_t i) {
  Bit bit{term, i};
  while (bit.term) {
    context.budget.spend(2 + context.store.children(bit.term).size());
    const std::optional<Bit> source = sourceOf(context.store, bit.term, bit.index);
    if (!source) break;
    bit = {source->term, source->index, source->negated != bit.negated};
  }
  return bit;
}

/// Also through a binary bitwise operator, where one operand's bit is known.
Bit originUnderMask(Context& context, Term term, std::uint32_t i) {
  const Kind kind = context.store.kind(term);
  const Terms operands = context.store.children(term);
  if (kind < BITVECTOR_AND || kind > BITVECTOR_XOR || operands.size() != 2) return origin(context, term, i);
  const auto [mask, other] = std::minmax({origin(context, operands[0], i), origin(context, operands[1], i)});
  if (mask.term) return {term, i};
  if (kind == BITVECTOR_XOR) return {other.term, other.index, other.negated != mask.negated};
  return mask.negated == (kind == BITVECTOR_OR) ? mask : other;
}

/// The pairs of bits that an equation, or a conjunction of them, makes equal.
std::vector<std::pair<Bit, Bit>> equalBits(Context& context, Term formula) {
  const TermStore& store = context.store;
  std::vector<std::pair<Bit, Bit>> pairs;
  for (const Term equation : store.kind(formula) == AND ? store.children(formula) : Terms(&formula, 1)) {
    const Terms sides = store.children(equation);
    require(store.kind(equation) == EQUAL && sides.size() == 2 && store.isBitVector(sides[0]),
            "equations of words are expected");
    for (std::uint32_t i = 0; i < store.width(sides[0]); ++i)
      pairs.emplace_back(origin(context, sides[0], i), origin(context, sides[1], i));
  }
  std::ranges::sort(pairs);
  return pairs;
}

}  // namespace

std::optional<Bit> sourceOf(const TermStore& store, Term term, std::uint32_t i) {
  const Kind kind = store.kind(term);
  if (kind == CONST_BITVECTOR) return Bit{{}, 0, store.word(term).bit(i)};
  if (!isBitVectorOperator(kind) || kind == INT_TO_BITVECTOR) return std::nullopt;
  const Terms operands = store.operands(term);
  const Term x = operands[0];
  const std::uint32_t width = store.width(x);
  switch (kind) {
    case BITVECTOR_NOT: return Bit{x, i, true};
    case BITVECTOR_EXTRACT: return Bit{x, i + store.index(term, 1)};
    case BITVECTOR_REPEAT: return Bit{x, i % width};
    case BITVECTOR_ZERO_EXTEND: return i < width ? Bit{x, i} : Bit{};
    case BITVECTOR_SIGN_EXTEND: return Bit{x, std::min(i, width - 1)};
    case BITVECTOR_ROTATE_LEFT: return Bit{x, (i + width - store.index(term) % width) % width};
    case BITVECTOR_ROTATE_RIGHT: return Bit{x, (i + store.index(term) % width) % width};
    case BITVECTOR_SHL:
    case BITVECTOR_LSHR:
    case BITVECTOR_ASHR:
    case BITVECTOR_UDIV:
    case BITVECTOR_UREM: return sourceInShift(store, term, i);
    case BITVECTOR_CONCAT: {
      auto part = operands.rbegin();
      while (i >= store.width(*part)) i -= store.width(*part++);
      return Bit{*part, i};
    }
    default: return std::nullopt;
  }
}

void wiring(Context& context, const Step& step) {
  const Term a = step.arguments[0];
  const Term b = step.arguments[1];
  requireDenied(context, a, b);
  if (!context.store.isBitVector(a))
    return require(equalBits(context, a) == equalBits(context, b), "the equations pair different bits");
  for (std::uint32_t i = 0; i < context.store.width(a); ++i) {
    require(originUnderMask(context, a, i) == origin(context, b, i), "the terms differ in a bit");
  }
}

}  // namespace tollens::internal::check
