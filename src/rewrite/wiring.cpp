// Normal forms of the operators that only move, copy or complement bits. What remains is `concat` over
// values, terms, their `extract`s and the complements of those; and `sign_extend`.
#include <algorithm>

#include "base/bit_vector.hpp"
#include "rewrite/rule.hpp"

namespace tollens::internal {
namespace {

using enum Kind;
using Width = BitVector::Width;

/// A `concat` with more operands stays inside another. Flattening each link of a chain would be quadratic.
constexpr std::size_t kMostFlattened = 64;
/// A value with more runs of equal bits stays a mask.
constexpr std::size_t kMostRuns = 4;

/// Some bits of a term.
struct Piece {
  Term base;
  Width low;
  Width width;
  bool negated = false;

  Piece part(Width from, Width count) const { return {base, low + from, count, negated}; }
};
/// The least significant first.
using Pieces = std::vector<Piece>;

class Wiring {
 public:
  explicit Wiring(RuleContext& context) : store_(context.store), budget_(context.budget) {}

  Piece whole(Term term) const { return {term, 0, store_.width(term)}; }
  Piece zeros(Width width) { return whole(store_.makeWord({width, 0})); }

  /// Into pieces of terms that are no wiring themselves.
  Pieces resolve(Pieces open) {
    Pieces resolved;
    for (std::ranges::reverse(open); !open.empty();) {
      const Piece piece = open.back();
      open.pop_back();
      budget_.spend(8);
      if (!descend(piece, open)) append(resolved, piece);
    }
    return resolved;
  }

  Term toTerm(const Piece& piece) {
    if (store_.isWord(piece.base)) return store_.makeWord(valueOf(piece));
    const Term bits = store_.makeExtract(piece.base, piece.low + piece.width - 1, piece.low);
    return piece.negated ? store_.make(BITVECTOR_NOT, {bits}) : bits;
  }
  Term toTerm(const Pieces& pieces) {
    std::vector<Term> operands;
    for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) operands.push_back(toTerm(*piece));
    return operands.size() == 1 ? operands[0] : store_.make(BITVECTOR_CONCAT, operands);
  }
  Term join(Pieces pieces) {
    std::erase_if(pieces, [](const Piece& piece) { return piece.width == 0; });
    return toTerm(resolve(std::move(pieces)));
  }

  /// Cuts both at the other's boundaries.
  static std::vector<std::pair<Piece, Piece>> align(Pieces a, Pieces b) {
    std::vector<std::pair<Piece, Piece>> pairs;
    for (auto left = a.begin(), right = b.begin(); left != a.end();) {
      const Width width = std::min(left->width, right->width);
      pairs.emplace_back(left->part(0, width), right->part(0, width));
      for (auto* side : {&left, &right}) {
        **side = (*side)->part(width, (*side)->width - width);
        if ((*side)->width == 0) ++*side;
      }
    }
    return pairs;
  }

  /// Appends the result of a bitwise operator on a value and any piece. False if the value has too many runs.
  bool applyMask(Kind kind, const Piece& mask, const Piece& other, Pieces& result) {
    const BitVector bits = valueOf(mask);
    std::size_t runs = 0;
    for (Width from = 0, to = 0; from < mask.width; from = to) {
      if (++runs > kMostRuns) return false;
      const bool isSet = bits.bit(from);
      to = bits.nextBit(from, !isSet);
      const bool absorbs = kind == (isSet ? BITVECTOR_OR : BITVECTOR_AND);
      result.push_back((absorbs ? mask : other).part(from, to - from));
      result.back().negated ^= isSet && kind == BITVECTOR_XOR;
    }
    return true;
  }

 private:
  BitVector valueOf(const Piece& piece) {
    budget_.spend(store_.width(piece.base) / 64);
    const BitVector bits = store_.word(piece.base).extract(piece.low + piece.width - 1, piece.low);
    return piece.negated ? ~bits : bits;
  }

