// Terms over all operators, and models with values so few and small that atoms often hold.
#pragma once

#include <array>
#include <deque>
#include <memory>

#include "base/hash.hpp"
#include "eval/evaluator.hpp"
#include "fixture.hpp"
#include "term/operators.hpp"

namespace tollens::internal {

class WithRandomTerms : public WithTerms {
 protected:
  template <class... Choices>
  auto pick(Choices... choices) {
    return std::array{choices...}[random.below(sizeof...(choices))];
  }
  Term pickFrom(Terms terms) { return terms[random.below(terms.size())]; }

  Term randomValue(Sort sort) {
    if (sort == kBooleanSort) return pick(kTrue, kFalse);
    if (sort == u) return element(random.below(3));
    return store.makeNumber(sort,
                            Rational(pick(-2, -1, 0, 0, 1, 1, 2, 3), sort == kRealSort ? pick(1, 2) : 1));
  }

  Term randomTerm(Sort sort, int depth) {
    if (depth == 0) return random.below(4) == 0 ? randomValue(sort) : randomSymbol(sort);
    const auto below = [&](Sort its) { return randomTerm(its, static_cast<int>(random.below(depth))); };
    if (random.below(8) == 0) return store.make(Kind::ITE, {below(kBooleanSort), below(sort), below(sort)});
    if (sort == u) return apply(below(u));
    if (random.below(16) == 0) return definedUse(below(sort));
    const auto [kind, operandSort] = randomOperator(sort);
    const Operator& entry = operatorOf(kind);
    std::vector<Term> operands(std::min<std::size_t>(entry.maxArity, pick(2, 2, 3)));
    for (Term& operand : operands) {
      const bool isFactor =
          entry.kind >= Kind::MULT && entry.kind <= Kind::INTS_MODULUS && &operand != operands.data();
      operand = isFactor && random.below(8) != 0 ? randomValue(operandSort) : below(operandSort);
    }
    return store.make(kind, operands);
  }

  Model randomModel() {
    Model model(store);
    for (const Term symbol : {p, q, a, b, i, j, x, y}) model.assign(symbol, randomValue(store.sort(symbol)));
    for (std::uint32_t row = 0; row < 3; ++row) model.addRow(f, std::array{element(row)}, randomValue(u));
    for (const Kind kind : kPartialOperators) {
      const Sort sort = kind == Kind::DIVISION ? kRealSort : kIntegerSort;
      for (int row = 0; row < 4; ++row)
        model.addRow(undefinedCase(store, kind), std::array{randomValue(sort)}, randomValue(sort));
    }
    return model;
  }

  void drawModels(int count) {
    for (int drawn = 0; drawn < count; ++drawn) {
      evaluators.push_back(
          std::make_unique<Evaluator>(store, models_.emplace_back(randomModel()), environment));
    }
  }

  Random random{1};
  Term i = constant(kIntegerSort, "i");
  Term j = constant(kIntegerSort, "j");
  Term x = constant(kRealSort, "x");
  Term y = constant(kRealSort, "y");
  std::vector<std::unique_ptr<Evaluator>> evaluators;

 private:
  Term randomSymbol(Sort sort) {
    if (sort == kBooleanSort) return pick(p, q);
    return sort == u ? pick(a, b) : sort == kIntegerSort ? pick(i, j) : pick(x, y);
  }

  /// A lambda applied to `argument`, half the time by way of a defined symbol.
  Term definedUse(Term argument) {
    const Term parameter = variable(store.sort(argument), "v");
    const Term body =
        store.make(Kind::ITE, {randomSymbol(kBooleanSort), parameter, randomSymbol(store.sort(argument))});
    const Term lambda = store.make(Kind::LAMBDA, {store.make(Kind::VARIABLE_LIST, {parameter}), body});
    return store.make(Kind::APPLY_UF, {pick(lambda, store.makeDefinition("d", lambda)), argument});
  }

  /// With the sort of its operands.
  std::pair<Kind, Sort> randomOperator(Sort sort) {
    using enum Kind;
    if (sort == kIntegerSort) {
      const Kind kind = pick(ADD, SUB, NEG, MULT, ABS, INTS_DIVISION, INTS_MODULUS, TO_INTEGER);
      return {kind, kind == TO_INTEGER ? kRealSort : sort};
    }
    if (sort == kRealSort) {
      const Kind kind = pick(ADD, SUB, NEG, MULT, ABS, DIVISION, TO_REAL);
      return {kind, kind == TO_REAL ? kIntegerSort : sort};
    }
    switch (random.below(3)) {
      case 0: return {pick(NOT, AND, OR, IMPLIES, XOR), kBooleanSort};
      case 1: return {pick(EQUAL, DISTINCT), pick(kBooleanSort, u, u, kIntegerSort, kRealSort)};
      default: return {pick(LT, LEQ, GT, GEQ, IS_INTEGER), pick(kIntegerSort, kRealSort)};
    }
  }

  std::deque<Model> models_;
};

}  // namespace tollens::internal
