// Comparisons work on packed floats, where they need no shifter.
#include "wordblast/encoder.hpp"

#include "term/traversal.hpp"

namespace tollens::internal::wordblast {
namespace {

using enum Kind;

struct Packed {
  Format format;
  Unsigned bits;

  Unsigned magnitude() const { return bits.contract(1); }
  Unsigned exponent() const { return bits.extract(format.width() - 2, format.significand - 1); }
  Formula hasNoFraction() const { return bits.resize(format.significand - 1).isAllZeros(); }
  Formula isNaN() const { return exponent().isAllOnes() && !hasNoFraction(); }
  Formula isZero() const { return exponent().isAllZeros() && hasNoFraction(); }
};

/// Once the zeros are taken to be equal, and without regard to NaN.
Formula isBelow(const Packed& x, const Packed& y) {
  const Formula withSignsApart = x.bits.topBit() && !(x.isZero() && y.isZero());
  return choose(x.bits.topBit() ^ y.bits.topBit(), withSignsApart,
                choose(x.bits.topBit(), y.magnitude() < x.magnitude(), x.magnitude() < y.magnitude()));
}

}  // namespace

bool isOpaque(const TermStore& store, Term term) {
  const Kind kind = store.kind(term);
  return !store.isValue(term) && kind != ITE && kind != FLOATINGPOINT_NEG && kind != FLOATINGPOINT_ABS &&
         kind != FLOATINGPOINT_TO_FP_FROM_IEEE_BV;
}

/// It may be any encoding of NaN.
Unsigned Encoder::bitsOf(Term root) {
  const auto enter = [&](Term term) {
    if (bits_.contains(term) || !store_.sort(term) || !store_.isFloatOrMode(term)) return Descent::Skip;
    return isOpaque(store_, term) ? Descent::LeaveAtOnce : Descent::Children;
  };
  traverse(store_, root, enter, [&](Term term) { bits_.set(term, wire(term).term); });
  return Unsigned(bits_[root]);
}

Unsigned Encoder::wire(Term term) {
  const Terms operands = store_.operands(term);
  const auto operand = [&](std::size_t i) { return Unsigned(bits_[operands[i]]); };
  switch (store_.kind(term)) {
    case ITE: return choose(Formula(operands[0]), operand(1), operand(2));
    case FLOATINGPOINT_NEG: return Unsigned(!operand(0).topBit()).append(operand(0).contract(1));
    case FLOATINGPOINT_ABS: return operand(0).contract(1).extend(1);
    case FLOATINGPOINT_TO_FP_FROM_IEEE_BV: return Unsigned(operands[0]);
    default: return Unsigned(Workbench::make(INTERNAL_BITS, {term}));
  }
}

Formula Encoder::test(Term predicate) {
  const Terms operands = store_.children(predicate);
  if (!store_.isFloat(operands[0])) return Mode(bitsOf(operands[0]).term) == Mode(bitsOf(operands[1]).term);
  const Format format = formatOf(store_, store_.sort(operands[0]));
  const Packed x{format, bitsOf(operands[0])};
  const Packed y{format, bitsOf(operands.back())};
  switch (store_.kind(predicate)) {
    case EQUAL: return x.bits == y.bits || (x.isNaN() && y.isNaN());
    case FLOATINGPOINT_EQ: return (x.bits == y.bits && !x.isNaN()) || (x.isZero() && y.isZero());
    case FLOATINGPOINT_LT: return !x.isNaN() && !y.isNaN() && isBelow(x, y);
    case FLOATINGPOINT_LEQ: return !x.isNaN() && !y.isNaN() && !isBelow(y, x);
    case FLOATINGPOINT_IS_NORMAL: return !x.exponent().isAllZeros() && !x.exponent().isAllOnes();
    case FLOATINGPOINT_IS_SUBNORMAL: return x.exponent().isAllZeros() && !x.hasNoFraction();
    case FLOATINGPOINT_IS_ZERO: return x.isZero();
    case FLOATINGPOINT_IS_INF: return x.exponent().isAllOnes() && x.hasNoFraction();
    case FLOATINGPOINT_IS_NAN: return x.isNaN();
    case FLOATINGPOINT_IS_NEG: return !x.isNaN() && x.bits.topBit();
    default: return !x.isNaN() && !x.bits.topBit();
  }
}

Term Encoder::lower(Term term) {
  const Kind kind = store_.kind(term);
  const bool equates = kind == EQUAL && store_.isFloatOrMode(store_.child(term, 0));
  if (!equates && !isFloatPredicate(kind) && kind != INTERNAL_SATURATE) return {};
  const Workbench workbench(store_, budget_);
  if (kind != INTERNAL_SATURATE) return test(term).term;
  const Term x = store_.child(term, 2);
  return saturate(Mode(bitsOf(store_.child(term, 1)).term),
                  unpack(formatOf(store_, store_.sort(x)), bitsOf(x).term), store_.index(term));
}

Unpacked Encoder::unpacked(Term term) {
  const bool isNegated = store_.kind(term) == FLOATINGPOINT_NEG;
  const auto found = results_.find(isNegated ? store_.child(term, 0) : term);
  if (found == results_.end()) return unpack(formatOf(store_, store_.sort(term)), bitsOf(term).term);
  Unpacked value = found->second;
  if (isNegated) value[kSign] = (!Formula(value[kSign]) && !Formula(value[kIsNaN])).term;
  return value;
}

Term Encoder::define(Term operation) {
  const Workbench workbench(store_, budget_);
  const Terms operands = store_.operands(operation);
  const Kind kind = store_.kind(operation);
  const Format target = formatOf(store_, store_.sort(operation));
  const Mode mode = kind == FLOATINGPOINT_REM ? Mode(kNearestEven) : Mode(bitsOf(operands[0]).term);
  std::vector<Unpacked> floats;
  for (const Term operand : operands) {
    if (store_.isFloat(operand)) floats.push_back(unpacked(operand));
  }
  const Unpacked result =
      floats.empty() ? convertWord(target, mode, operands[1], kind == FLOATINGPOINT_TO_FP_FROM_SBV)
                     : compute(kind, formatOf(store_, store_.sort(operands.back())), target, mode, floats);
  results_[operation] = result;
  return (bitsOf(operation) == Unsigned(pack(target, result))).term;
}

}  // namespace tollens::internal::wordblast
