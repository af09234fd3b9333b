#include "theory/nonlinear/pins.hpp"

#include <algorithm>
#include <map>

#include "term/traversal.hpp"
#include "theory/nonlinear/functions.hpp"

namespace tollens::internal::nonlinear {

using namespace algebra;

void Pins::clear() {
  pins_.clear();
  order_.clear();
  wishes_.clear();
}

/// In each product, the unknown in the fewest products stays free. Chance has a say, and so has a simple
/// value.
void Pins::choose(Abstraction& model) {
  TermStore& store = model.store;
  const auto add = [&](Term unknown) {
    if (pins_.try_emplace(unknown, Pin{model.valueOf(unknown) + 1}).second) order_.push_back(unknown);
  };
  for (const Term function : model.functions) {
    visit(store, function, [&](Term term) {
      model.budget.spend(4);
      if (!isArithmeticOperator(store.kind(term)) && !store.isValue(term) && model.knows(term)) add(term);
      return term == function ? isRefinedByAxioms(store, term)
                              : isLinearOperation(store, term) || isProduct(store, term);
    });
  }
  std::map<Term, std::uint32_t> weights;
  for (const Term product : model.products) {
    for (const Term factor : store.children(product)) weights[factor] += 4;
  }
  for (auto& [unknown, weight] : weights)
    weight = isNonlinear(store, unknown) ? 0 : 1 + random_.below(weight + 8);
  for (const Term product : model.products) {
    const Terms factors = store.children(product);
    model.budget.spend(40 * factors.size());
    const auto merit = [&](Term factor) {
      return pins_.contains(factor) || std::ranges::count(factors, factor) > 1 ? UINT32_MAX : weights[factor];
    };
    const auto free = std::ranges::min_element(factors, {}, merit);
    for (auto factor = factors.begin(); factor != factors.end(); ++factor) {
      if (factor != free && weights[*factor] > 0) add(*factor);
    }
  }
}

/// A pin that was refuted moves to the unknown's value, rounded less each time.
void Pins::pin(Abstraction& model, Term unknown) {
  Pin& pin = pins_[unknown];
  const Rational& value = model.valueOf(unknown);
  if (pin.value != value) {
    const Rational scale = Rational::powerOfTwo(pin.moves++);
    const Rational rounded =
        (random_.below(2) == 0 ? (value * scale).floor() : (value * scale).ceil()) / scale;
    pin.value = value.denominator() <= 4 * scale || rounded == pin.value ? value : rounded;
  }
  const Expression offset = lemmas_.expression(unknown) - pin.value;
  for (const Signs side : {kNonPositive, kNonNegative})
    wishes_.push_back(lemmas_.request(lemmas_.hasSign(offset, side)));
}

/// x y z - a b z is (x - a) y z + a (y - b) z.
void Pins::makeExact(Abstraction& model, Term product) {
  TermStore& store = model.store;
  Product factors;
  for (const Term factor : store.children(product)) factors.push_back({factor, kAnySign});
  std::vector<Product> summands;
  for (std::size_t i = 0; i < factors.size() && summands.size() + 1 < factors.size(); ++i) {
    const auto found = pins_.find(factors[i].term);
    if (found == pins_.end()) continue;
    const Rational& value = found->second.value;
    factors[i] = {lemmas_.expression(factors[i].term) - value, kZero};
    if (value.isZero()) {
      for (std::size_t j = 0; j < i; ++j) factors[j] = {store.child(product, j), kAnySign};
      summands = {factors};
      break;
    }
    summands.push_back(factors);
    factors[i] = {store.makeNumber(value.isInteger() ? kIntegerSort : kRealSort, value),
                  onlySign(value.sign())};
  }
  if (!summands.empty()) lemmas_.sendSum(Inference::Pin, summands);
}

void Pins::update(Abstraction& model) {
  choose(model);
  wishes_.clear();
  for (const Term unknown : order_) pin(model, unknown);
  for (const Term product : model.products) makeExact(model, product);
}

}  // namespace tollens::internal::nonlinear
