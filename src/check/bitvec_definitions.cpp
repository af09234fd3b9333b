// The definitions of the operators of bit-vectors: the simple ones bit by bit, and the others by the simple
// ones.
#include <bit>

#include "base/bit_vector.hpp"
#include "check/definitions.hpp"
#include "check/wiring.hpp"

namespace tollens::internal::check {
namespace {

using enum Kind;

class WordDefiner {
 public:
  WordDefiner(TermStore& store, Term term, Budget& budget)
      : store_(store),
        budget_(budget),
        term_(term),
        kind_(store.kind(term)),
        operands_(store.operands(term)),
        x_(operands_[0]),
        y_(operands_.back()) {
    width_ = store.width(kind_ == INT_TO_BITVECTOR ? term : x_);
  }

  Term define() {
    if (kind_ == BITVECTOR_UBV_TO_INT || kind_ == INT_TO_BITVECTOR) return conversion();
    const Term equal = meaning();
    return equal ? make(EQUAL, {term_, equal}) : Term{};
  }

 private:
  Term make(Kind kind, std::initializer_list<Term> children) {
    budget_.spend(kind_ == BITVECTOR_BIT || kind_ == INTERNAL_BELOW || kind_ == EQUAL ? 8 : 8 + width_ / 32);
    return store_.make(kind, children);
  }
  Term word(std::uint64_t value) { return store_.makeWord({width_, value}); }
  Term bit(Term word, std::uint32_t i) { return store_.makeIndexed(BITVECTOR_BIT, i, word); }
  Term below(std::uint32_t count, Term a, Term b) {
    return make(INTERNAL_BELOW, {store_.makeIndex(count), a, b});
  }
  Term twoTo(std::uint32_t exponent) {
    return store_.makeNumber(kIntegerSort, (BitVector(exponent + 1, 1) << exponent).toInteger());
  }
  Term highBitsAreZero(Term of, std::uint32_t from) {
    return make(EQUAL, {store_.makeExtract(of, width_ - 1, from), store_.makeWord({width_ - from, 0})});
  }

  Term meaning() {
    if (operatorOf(kind_).association == Association::Left && operands_.size() != 2)
      return nestedLeft(store_, term_);
    const auto unsignedOf = [&](Term operand) {
      return make(BITVECTOR_XOR, {operand, store_.makeWord(BitVector::leastSigned(width_))});
    };
    switch (kind_) {
      case BITVECTOR_BIT: return bitOf(x_, store_.index(term_));
      case INTERNAL_BELOW: {
        const std::uint32_t top = store_.index(term_) - 1;
        return top == UINT32_MAX
                   ? kFalse
                   : make(ITE, {make(EQUAL, {bit(x_, top), bit(y_, top)}), below(top, x_, y_), bit(y_, top)});
      }
      case EQUAL: return allBitsEqual();
      case BITVECTOR_ULT: return below(width_, x_, y_);
      case BITVECTOR_SLT: return make(BITVECTOR_ULT, {unsignedOf(x_), unsignedOf(y_)});
      case BITVECTOR_MULT: return shiftAndAdd();
      case BITVECTOR_UDIV:
      case BITVECTOR_UREM: return longDivision();
      case BITVECTOR_SHL:
      case BITVECTOR_LSHR:
      case BITVECTOR_ASHR: return shiftInStages();
      case BITVECTOR_SBV_TO_INT:
        return make(SUB, {make(BITVECTOR_UBV_TO_INT, {x_}), make(ITE, {bit(x_, width_ - 1), twoTo(width_),
                                                                       store_.makeNumber(kIntegerSort, 0)})});
      default: return {};
    }
  }

