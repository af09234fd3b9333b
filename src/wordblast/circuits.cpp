// SymFPU (Brain, Schanda and Sun, 2019) packs, rounds, adds and multiplies. The release of 2019 is wrong for
// a narrow exponent, which is cured here by padding that. The other operators are written here: its division
// overflows, its square root is cubic, its remainder is exponential, and its conversions mistake some
// formats.
#include "wordblast/circuits.hpp"

#include <bit>

// SymFPU's assertions would only make terms that nothing uses.
#define PRECONDITION(condition)
#define POSTCONDITION(condition)
#define INVARIANT(condition)
#include <symfpu/core/divide.h>
#include <symfpu/core/fma.h>
#include <symfpu/core/packing.h>
#include <symfpu/core/sqrt.h>

namespace tollens::internal::wordblast {

/// A format whose exponent seems to be wide enough to count the bits of its significand. Only its packing and
/// its bias show the true width.
class PaddedFormat {
 public:
  PaddedFormat(Width exponent, Width significand) : exponent_(exponent), significand_(significand) {}
  // NOLINTNEXTLINE(google-explicit-constructor)
  PaddedFormat(Format format) : PaddedFormat(format.exponent, format.significand) {}

  Width exponentWidth() const { return std::max<Width>(exponent_, std::bit_width(significand_) + 1); }
  Width significandWidth() const { return significand_; }
  Width packedWidth() const { return exponent_ + significand_; }
  Width packedExponentWidth() const { return exponent_; }
  Width packedSignificandWidth() const { return significand_ - 1; }

 private:
  Width exponent_;
  Width significand_;
};

// NOLINTBEGIN(readability-identifier-naming): SymFPU chooses these names.
struct Traits {
  using bwt = Width;
  using rm = Mode;
  using fpt = PaddedFormat;
  using prop = Formula;
  using ubv = Unsigned;
  using sbv = Signed;

  static Mode RNE() { return Mode(kNearestEven); }
  static Mode RNA() { return Mode(kNearestAway); }
  static Mode RTP() { return Mode(kUpwards); }
  static Mode RTN() { return Mode(kDownwards); }
  static Mode RTZ() { return Mode(kTowardZero); }
};

}  // namespace tollens::internal::wordblast

namespace symfpu {

namespace ours = tollens::internal::wordblast;

template <>
struct ite<ours::Formula, ours::Formula> {
  static constexpr auto iteOp = ours::choose<ours::Formula>;
};
template <bool kIsSigned>
struct ite<ours::Formula, ours::Word<kIsSigned>> {
  static constexpr auto iteOp = ours::choose<ours::Word<kIsSigned>>;
};
// NOLINTEND(readability-identifier-naming)

template <>
ours::Width unpackedFloat<ours::Traits>::exponentWidth(const ours::PaddedFormat& format) {
  return format.exponentWidth() + 1;
}

template <>
ours::Signed unpackedFloat<ours::Traits>::bias(const ours::PaddedFormat& format) {
  return ours::Unsigned::allOnes(format.packedExponentWidth() - 1).resize(exponentWidth(format)).toSigned();
}

}  // namespace symfpu