  /// Pushes the parts, the most significant first.
  bool descend(const Piece& piece, Pieces& open) {
    const Terms operands = store_.operands(piece.base);
    switch (store_.kind(piece.base)) {
      case BITVECTOR_NOT: open.push_back({operands[0], piece.low, piece.width, !piece.negated}); return true;
      case BITVECTOR_EXTRACT:
        open.push_back({operands[0], piece.low + store_.index(piece.base, 1), piece.width, piece.negated});
        return true;
      case BITVECTOR_SIGN_EXTEND:
        if (piece.low + piece.width > store_.width(operands[0])) return false;
        open.push_back({operands[0], piece.low, piece.width, piece.negated});
        return true;
      case BITVECTOR_CONCAT: break;
      default: return false;
    }
    if (operands.size() > kMostFlattened && piece.width == store_.width(piece.base)) return false;
    budget_.spend(operands.size());
    Width top = store_.width(piece.base);
    for (const Term operand : operands) {
      const Width bottom = top - store_.width(operand);
      const Width from = std::max(bottom, piece.low);
      const Width to = std::min(std::exchange(top, bottom), piece.low + piece.width);
      if (from < to) open.push_back({operand, from - bottom, to - from, piece.negated});
    }
    return true;
  }

  void append(Pieces& pieces, const Piece& piece) {
    Piece* const last = pieces.empty() ? nullptr : &pieces.back();
    if (last != nullptr && store_.isWord(last->base) && store_.isWord(piece.base)) {
      *last = whole(store_.makeWord(valueOf(piece).concat(valueOf(*last))));
    } else if (last != nullptr && last->base == piece.base && last->negated == piece.negated &&
               last->low + last->width == piece.low) {
      last->width += piece.width;
    } else {
      pieces.push_back(piece);
    }
  }

