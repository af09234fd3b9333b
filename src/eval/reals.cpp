#include "eval/reals.hpp"

#include "algebra/sample.hpp"
#include "base/format.hpp"
#include "eval/closed_form.hpp"
#include "eval/operations.hpp"
#include "term/derived.hpp"
#include "term/printer.hpp"
#include "term/term_map.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using algebra::Polynomial;
using enum Kind;

/// Degrees multiply with each operation, while a comparison mostly needs only a few digits.
constexpr std::size_t kHighestEagerDegree = 8;

bool isAlgebraic(const TermStore& store, Term form) {
  TermSet seen;
  visit(store, form, [&](Term term) { return seen.insert(term); });
  return std::ranges::none_of(seen.keys(), [&](Term term) { return isTranscendental(store.kind(term)); });
}

class RealArithmetic {
 public:
  RealArithmetic(TermStore& store, Budget& budget) : store_(store), budget_(budget) {}

  RealResult apply(Kind kind, Terms x) {
    if (const Term meaning = derivedMeaning(store_, kind, x)) return {meaning, false};
    if (kind == SQRT || isTranscendental(kind)) return applyFunction(kind, x);
    switch (kind) {
      case ADD:
      case SUB:
      case MULT:
      case DIVISION: return foldLeft(kind, x);
      case NEG: return {combine(SUB, number(0), x[0])};
      case ABS: return {signOf(x[0]) < 0 ? combine(SUB, number(0), x[0]) : x[0]};
      case TO_REAL:
      case INTERNAL_FACTOR: return {x[0]};
      case TO_INTEGER: return {store_.makeNumber(kIntegerSort, floorOf(x[0]))};
      case IS_INTEGER: return {booleanValue(compare(x[0], number(floorOf(x[0]))) == 0)};
      case DISTINCT: return {booleanValue(areDistinct(x))};
      case EQUAL:
      case LT:
      case LEQ:
      case GT:
      case GEQ: return {booleanValue(areOrdered(kind, x))};
      default:
        throw ApiUnsupportedException(
            "a transcendental number inside an array, a datatype or a float cannot be evaluated");
    }
  }

  int compare(Term a, Term b) {
    if (a == b) return 0;
    if (store_.isValue(a) && store_.isValue(b)) {
      const std::strong_ordering order = store_.real(a) <=> store_.real(b);
      return order < 0 ? -1 : order > 0 ? 1 : 0;
    }
    const Term difference = store_.make(SUB, {a, b});
    if (const std::optional<int> sign = signOfClosedForm(store_, difference, budget_)) return *sign;
    if (isAlgebraic(store_, difference)) return compare(settle(a), settle(b));
    throw ApiUnsupportedException(
        format("{} and {} could not be compared", abbreviate(store_, a), abbreviate(store_, b)));
  }

  Term settle(Term form) {
    TermMap<Term> values;
    const auto enter = [&](Term term) {
      if (store_.isValue(term)) values.set(term, term);
      return !values.contains(term);
    };
    traverse(store_, form, enter, [&](Term term) {
      const Terms x = store_.children(term);
      const Kind kind = store_.kind(term);
      values.set(term, kind == SQRT ? applyFunction(kind, std::array{values[x[0]]}).term
                                    : combineValues(kind, values[x[0]], values[x[1]]));
    });
    return values[form];
  }

 private:
  Term number(const Rational& value) { return store_.makeNumber(kRealSort, value); }
  int signOf(Term x) { return compare(x, number(0)); }

  bool areOrdered(Kind kind, Terms x) {
    for (std::size_t i = 1; i < x.size(); ++i) {
      const int sign = compare(x[i - 1], x[i]);
      const bool holds = sign == 0  ? kind != LT && kind != GT
                         : sign < 0 ? kind == LT || kind == LEQ
                                    : kind == GT || kind == GEQ;
      if (!holds) return false;
    }
    return true;
  }

  bool areDistinct(Terms x) {
    for (std::size_t i = 1; i < x.size(); ++i) {
      budget_.spend(i);
      if (std::ranges::any_of(x.first(i), [&](Term earlier) { return compare(earlier, x[i]) == 0; }))
        return false;
    }
    return true;
  }

  Rational floorOf(Term x) {
    if (store_.isValue(x)) return store_.real(x).floor();
    for (std::int64_t bits = 64; bits <= algebra::kMostBits; bits *= 2) {
      const std::optional<algebra::Enclosure> value = enclose(store_, x, bits, budget_);
      if (!value || value->upper - value->lower >= 1) continue;
      const Rational above = value->upper.floor();
      return compare(x, number(above)) < 0 ? above - 1 : above;
    }
    throw ApiUnsupportedException(format("{} could not be rounded", abbreviate(store_, x)));
  }

  /// The greatest root in variable 2 of a polynomial, in which variables 0 and 1 have these values.
  Term solve(const Polynomial& p, Term first, Term second) {
    algebra::Allowance allowance(budget_);
    algebra::Sample sample({store_.real(first), store_.real(second), {}}, allowance);
    return store_.makeReal(sample.rootsOf(p, 2).value().back());
  }

