// The rules for products.
#include <map>

#include "algebra/signs.hpp"
#include "check/rules.hpp"

namespace tollens::internal::check {
namespace {

using algebra::Signs;
using enum Kind;

/// From the comparisons that have the term on their left, and a zero of its sort on their right.
Signs knownSigns(Context& context, Term term) {
  constexpr std::pair<Kind, Signs> kRelations[] = {{LT, algebra::kNegative},
                                                   {LEQ, algebra::kNonPositive},
                                                   {EQUAL, algebra::kZero},
                                                   {GEQ, algebra::kNonNegative},
                                                   {GT, algebra::kPositive}};
  TermStore& store = context.store;
  if (store.isNumber(term)) return algebra::onlySign(store.number(term).sign());
  Signs known = algebra::kAnySign;
  for (const auto& [kind, signs] : kRelations) {
    const Literal literal =
        context.values.literal(store.make(kind, {term, store.makeNumber(store.sort(term), 0)}));
    if (!context.values.isOpen(literal)) known = known & (context.values.isTrue(literal) ? signs : ~signs);
  }
  return known;
}

/// By the sorted factors of each summand.
using Expansion = std::map<std::vector<Term>, Rational>;

Expansion expansionOf(Context& context, Term term) {
  const TermStore& store = context.store;
  const LinearForm form = context.forms.difference(term, context.store.makeNumber(kIntegerSort, 0));
  Expansion expansion{{{}, form.constant}};
  for (const auto& [unknown, coefficient] : form.summands) {
    const Terms factors = store.kind(unknown) == MULT ? store.children(unknown) : Terms(&unknown, 1);
    expansion[{factors.begin(), factors.end()}] += coefficient;
  }
  return expansion;
}

Expansion multiply(Context& context, const Expansion& a, const Expansion& b) {
  Expansion product;
  for (const auto& [left, x] : a) {
    for (const auto& [right, y] : b) {
      if (x.isZero() || y.isZero()) continue;
      Rational::requireRoomForProduct(x, y);
      context.budget.spend(40 + 4 * (left.size() + right.size() + x.words() + y.words()));
      std::vector<Term> factors;
      std::ranges::merge(left, right, std::back_inserter(factors));
      product[factors] += x * y;
    }
  }
  return product;
}

}  // namespace

bool isMultipliedOut(Context& context, Term product, Term result) {
  const TermStore& store = context.store;
  const auto unwrapped = [&](Term term) {
    return store.kind(term) == INTERNAL_FACTOR ? store.child(term, 0) : term;
  };
  if (store.kind(result) == MULT &&
      std::ranges::equal(store.children(product), store.children(result), {}, unwrapped, unwrapped))
    return true;
  Expansion difference{{{}, 1}};
  for (const Term factor : store.children(product))
    difference = multiply(context, difference, expansionOf(context, factor));
  for (const auto& [factors, coefficient] : expansionOf(context, result)) difference[factors] -= coefficient;
  return std::ranges::all_of(difference, [](const auto& summand) { return summand.second.isZero(); });
}

void sign(Context& context, const Step& step) {
  const Term product = step.arguments[0];
  require(context.store.kind(product) == MULT, "the term is no product");
  std::map<Term, std::size_t> exponents;
  for (const Term factor : context.store.children(product)) ++exponents[factor];
  context.budget.spend(100 * context.store.children(product).size());
  Signs possible = algebra::kPositive;
  for (const auto& [factor, exponent] : exponents) {
    const Signs signs = knownSigns(context, factor);
    possible = possible * (exponent % 2 == 0 ? squareOf(signs) : signs);
  }
  require((possible & knownSigns(context, product)) == algebra::kNoSign,
          "the signs of the factors do not contradict that of the product");
}

}  // namespace tollens::internal::check