  TermStore& store_;
  Budget& budget_;
};

Term normalizeSlices(RuleContext& context, Term term) {
  Wiring wiring(context);
  Pieces pieces;
  const Terms operands = context.store.children(term);
  if (context.store.kind(term) == BITVECTOR_EXTRACT) pieces.push_back(wiring.whole(term));
  for (auto operand = operands.rbegin();
       context.store.kind(term) == BITVECTOR_CONCAT && operand != operands.rend(); ++operand) {
    pieces.push_back(wiring.whole(*operand));
  }
  const Term result = wiring.join(std::move(pieces));
  return result == term ? Term{} : result;
}

Term eliminateIndexed(RuleContext& context, Term term) {
  TermStore& store = context.store;
  Wiring wiring(context);
  const Kind kind = store.kind(term);
  const Piece x = wiring.whole(store.child(term, 1));
  const Width index = store.index(term);
  if (kind == BITVECTOR_ZERO_EXTEND) return index == 0 ? x.base : wiring.join({x, wiring.zeros(index)});
  if (kind == BITVECTOR_REPEAT) {
    return x.width == 1 ? store.makeIndexed(BITVECTOR_SIGN_EXTEND, index - 1, x.base)
                        : wiring.join(Pieces(index, x));
  }
  const Width cut = kind == BITVECTOR_ROTATE_RIGHT ? index % x.width : x.width - index % x.width;
  return wiring.join({x.part(cut, x.width - cut), x.part(0, cut)});
}

Term normalizeSignExtension(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Term x = store.child(term, 1);
  if (store.index(term) == 0) return x;
  if (store.kind(x) == BITVECTOR_SIGN_EXTEND)
    return store.makeIndexed(store.kind(x), store.index(term) + store.index(x), store.child(x, 1));
  if (store.kind(x) != BITVECTOR_CONCAT || !store.isWord(store.child(x, 0))) return {};
  const BitVector zeros(store.index(term), 0);
  return store.make(BITVECTOR_CONCAT,
                    {store.makeWord(store.word(store.child(x, 0)).isNegative() ? ~zeros : zeros), x});
}

/// Also an unsigned division or remainder by a power of two.
Term shiftByValue(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Kind kind = store.kind(term);
  if (!store.isWord(store.child(term, 1))) return {};
  const BitVector& value = store.word(store.child(term, 1));
  const bool divides = kind == BITVECTOR_UDIV || kind == BITVECTOR_UREM;
  if (divides && value.countOnes() != 1) return {};
  Wiring wiring(context);
  const Piece x = wiring.whole(store.child(term, 0));
  const Width amount =
      divides ? value.trailingZeros() : std::min(value.asShift(), x.width - (kind == BITVECTOR_ASHR ? 1 : 0));
  const Piece zeros = wiring.zeros(x.width);
  switch (kind) {
    case BITVECTOR_SHL: return wiring.join({zeros.part(0, amount), x.part(0, x.width - amount)});
    case BITVECTOR_UREM: return wiring.join({x.part(0, amount), zeros.part(0, x.width - amount)});
    case BITVECTOR_ASHR:
      return store.makeIndexed(BITVECTOR_SIGN_EXTEND, amount,
                               wiring.join({x.part(amount, x.width - amount)}));
    default: return wiring.join({x.part(amount, x.width - amount), zeros.part(0, amount)});
  }
}

bool isSliced(const TermStore& store, Term term) {
  return store.isWord(term) || store.kind(term) == BITVECTOR_CONCAT;
}

/// If at each position one operand is known, as when a word is masked, or assembled from shifted bytes.
Term applyMasks(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Terms operands = store.children(term);
  if (operands.size() != 2) return {};
  const bool hasValue = store.isWord(operands[0]) || store.isWord(operands[1]);
  if (!hasValue && !(isSliced(store, operands[0]) && isSliced(store, operands[1]))) return {};
  Wiring wiring(context);
  Pieces result;
  for (auto [a, b] : Wiring::align(wiring.resolve({wiring.whole(operands[0])}),
                                   wiring.resolve({wiring.whole(operands[1])}))) {
    if (!store.isWord(a.base)) std::swap(a, b);
    if (!store.isWord(a.base) || !wiring.applyMask(store.kind(term), a, b, result)) return {};
  }
  return wiring.join(std::move(result));
}

Term splitEquation(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Terms sides = store.children(term);
  if (!isSliced(store, sides[0]) || !isSliced(store, sides[1])) return {};
  Wiring wiring(context);
  std::vector<Term> equations;
  for (const auto& [a, b] :
       Wiring::align(wiring.resolve({wiring.whole(sides[0])}), wiring.resolve({wiring.whole(sides[1])}))) {
    equations.push_back(store.make(EQUAL, {wiring.toTerm(a), wiring.toTerm(b)}));
  }
  return equations.size() > 1 ? store.make(AND, equations) : Term{};
}

constexpr auto kWiring = ProofRule::WIRING;

constexpr CodedRule kRules[] = {
    {"slices-normalize", BITVECTOR_CONCAT, normalizeSlices, kWiring},
    {"slices-normalize", BITVECTOR_EXTRACT, normalizeSlices, kWiring},
    {"wiring-eliminate", BITVECTOR_ZERO_EXTEND, eliminateIndexed, kWiring},
    {"wiring-eliminate", BITVECTOR_REPEAT, eliminateIndexed, kWiring},
    {"wiring-eliminate", BITVECTOR_ROTATE_LEFT, eliminateIndexed, kWiring},
    {"wiring-eliminate", BITVECTOR_ROTATE_RIGHT, eliminateIndexed, kWiring},
    {"sign-extend-normalize", BITVECTOR_SIGN_EXTEND, normalizeSignExtension, kWiring},
    {"shift-by-value", BITVECTOR_SHL, shiftByValue, kWiring},
    {"shift-by-value", BITVECTOR_LSHR, shiftByValue, kWiring},
    {"shift-by-value", BITVECTOR_ASHR, shiftByValue, kWiring},
    {"shift-by-value", BITVECTOR_UDIV, shiftByValue, kWiring},
    {"shift-by-value", BITVECTOR_UREM, shiftByValue, kWiring},
    {"mask-apply", BITVECTOR_AND, applyMasks, kWiring},
    {"mask-apply", BITVECTOR_OR, applyMasks, kWiring},
    {"mask-apply", BITVECTOR_XOR, applyMasks, kWiring},
    {"slices-equation", EQUAL, splitEquation, kWiring},
};

}  // namespace

std::span<const CodedRule> wiringRules() { return kRules; }

}  // namespace tollens::internal
