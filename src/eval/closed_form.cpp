#include "eval/closed_form.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "algebra/polynomial.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using algebra::Enclosure;
using algebra::Polynomial;
using enum Kind;

constexpr std::int64_t kFirstBits = 64;
constexpr std::int64_t kLastBits = 2048;
constexpr std::size_t kLargestProduct = 10'000;

bool isFieldOperation(Kind kind) { return kind >= ADD && kind <= DIVISION; }

/// Bottom up. The result is nothing as soon as any is.
template <class Value, class Descends, class Compute>
std::optional<Value> fold(const TermStore& store, Term root, Descends descends, Compute compute) {
  boost::unordered_flat_map<Term, Value> values;
  bool failed = false;
  const auto enter = [&](Term term) {
    return failed || values.contains(term) ? Descent::Skip
           : descends(term)                ? Descent::Children
                                           : Descent::LeaveAtOnce;
  };
  traverse(store, root, enter, [&](Term term) {
    std::vector<Value> operands;
    for (const Term child : !failed && descends(term) ? store.children(term) : Terms{})
      operands.push_back(values.at(child));
    std::optional<Value> value = failed ? std::nullopt : compute(term, operands);
    failed = !value;
    if (value) values.emplace(term, std::move(*value));
  });
  return failed ? std::nullopt : std::optional(values.at(root));
}

std::optional<Enclosure> encloseOperation(Kind kind, const std::vector<Enclosure>& x, std::int64_t bits) {
  switch (kind) {
    case ADD: return x[0] + x[1];
    case SUB: return x[0] + -x[1];
    case NEG: return -x[0];
    case MULT: return x[0] * x[1];
    case DIVISION:
      return x[1].sign() != 0 ? std::optional(x[0] * Enclosure{1 / x[1].upper, 1 / x[1].lower})
                              : std::nullopt;
    default: return encloseFunction(kind, x.empty() ? Enclosure{} : x[0], bits);
  }
}

struct Fraction {
  Polynomial above;
  Polynomial below{Rational(1)};

  std::size_t size() const { return above.size() + below.size(); }
};

Fraction combine(Kind kind, const Fraction& a, const Fraction& b) {
  switch (kind) {
    case NEG: return {Polynomial() - a.above, a.below};
    case MULT: return {a.above * b.above, a.below * b.below};
    case DIVISION: return {a.above * b.below, a.below * b.above};
    case SUB: return combine(ADD, a, combine(NEG, b, b));
    default:
      if (a.below == b.below) return {a.above + b.above, a.below};
      return {a.above * b.below + b.above * a.below, a.below * b.below};
  }
}

/// Each root and each application of a function is a variable.
std::optional<Fraction> fractionOf(const TermStore& store, Term form, Budget& budget) {
  const auto descends = [&](Term term) { return isFieldOperation(store.kind(term)); };
  return fold<Fraction>(
      store, form, descends, [&](Term term, const std::vector<Fraction>& x) -> std::optional<Fraction> {
        if (x.empty())
          return Fraction{store.isNumber(term) ? Polynomial(store.number(term)) : Polynomial::of(term.id)};
        const std::size_t size = x[0].size() * x.back().size();
        if (size > kLargestProduct || x[0].above.words() + x[0].below.words() > kLargestProduct)
          return std::nullopt;
        budget.spend(100 * size);
        return combine(store.kind(term), x[0], x.back());
      });
}

}  // namespace

std::optional<Enclosure> enclose(const TermStore& store, Term form, std::int64_t bits, Budget& budget) {
  const auto always = [](Term) { return true; };
  return fold<Enclosure>(store, form, always,
                         [&](Term term, const std::vector<Enclosure>& x) -> std::optional<Enclosure> {
                           budget.spend(500 + (isTranscendental(store.kind(term)) ? 30 : 2) * bits);
                           if (store.isValue(term)) {
                             const algebra::RealAlgebraic value = store.real(term);
                             budget.spend(value.costOfNarrowing(bits));
                             value.narrow(bits);
                             return Enclosure{value.lower(), value.upper()};
                           }
                           const std::optional<Enclosure> exact = encloseOperation(store.kind(term), x, bits);
                           return exact ? std::optional(rounded(*exact, bits)) : exact;
                         });
}

std::optional<Rational> rationalRatio(const TermStore& store, Term above, Term below, Budget& budget) {
  const std::optional<Fraction> a = fractionOf(store, above, budget);
  const std::optional<Fraction> b = fractionOf(store, below, budget);
  if (!a || !b) return std::nullopt;
  Fraction ratio = combine(DIVISION, *a, *b);
  const Rational factor = ratio.above.leadingCoefficient() / ratio.below.leadingCoefficient();
  ratio.below.scale(factor);
  return ratio.above == ratio.below ? std::optional(factor) : std::nullopt;
}

std::optional<int> signOfClosedForm(TermStore& store, Term form, Budget& budget) {
  for (std::int64_t bits = kFirstBits; bits <= kLastBits; bits *= 2) {
    const std::optional<Enclosure> value = enclose(store, form, bits, budget);
    if (value && value->sign() != 0) return value->sign();
    if (bits > kFirstBits) continue;
    if (const auto exact = rationalRatio(store, form, store.makeNumber(kRealSort, 1), budget))
      return exact->sign();
  }
  return std::nullopt;
}

}  // namespace tollens::internal
