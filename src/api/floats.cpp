// The sorts and values of floating point.
#include "term/floats.hpp"

#include "api/access.hpp"

namespace tollens {
namespace {

using internal::Access;
using internal::Float;
using internal::Format;
using internal::Opened;
using internal::reject;

Format formatOf(const Sort& sort) {
  if (!sort.isFloatingPoint()) reject("the sort is not a sort of floats");
  const Opened self(sort);
  return internal::formatOf(self.store, self.term);
}

Term wrap(TermManager& handle, const Float& value) {
  internal::Manager& manager = Access::managerOf(handle);
  return Access::wrap<Term>(manager, makeFloat(manager.store, value));
}

internal::BitVector wordOf(TermManager& handle, const Term& term) {
  if (!term.isBitVectorValue()) reject("a float is made of bit-vector values");
  const internal::Manager& manager = Access::managerOf(handle);
  return manager.store.word(Access::unwrap(manager, term));
}

bool isSpecial(const Term& term, bool (Float::*test)() const, bool negative) {
  if (!term.isFloatingPointValue()) return false;
  const Opened self(term);
  const Float value = floatOf(self.store, self.term);
  return (value.*test)() && value.isNegative() == negative;
}

}  // namespace

bool Sort::isFloatingPoint() const { return !isNull() && Opened(*this).kind() == Kind::INTERNAL_FLOAT_SORT; }
bool Sort::isRoundingMode() const {
  return !isNull() && Opened(*this).kind() == Kind::INTERNAL_ROUNDING_SORT;
}
std::uint32_t Sort::getFloatingPointExponentSize() const { return formatOf(*this).exponent; }
std::uint32_t Sort::getFloatingPointSignificandSize() const { return formatOf(*this).significand; }

bool Term::isFloatingPointValue() const { return getKind() == Kind::CONST_FLOATINGPOINT; }
bool Term::isFloatingPointPosZero() const { return isSpecial(*this, &Float::isZero, false); }
bool Term::isFloatingPointNegZero() const { return isSpecial(*this, &Float::isZero, true); }
bool Term::isFloatingPointPosInf() const { return isSpecial(*this, &Float::isInfinite, false); }
bool Term::isFloatingPointNegInf() const { return isSpecial(*this, &Float::isInfinite, true); }
bool Term::isFloatingPointNaN() const { return isSpecial(*this, &Float::isNaN, false); }

std::tuple<std::uint32_t, std::uint32_t, Term> Term::getFloatingPointValue() const {
  if (!isFloatingPointValue()) reject("the term is not a floating-point value");
  const Opened self(*this);
  const Format format = formatOf(getSort());
  return {format.exponent, format.significand,
          Access::wrap<Term>(self.manager, self.store.makeWord(self.store.word(self.term)))};
}

bool Term::isRoundingModeValue() const { return getKind() == Kind::CONST_ROUNDINGMODE; }

RoundingMode Term::getRoundingModeValue() const {
  if (!isRoundingModeValue()) reject("the term is not a rounding mode");
  const Opened self(*this);
  return modeOf(encodingOf(self.store, self.term));
}

Sort TermManager::mkFloatingPointSort(std::uint32_t exponent, std::uint32_t significand) {
  internal::Manager& manager = Access::managerOf(*this);
  return Access::wrap<Sort>(manager, makeFloatSort(manager.store, exponent, significand));
}

Sort TermManager::getRoundingModeSort() {
  internal::Manager& manager = Access::managerOf(*this);
  return Access::wrap<Sort>(manager, makeRoundingSort(manager.store));
}

Term TermManager::mkRoundingMode(RoundingMode mode) {
  if (mode > internal::kNearestAway) reject("no rounding mode has number {}", static_cast<int>(mode));
  internal::Manager& manager = Access::managerOf(*this);
  return Access::wrap<Term>(manager, makeMode(manager.store, mode));
}

Term TermManager::mkFloatingPoint(std::uint32_t exponent, std::uint32_t significand, const Term& encoding) {
  const Format format = formatOf(mkFloatingPointSort(exponent, significand));
  const internal::BitVector bits = wordOf(*this, encoding);
  if (bits.width() != format.width())
    reject("such a float has {} bits, not {}", format.width(), bits.width());
  return wrap(*this, {format, bits});
}

Term TermManager::mkFloatingPoint(const Term& sign, const Term& exponent, const Term& fraction) {
  const Format format = formatOf(mkTerm(Kind::FLOATINGPOINT_FP, {sign, exponent, fraction}).getSort());
  return wrap(*this,
              {format, wordOf(*this, sign).concat(wordOf(*this, exponent)).concat(wordOf(*this, fraction))});
}

Term TermManager::mkFloatingPointPosZero(std::uint32_t exponent, std::uint32_t significand) {
  return wrap(*this, Float::zero(formatOf(mkFloatingPointSort(exponent, significand))));
}

Term TermManager::mkFloatingPointNegZero(std::uint32_t exponent, std::uint32_t significand) {
  return wrap(*this, Float::zero(formatOf(mkFloatingPointSort(exponent, significand)), true));
}

Term TermManager::mkFloatingPointPosInf(std::uint32_t exponent, std::uint32_t significand) {
  return wrap(*this, Float::infinity(formatOf(mkFloatingPointSort(exponent, significand))));
}

Term TermManager::mkFloatingPointNegInf(std::uint32_t exponent, std::uint32_t significand) {
  return wrap(*this, Float::infinity(formatOf(mkFloatingPointSort(exponent, significand)), true));
}

Term TermManager::mkFloatingPointNaN(std::uint32_t exponent, std::uint32_t significand) {
  return wrap(*this, Float::nan(formatOf(mkFloatingPointSort(exponent, significand))));
}

}  // namespace tollens