  std::size_t degreeOf(Term value) const {
    return store_.isRoot(value) ? store_.real(value).minimalPolynomial().size() - 1 : 1;
  }

  /// A divisor must not be zero.
  Term combine(Kind kind, Term a, Term b) {
    if (store_.isValue(a) && store_.isValue(b) && degreeOf(a) * degreeOf(b) <= kHighestEagerDegree)
      return combineValues(kind, a, b);
    return kind == MULT && (a == number(0) || b == number(0)) ? number(0) : store_.make(kind, {a, b});
  }

  Term combineValues(Kind kind, Term a, Term b) {
    if (store_.isNumber(a) && store_.isNumber(b)) return applyOperator(store_, kind, std::array{a, b});
    const Polynomial x = Polynomial::of(0);
    const Polynomial y = Polynomial::of(1);
    const Polynomial z = Polynomial::of(2);
    return solve(kind == ADD    ? z - x - y
                 : kind == SUB  ? z - x + y
                 : kind == MULT ? z - x * y
                                : z * y - x,
                 a, b);
  }

  RealResult foldLeft(Kind kind, Terms x) {
    Term result = promote(store_, x[0], kRealSort);
    for (std::size_t i = 1; i < x.size(); ++i) {
      if (kind == DIVISION && signOf(x[i]) == 0) {
        std::vector<Term> rest(x.begin() + static_cast<std::ptrdiff_t>(i), x.end());
        rest[0] = undefinedResultOf(store_, store_.make(kind, {result, x[i]}));
        return {rest.size() == 1 ? rest[0] : store_.make(kind, rest), false};
      }
      result = combine(kind, result, promote(store_, x[i], kRealSort));
    }
    return {result};
  }

  RealResult applyFunction(Kind kind, Terms operands) {
    if (kind == PI) return {store_.makePi()};
    Term x = promote(store_, operands[0], kRealSort);
    if (kind != SQRT) x = settleReal(store_, x, budget_);
    if (const auto exact = store_.isValue(x) ? std::nullopt : rationalRatio(store_, x, number(1), budget_))
      x = number(*exact);
    const Term application = store_.make(kind, {x});
    const bool isOutside = kind == SQRT
                               ? signOf(x) < 0
                               : kind == ARCSINE && (compare(x, number(-1)) < 0 || compare(x, number(1)) > 0);
    if (isOutside) return {undefinedResultOf(store_, application), false};
    if (kind == SQRT && store_.isValue(x))
      return {solve(Polynomial::of(2) * Polynomial::of(2) - Polynomial::of(0), x, x)};
    const Term special = specialValue(kind, x);
    return {special ? special : application};
  }

  /// Null unless it is known to be simpler than the application.
  Term specialValue(Kind kind, Term x) {
    if (x == number(0)) return number(kind == EXPONENTIAL || kind == COSINE ? 1 : 0);
    if ((kind == ARCSINE || kind == ARCTANGENT) && (x == number(1) || x == number(-1)))
      return combine(MULT, number(store_.number(x) / (kind == ARCSINE ? 2 : 4)), store_.makePi());
    if (kind == SINE && store_.kind(x) == ARCSINE) return store_.child(x, 0);
    if ((kind != SINE && kind != COSINE) || store_.isValue(x)) return {};
    const std::optional<Rational> halfTurns = rationalRatio(store_, x, store_.makePi(), budget_);
    return halfTurns ? sineOfTwelfths(*halfTurns * 12 + (kind == COSINE ? 6 : 0)) : Term{};
  }

  /// Of so many twelfths of pi, where its square is rational.
  Term sineOfTwelfths(const Rational& twelfths) {
    constexpr int kQuadrupledSquares[] = {0, -1, 1, 2, 3, -1, 4};
    if (!twelfths.isInteger()) return {};
    const std::int64_t phase = (twelfths - (twelfths / 24).floor() * 24).toSmallInteger();
    const int square = kQuadrupledSquares[std::min(phase % 12, 12 - phase % 12)];
    if (square < 0) return {};
    return combine(MULT, number(phase < 12 ? 1 : -1),
                   applyFunction(SQRT, std::array{number({square, 4})}).term);
  }

  TermStore& store_;
  Budget& budget_;
};

}  // namespace

RealResult applyToReals(TermStore& store, Kind kind, Terms operands, Budget& budget) {
  if (needsReals(store, kind, operands)) return RealArithmetic(store, budget).apply(kind, operands);
  const Term result = applyOperator(store, kind, operands);
  return {result, store.isValue(result)};
}

Term settleReal(TermStore& store, Term result, Budget& budget) {
  return isClosedForm(store, result) && isAlgebraic(store, result)
             ? RealArithmetic(store, budget).settle(result)
             : result;
}

int compareReals(TermStore& store, Term a, Term b, Budget& budget) {
  return RealArithmetic(store, budget).compare(a, b);
}

}  // namespace tollens::internal