  Term bitOf(Term of, std::uint32_t i) {
    if (const std::optional<Bit> source = sourceOf(store_, of, i)) {
      if (!source->term) return booleanValue(source->negated);
      return source->negated ? make(NOT, {bit(source->term, source->index)})
                             : bit(source->term, source->index);
    }
    const Kind kind = store_.kind(of);
    const Terms parts = store_.children(of);
    if (kind == ITE) return make(ITE, {parts[0], bit(parts[1], i), bit(parts[2], i)});
    const bool isSum = kind == BITVECTOR_ADD || kind == BITVECTOR_SUB;
    if (parts.size() != 2 || (!isSum && (kind < BITVECTOR_AND || kind > BITVECTOR_XOR))) return {};
    const Term both = make(kind == BITVECTOR_AND  ? AND
                           : kind == BITVECTOR_OR ? OR
                                                  : EQUAL,
                           {bit(parts[0], i), bit(parts[1], i)});
    if (!isSum) return kind == BITVECTOR_XOR ? make(NOT, {both}) : both;
    return make(EQUAL, {both, below(i, kind == BITVECTOR_ADD ? make(BITVECTOR_NOT, {parts[0]}) : parts[0],
                                    parts[1])});
  }

  Term allBitsEqual() {
    std::vector<Term> each(width_);
    for (std::uint32_t i = 0; i < width_; ++i) each[i] = make(EQUAL, {bit(x_, i), bit(y_, i)});
    return store_.make(AND, each);
  }

  Term shiftAndAdd() {
    Term sum = word(0);
    for (std::uint32_t place = 0; place < width_; ++place) {
      const Term row = make(ITE, {bit(y_, place), make(BITVECTOR_SHL, {x_, word(place)}), word(0)});
      sum = make(BITVECTOR_ADD, {sum, row});
    }
    return sum;
  }

  Term longDivision() {
    std::vector<Term> digits;
    Term rest;
    for (std::uint32_t place = width_; place-- > 0;) {
      const Term digit = store_.makeExtract(x_, place, place);
      rest = rest ? make(BITVECTOR_CONCAT, {rest, digit}) : digit;
      const Term lowPart = store_.makeExtract(y_, store_.width(rest) - 1, 0);
      Term goesIn = make(NOT, {make(BITVECTOR_ULT, {rest, lowPart})});
      if (place > 0) goesIn = make(AND, {highBitsAreZero(y_, store_.width(rest)), goesIn});
      digits.push_back(make(ITE, {goesIn, store_.makeWord({1, 1}), store_.makeWord({1, 0})}));
      rest = make(ITE, {goesIn, make(BITVECTOR_SUB, {rest, lowPart}), rest});
    }
    return kind_ == BITVECTOR_UDIV ? store_.make(BITVECTOR_CONCAT, digits) : rest;
  }

  Term shiftInStages() {
    const auto stages = static_cast<std::uint32_t>(std::bit_width(width_ - 1));
    Term result = x_;
    for (std::uint32_t i = 0; i < stages; ++i)
      result = make(ITE, {bit(y_, i), make(kind_, {result, word(1U << i)}), result});
    return make(ITE, {highBitsAreZero(y_, stages), result, make(kind_, {x_, word(width_)})});
  }

  Term conversion() {
    const bool toWord = kind_ == INT_TO_BITVECTOR;
    const auto reduced = [&](Term number) { return make(INTS_MODULUS, {number, twoTo(width_)}); };
    if (store_.kind(x_) == INT_TO_BITVECTOR) return make(EQUAL, {term_, reduced(store_.child(x_, 1))});
    if (store_.kind(x_) == BITVECTOR_UBV_TO_INT) {
      const Term inner = store_.child(x_, 0);
      const std::uint32_t had = store_.width(inner);
      return make(EQUAL,
                  {term_, had >= width_ ? store_.makeExtract(inner, width_ - 1, 0)
                                        : store_.makeIndexed(BITVECTOR_ZERO_EXTEND, width_ - had, inner)});
    }
    std::vector<Term> weighted(width_);
    for (std::uint32_t i = 0; i < width_; ++i)
      weighted[i] = make(ITE, {bit(toWord ? term_ : x_, i), twoTo(i), store_.makeNumber(kIntegerSort, 0)});
    return make(EQUAL, {toWord ? reduced(x_) : term_, store_.make(ADD, weighted)});
  }

  TermStore& store_;
  Budget& budget_;
  Term term_;
  Kind kind_;
  Terms operands_;
  Term x_;
  Term y_;
  std::uint32_t width_;
};

}  // namespace

Term defineWordOperator(TermStore& store, Term term, Budget& budget) {
  return WordDefiner(store, term, budget).define();
}

}  // namespace tollens::internal::check