namespace tollens::internal::wordblast {
namespace {

using enum Kind;
using Number = symfpu::unpackedFloat<Traits>;

Number numberOf(const Unpacked& x) {
  return {Formula(x[kIsNaN]), Formula(x[kIsInfinite]), Formula(x[kIsZero]),
          Formula(x[kSign]),  Signed(x[kExponent]),    Unsigned(x[kSignificand])};
}

Unpacked partsOf(const Number& x) {
  return {x.nan.term, x.inf.term, x.zero.term, x.sign.term, x.exponent.term, x.significand.term};
}

Unsigned withZerosBelow(const Unsigned& word, Width width) {
  return width > word.getWidth() ? word.append(Unsigned::zero(width - word.getWidth())) : word;
}

/// The result of any finite number that is not zero, whatever its widths.
Number round(Format format, const Mode& mode, const Formula& sign, const Signed& exponent,
             const Unsigned& significand) {
  const Width width = std::max(exponent.getWidth(), Number::exponentWidth(format));
  return symfpu::rounder<Traits>(
      format, mode, {sign, exponent.resize(width), withZerosBelow(significand, format.significand + 2)});
}

/// For an operator that maps NaN, the infinities and the zeros to themselves.
Number withSpecialsOf(const Number& x, Format format, const Number& result) {
  return symfpu::ITE(x.nan, Number::makeNaN(format),
                     symfpu::ITE(x.inf, Number::makeInf(format, x.sign),
                                 symfpu::ITE(x.zero, Number::makeZero(format, x.sign), result)));
}

/// Subtracts if that leaves no less than zero, and returns whether it did.
Formula takeIfPossible(Unsigned& rest, const Unsigned& amount) {
  const Unsigned difference = rest.extend(1) - amount.resize(rest.getWidth() + 1);
  rest = choose(difference.topBit(), rest, difference.contract(1));
  return !difference.topBit();
}

/// Restoring division, after the dividend is doubled if it is the smaller.
Number divide(Format format, const Mode& mode, const Number& x, const Number& y) {
  const Formula isSmaller = x.significand < y.significand;
  Unsigned rest = choose(isSmaller, x.significand.append(Unsigned::zero(1)), x.significand.extend(1)) -
                  y.significand.extend(1);
  Unsigned quotient = Unsigned::one(1);
  for (Width i = 0; i < format.significand; ++i) {
    rest = rest.contract(1).append(Unsigned::zero(1));
    quotient = quotient.append(Unsigned(takeIfPossible(rest, y.significand)));
  }
  const Signed difference = x.exponent.extend(1) - y.exponent.extend(1);
  const Formula sign = x.sign ^ y.sign;
  return symfpu::addDivideSpecialCases<Traits>(
      format, x, y, sign,
      round(format, mode, sign, choose(isSmaller, difference.decrement(), difference),
            quotient.append(Unsigned(!rest.contract(1).isAllZeros()))));
}

/// Digit by digit.
Number squareRoot(Format format, const Mode& mode, const Number& x) {
  const Width digits = format.significand + 1;
  const Unsigned square = withZerosBelow(
      choose(x.exponent.bit(0), x.significand.append(Unsigned::zero(1)), x.significand.extend(1)),
      2 * digits);
  Unsigned root = Unsigned::one(1);
  Unsigned rest = square.extract(2 * digits - 1, 2 * digits - 2).decrement();
  for (Width i = digits - 1; i-- > 0;) {
    rest = rest.append(square.extract(2 * i + 1, 2 * i));
    root = root.append(Unsigned(takeIfPossible(rest, root.append(Unsigned(2, 1)))));
    rest = rest.contract(1);
  }
  const Signed half = x.exponent >> Signed::one(x.exponent.getWidth());
  return symfpu::addSqrtSpecialCases<Traits>(
      format, x, x.sign, round(format, mode, false, half, root.append(Unsigned(!rest.isAllZeros()))));
}

/// Of two numbers below the modulus.
Unsigned productModulo(const Unsigned& a, const Unsigned& b, const Unsigned& modulus) {
  const Width width = modulus.getWidth();
  const Unsigned product = a.resize(2 * width) * b.resize(2 * width);
  Unsigned rest = product.extract(2 * width - 1, width);
  for (Width i = width; i-- > 0;) {
    rest = rest.append(product.extract(i, i));
    takeIfPossible(rest, modulus);
    rest = rest.contract(1);
  }
  return rest;
}

/// By repeated squaring. The first few bits of the exponent give a power below the modulus.
Unsigned powerOfTwoModulo(const Unsigned& exponent, const Unsigned& modulus) {
  const Width width = modulus.getWidth();
  Width next = exponent.getWidth() - std::min<Width>(exponent.getWidth(), std::bit_width(width - 1) - 1);
  Unsigned power = Unsigned::one(width) << exponent.extract(exponent.getWidth() - 1, next).resize(width);
  while (next-- > 0) {
    power = productModulo(power, power, modulus);
    power = choose(exponent.bit(next), power.append(Unsigned::zero(1)), power.extend(1));
    takeIfPossible(power, modulus);
    power = power.contract(1);
  }
  return power;
}

/// In halves of the divisor's last place, and modulo twice the divisor, which tells whether the quotient is
/// even.
Number remainderOf(Format format, const Number& x, const Number& y) {
  const Signed shift = (x.exponent.extend(1) - y.exponent.extend(1)).increment();
  const Unsigned modulus = y.significand.append(Unsigned::zero(2));
  const Unsigned divisor = y.significand.append(Unsigned::zero(1)).extend(1);
  Unsigned rest =
      productModulo(x.significand, powerOfTwoModulo(shift.contract(1).toUnsigned(), modulus), modulus);
  const Formula isOdd = takeIfPossible(rest, divisor);
  const Unsigned half = y.significand.extend(2);
  const Formula overshoots = rest > half || (isOdd && rest == half);
  const auto normal = symfpu::normaliseShift<Traits>(choose(overshoots, divisor - rest, rest).contract(2));
  const Number exact(x.sign ^ overshoots,
                     y.exponent.decrement() - normal.shiftAmount.resize(y.exponent.getWidth()).toSigned(),
                     normal.normalised);
  return symfpu::ITE(x.nan || x.inf || y.nan || y.zero, Number::makeNaN(format),
                     symfpu::ITE(x.zero || y.inf || shift.topBit(), x,
                                 symfpu::ITE(normal.isZero, Number::makeZero(format, x.sign), exact)));
}

/// If the largest value of a format is no integer, the result can overflow.
Number roundToIntegral(Format format, const Mode& mode, const Number& x) {
  const Number result = symfpu::roundToIntegral<Traits>(format, mode, x);
  const Float largest = Float::largest(format);
  if (largest.roundedToIntegral(kUpwards) == largest) return result;
  return symfpu::ITE(result.exponent > Number::maxNormalExponent(format), Number::makeInf(format, x.sign),
                     result);
}

Number convert(Format source, Format target, const Mode& mode, const Number& x) {
  if (!target.includes(source))
    return withSpecialsOf(x, target, round(target, mode, x.sign, x.exponent, x.significand));
  return {x.nan,
          x.inf,
          x.zero,
          x.sign,
          x.exponent.resize(Number::exponentWidth(target)),
          withZerosBelow(x.significand, target.significand)};
}

}  // namespace

Unpacked unpack(Format format, Term encoding) {
  return partsOf(symfpu::unpack<Traits>(format, Unsigned(encoding)));
}

Term pack(Format format, const Unpacked& value) { return symfpu::pack<Traits>(format, numberOf(value)).term; }

Unpacked compute(Kind kind, Format source, Format target, const Mode& mode,
                 std::span<const Unpacked> operands) {
  const auto x = [&](std::size_t i) { return numberOf(operands[i]); };
  switch (kind) {
    case FLOATINGPOINT_ADD: return partsOf(symfpu::add<Traits>(target, mode, x(0), x(1), true));
    case FLOATINGPOINT_MULT: return partsOf(symfpu::multiply<Traits>(target, mode, x(0), x(1)));
    case FLOATINGPOINT_FMA: return partsOf(symfpu::fma<Traits>(target, mode, x(0), x(1), x(2)));
    case FLOATINGPOINT_DIV: return partsOf(divide(target, mode, x(0), x(1)));
    case FLOATINGPOINT_SQRT: return partsOf(squareRoot(target, mode, x(0)));
    case FLOATINGPOINT_REM: return partsOf(remainderOf(target, x(0), x(1)));
    case FLOATINGPOINT_RTI: return partsOf(roundToIntegral(target, mode, x(0)));
    default: return partsOf(convert(source, target, mode, x(0)));
  }
}

Unpacked convertWord(Format target, const Mode& mode, Term word, bool isSigned) {
  const Unsigned bits = Unsigned(resized(word, std::max<Width>(2, Unsigned(word).getWidth()), isSigned));
  const Formula sign = isSigned ? bits.topBit() : Formula(false);
  const auto normal = symfpu::normaliseShift<Traits>(choose(sign, -bits, bits));
  const Width width = std::bit_width(bits.getWidth()) + 1;
  const Signed exponent =
      (Unsigned(width, bits.getWidth() - 1) - normal.shiftAmount.resize(width)).toSigned();
  return partsOf(symfpu::ITE(normal.isZero, Number::makeZero(target, false),
                             round(target, mode, sign, exponent, normal.normalised)));
}

/// The significand starts below a quarter, in a number with a fixed point, and is shifted up from there.
Term saturate(const Mode& mode, const Unpacked& value, Width width) {
  const Number x = numberOf(value);
  const Width places = x.significand.getWidth() + 1;
  const Width shiftWidth = std::bit_width(width + 1);
  const Width wide = std::max(x.exponent.getWidth(), shiftWidth) + 2;
  const Signed shift = x.exponent.resize(wide) + Signed(wide, 2);
  const Unsigned amount =
      choose(shift.topBit(), Unsigned::zero(shiftWidth), shift.toUnsigned().resize(shiftWidth));
  const Unsigned fixed = x.significand.resize(width + places) << amount.resize(width + places);
  const Formula grows = symfpu::roundingDecision<Traits>(
      mode, x.sign, !fixed.bit(places), fixed.bit(places - 1), !fixed.resize(places - 1).isAllZeros(), false);
  const Unsigned magnitude =
      fixed.extract(width + places - 1, places).extend(2) + Unsigned(grows).resize(width + 2);
  const Unsigned finite = choose(x.zero, Unsigned::zero(width + 2), choose(x.sign, -magnitude, magnitude));
  return choose(x.nan || x.inf || shift >= Signed(wide, width + 2),
                withZerosBelow(Unsigned::one(1), width + 2), finite)
      .term;
}

}  // namespace tollens::internal::wordblast
