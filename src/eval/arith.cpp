#include "eval/arith.hpp"

#include "base/bit_vector.hpp"
#include "term/derived.hpp"
#include "term/operators.hpp"

namespace tollens::internal {
namespace {

/// SMT-LIB's division: the remainder is never negative.
Rational euclideanQuotient(const Rational& a, const Rational& b) { return (a / b.abs()).floor() * b.sign(); }

Rational combine(Kind kind, const Rational& a, const Rational& b) {
  Rational::requireRoomForProduct(a, b);
  switch (kind) {
    case Kind::ADD: return a + b;
    case Kind::SUB: return a - b;
    case Kind::MULT: return a * b;
    case Kind::DIVISION: return a / b;
    case Kind::INTS_DIVISION: return euclideanQuotient(a, b);
    default: return a - b * euclideanQuotient(a, b);
  }
}

/// By halves, since one factor at a time is quadratic for huge numbers.
Rational productOf(const TermStore& store, Terms values) {
  if (values.size() == 1) return store.number(values[0]);
  const std::size_t half = values.size() / 2;
  return combine(Kind::MULT, productOf(store, values.first(half)), productOf(store, values.subspan(half)));
}

Term foldLeft(TermStore& store, Kind kind, Terms values) {
  const bool divides = kind == Kind::DIVISION || kind == Kind::INTS_DIVISION || kind == Kind::INTS_MODULUS;
  const Sort sort = inferSort(store, kind, values);
  if (kind == Kind::MULT) return store.makeNumber(sort, productOf(store, values));
  Rational result = store.number(values[0]);
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (divides && store.number(values[i]).isZero()) {
      std::vector<Term> rest{
          store.make(Kind::APPLY_UF, {undefinedCase(store, kind), store.makeNumber(sort, result)})};
      rest.insert(rest.end(), values.begin() + static_cast<std::ptrdiff_t>(i) + 1, values.end());
      return rest.size() == 1 ? rest[0] : store.make(kind, rest);
    }
    result = combine(kind, result, store.number(values[i]));
  }
  return store.makeNumber(sort, result);
}

bool isOrdered(const TermStore& store, Kind kind, Terms values) {
  for (std::size_t i = 1; i < values.size(); ++i) {
    const Rational& a = store.number(values[i - 1]);
    const Rational& b = store.number(values[i]);
    if (!(kind == Kind::LT ? a < b : kind == Kind::LEQ ? a <= b : kind == Kind::GT ? a > b : a >= b))
      return false;
  }
  return true;
}

}  // namespace

Term applyArithmetic(TermStore& store, Kind kind, Terms values) {
  if (const Term meaning = derivedMeaning(store, kind, values)) return meaning;
  if (kind == Kind::IAND) {
    const auto word = [&](Term value) {
      return BitVector::ofInteger(store.payload(values[0]), store.number(value));
    };
    return store.makeNumber(kIntegerSort, (word(values[1]) & word(values[2])).toInteger());
  }
  const Rational& first = store.number(values[0]);
  switch (kind) {
    case Kind::INTERNAL_FACTOR: return values[0];
    case Kind::NEG: return store.makeNumber(store.sort(values[0]), -first);
    case Kind::ABS: return store.makeNumber(store.sort(values[0]), first.abs());
    case Kind::TO_REAL: return store.makeNumber(kRealSort, first);
    case Kind::TO_INTEGER: return store.makeNumber(kIntegerSort, first.floor());
    case Kind::IS_INTEGER: return booleanValue(first.isInteger());
    case Kind::LT:
    case Kind::LEQ:
    case Kind::GT:
    case Kind::GEQ: return booleanValue(isOrdered(store, kind, values));
    default: return foldLeft(store, kind, values);
  }
}

}  // namespace tollens::internal
