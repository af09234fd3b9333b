#include "bitblast/lowering.hpp"

#include <algorithm>

#include "base/bit_vector.hpp"

namespace tollens::internal::bitblast {
namespace {

using enum Kind;
using Width = BitVector::Width;

class Lowerer {
 public:
  Lowerer(TermStore& store, Term term) : store_(store), term_(term), operands_(store.children(term)) {}

  Lowering run() {
    switch (store_.kind(term_)) {
      case BITVECTOR_ADD:
      case BITVECTOR_SUB:
      case BITVECTOR_NEG: return {sum(), ProofRule::POLYNOMIAL};
      case BITVECTOR_MULT:
        if (store_.isWord(operands_[0]))
          return {multiple(store_.word(operands_[0]), operands_[1]), ProofRule::POLYNOMIAL};
        if (store_.isWord(operands_[1]))
          return {multiple(store_.word(operands_[1]), operands_[0]), ProofRule::POLYNOMIAL};
        return {product(operands_[0], operands_[1])};
      case BITVECTOR_UDIV:
      case BITVECTOR_UREM: return {division(operands_[0], operands_[1])};
      case BITVECTOR_SHL:
      case BITVECTOR_LSHR:
      case BITVECTOR_ASHR: return {store_.isWord(operands_[1]) ? Term{} : shift(operands_[0], operands_[1])};
      case BITVECTOR_SLT: return {make(BITVECTOR_ULT, flipSign(operands_[0]), flipSign(operands_[1]))};
      case DISTINCT: return {pairs()};
      default: return {};
    }
  }

 private:
  Term make(Kind kind, Term a, Term b) { return store_.make(kind, {a, b}); }
  Term word(Width width, std::uint64_t value) { return store_.makeWord({width, value}); }
  Term bit(Term x, Width i) { return store_.makeIndexed(BITVECTOR_BIT, i, x); }
  Term flipSign(Term x) {
    return make(BITVECTOR_XOR, x, store_.makeWord(BitVector::leastSigned(store_.width(x))));
  }
  Term zeroFrom(Term x, Width low) {
    return make(EQUAL, store_.makeExtract(x, store_.width(x) - 1, low), word(store_.width(x) - low, 0));
  }

  static bool isCheaperNegated(const BitVector& factor) {
    return factor.isNegative() && factor.countOnes() > 1;
  }

  /// The negation of a summand, if that is the smaller circuit.
  Term negation(Term summand) {
    if (store_.kind(summand) != BITVECTOR_MULT || !store_.isWord(store_.child(summand, 0))) return {};
    const BitVector& factor = store_.word(store_.child(summand, 0));
    if (!isCheaperNegated(factor)) return {};
    return factor.isOnes() ? store_.child(summand, 1)
                           : make(BITVECTOR_MULT, store_.makeWord(-factor), store_.child(summand, 1));
  }

  /// A value is added last, so that sums which differ only in it share the rest.
  Term sum() {
    const Kind kind = store_.kind(term_);
    if (kind == BITVECTOR_SUB && operands_.size() == 2) return {};
    std::vector<Term> added;
    std::vector<Term> subtracted;
    for (std::size_t i = 0; i < operands_.size(); ++i) {
      const Term negated = kind == BITVECTOR_ADD            ? negation(operands_[i])
                           : i > 0 || kind == BITVECTOR_NEG ? operands_[i]
                                                            : Term{};
      (negated ? subtracted : added).push_back(negated ? negated : operands_[i]);
    }
    if (added.size() == 2 && subtracted.empty()) return {};
    const Term last = added.size() > 1 && store_.isWord(added[0]) ? added[0] : Term{};
    Term total = added.empty() ? word(store_.width(term_), 0) : added[last ? 1 : 0];
    for (std::size_t i = last ? 2 : 1; i < added.size(); ++i) total = make(BITVECTOR_ADD, total, added[i]);
    for (const Term subtrahend : subtracted) total = make(BITVECTOR_SUB, total, subtrahend);
    return last ? make(BITVECTOR_ADD, total, last) : total;
  }

  /// From the highest run of ones down. A run of three or more is one addition and one subtraction.
  Term multiple(const BitVector& factor, Term x) {
    const Width width = factor.width();
    if (isCheaperNegated(factor))
      return make(BITVECTOR_SUB, word(width, 0), make(BITVECTOR_MULT, store_.makeWord(-factor), x));
    std::vector<std::pair<Kind, Width>> steps;
    for (Width from = factor.nextBit(0, true), to = 0; from < width; from = factor.nextBit(to, true)) {
      to = factor.nextBit(from, false);
      if (to - from > 2) steps.insert(steps.end(), {{BITVECTOR_SUB, from}, {BITVECTOR_ADD, to}});
      for (Width i = from; to - from <= 2 && i < to; ++i) steps.emplace_back(BITVECTOR_ADD, i);
    }
    Term total = word(width, 0);
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      total = make(step->first, total, make(BITVECTOR_SHL, x, word(width, step->second)));
    }
    return total;
  }

  Term product(Term x, Term y) {
    const Width width = store_.width(x);
    Term total = word(width, 0);
    for (Width i = 0; i < width; ++i) {
      total = make(BITVECTOR_ADD, total,
                   store_.make(ITE, {bit(y, i), make(BITVECTOR_SHL, x, word(width, i)), word(width, 0)}));
    }
    return total;
  }

  /// Restoring division, in which the remainder has only as many bits as the dividend has given it.
  Term division(Term x, Term y) {
    const Width width = store_.width(x);
    std::vector<Term> quotient;
    Term remainder;
    for (Width taken = 1; taken <= width; ++taken) {
      const Term next = store_.makeExtract(x, width - taken, width - taken);
      const Term partial = remainder ? make(BITVECTOR_CONCAT, remainder, next) : next;
      const Term divisor = store_.makeExtract(y, taken - 1, 0);
      const Term reaches = store_.make(NOT, {make(BITVECTOR_ULT, partial, divisor)});
      const Term fits = taken == width ? reaches : make(AND, zeroFrom(y, taken), reaches);
      remainder = store_.make(ITE, {fits, make(BITVECTOR_SUB, partial, divisor), partial});
      quotient.push_back(store_.make(ITE, {fits, word(1, 1), word(1, 0)}));
    }
    return store_.kind(term_) == BITVECTOR_UREM ? remainder : store_.make(BITVECTOR_CONCAT, quotient);
  }

  /// A barrel shifter.
  Term shift(Term x, Term amount) {
    const Kind kind = store_.kind(term_);
    const Width width = store_.width(x);
    Term shifted = x;
    Width stage = 0;
    for (; Width{1} << stage < width; ++stage) {
      shifted = store_.make(
          ITE, {bit(amount, stage), make(kind, shifted, word(width, Width{1} << stage)), shifted});
    }
    return store_.make(ITE, {zeroFrom(amount, stage), shifted, make(kind, x, word(width, width))});
  }

  Term pairs() {
    std::vector<Term> differences;
    for (std::size_t i = 1; i < operands_.size(); ++i) {
      for (const Term earlier : operands_.first(i))
        differences.push_back(store_.make(NOT, {make(EQUAL, earlier, operands_[i])}));
    }
    return store_.make(AND, differences);
  }

  TermStore& store_;
  Term term_;
  Terms operands_;
};

}  // namespace

Lowering lower(TermStore& store, Term term) { return Lowerer(store, term).run(); }

}  // namespace tollens::internal::bitblast
