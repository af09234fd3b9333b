// Terms over all operators, and models with values so few and small that atoms often hold.
#pragma once

#include <array>
#include <deque>
#include <memory>

#include "base/bit_vector.hpp"
#include "base/hash.hpp"
#include "eval/codata.hpp"
#include "eval/evaluator.hpp"
#include "fixture.hpp"
#include "term/datatype.hpp"
#include "term/operators.hpp"

namespace tollens::internal {

class WithRandomTerms : public WithTerms {
 protected:
  template <class... Choices>
  auto pick(Choices... choices) {
    return std::array{choices...}[random.below(sizeof...(choices))];
  }
  Term pickFrom(Terms terms) { return terms[random.below(terms.size())]; }

  static constexpr Sort kSelf{};

  /// From the sorts of each constructor's fields.
  Sort declare(bool isCodata, const std::vector<std::vector<Sort>>& constructors) {
    const Sort sort = store.makeSymbol(Kind::INTERNAL_DATATYPE_SORT, {}, "D");
    Datatype datatype{.isCodata = isCodata};
    for (const std::vector<Sort>& fields : constructors) {
      auto& constructor =
          datatype.constructors.emplace_back("c" + std::to_string(datatype.constructors.size()));
      for (const Sort field : fields) constructor.fields.push_back({"s", field ? field : sort});
    }
    store.defineDatatype(sort, std::move(datatype));
    return sort;
  }

  Term randomValue(Sort sort) {
    if (sort == w) return store.makeWord({3, pick(0U, 0U, 1U, 2U, 4U, 6U, 7U, random.below(8))});
    if (sort == list)
      return random.below(2) == 0
                 ? construct(store, list, 0, {})
                 : construct(store, list, 1, std::array{pick(kTrue, kFalse), randomValue(list)});
    if (sort == kBooleanSort) return pick(kTrue, kFalse);
    if (sort == u) return element(random.below(3));
    return store.makeNumber(sort,
                            Rational(pick(-2, -1, 0, 0, 1, 1, 2, 3), sort == kRealSort ? pick(1, 2) : 1));
  }

  Term randomTerm(Sort sort, int depth) {
    if (depth == 0)
      return sort != stream && sort != array && random.below(4) == 0 ? randomValue(sort) : randomSymbol(sort);
    const auto below = [&](Sort its) { return randomTerm(its, static_cast<int>(random.below(depth))); };
    if (random.below(8) == 0) return store.make(Kind::ITE, {below(kBooleanSort), below(sort), below(sort)});
    if (sort == u) return apply(below(u));
    if (random.below(16) == 0) return definedUse(below(sort));
    if (const Term term = hasStructures ? randomStructure(sort, below) : Term{}) return term;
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
    Equations streams(2);
    for (Equation& equation : streams)
      equation = {constructorOf(store, stream, 0), pick(kTrue, kFalse), store.makeIndex(random.below(2))};
    for (const int side : {0, 1})
      model.assign(someStreams[side], solveEquations(store, streams, environment.budget)[side]);
    model.assign(memory, model.domains().withElement(model.domains().constantArray(array, randomValue(w)),
                                                     randomValue(w), randomValue(w)));
    for (const Term symbol : {p, q, a, b, i, j, x, y, someWords[0], someWords[1], someLists[0], someLists[1]})
      model.assign(symbol, randomValue(store.sort(symbol)));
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
  Sort w = makeBitVectorSort(store, 3);
  Sort array = store.make(Kind::INTERNAL_ARRAY_SORT, {w, w});
  Sort list = declare(false, {{}, {kBooleanSort, kSelf}});
  Sort stream = declare(true, {{kBooleanSort, kSelf}});
  std::array<Term, 2> someWords{constant(w, "v"), constant(w, "w")};
  std::array<Term, 2> someLists{constant(list, "k"), constant(list, "l")};
  std::array<Term, 2> someStreams{constant(stream, "r"), constant(stream, "s")};
  Term memory = constant(array, "m");
  bool hasStructures = false;  ///< Whether formulas are about these instead of numbers.
  std::vector<std::unique_ptr<Evaluator>> evaluators;

 private:
  template <class Below>
  Term randomStructure(Sort sort, const Below& below) {
    using enum Kind;
    if (sort == array)
      return random.below(4) == 0 ? store.make(CONST_ARRAY, {sort, below(w)})
                                  : store.make(STORE, {below(sort), below(w), below(w)});
    if (sort == list || sort == stream) {
      const std::uint32_t constructor = sort == list ? 1 : 0;
      return random.below(3) == 0
                 ? selectField(store, below(sort), constructor, 1)
                 : construct(store, sort, constructor, std::array{below(kBooleanSort), below(sort)});
    }
    if (sort != kBooleanSort && sort != w) return {};
    if (sort == w) {
      const std::uint32_t form = random.below(8);
      if (form == 0) return store.make(SELECT, {below(array), below(w)});
      if (form == 1) return store.makeExtract(store.make(BITVECTOR_CONCAT, {below(w), below(w)}), 3, 1);
      return store.make(pick(BITVECTOR_AND, BITVECTOR_XOR, BITVECTOR_ADD, BITVECTOR_SUB, BITVECTOR_MULT,
                             BITVECTOR_UDIV, BITVECTOR_UREM, BITVECTOR_SHL, BITVECTOR_ASHR),
                        {below(w), below(w)});
    }
    const Sort compared = pick(w, w, w, list, stream);
    const Term atom = store.make(compared == w ? pick(EQUAL, BITVECTOR_ULT, BITVECTOR_SLE) : EQUAL,
                                 {below(compared), below(compared)});
    return pick(atom, atom, store.negate(atom), testConstructor(store, below(list), 0));
  }

  Term randomSymbol(Sort sort) {
    if (sort == array) return memory;
    if (sort == w || store.isDatatypeSort(sort))
      return pickFrom(sort == w ? someWords : sort == list ? someLists : someStreams);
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
