#pragma once

#include "fixture.hpp"
#include "random_floats.hpp"
#include "term/floats.hpp"
#include "term/operators.hpp"

namespace tollens::internal {

class WithFloats : public WithTerms, public testing::WithParamInterface<Format> {
 protected:
  Term indicesOf(Format target) {
    return store.make(Kind::INTERNAL_TUPLE,
                      {store.makeIndex(target.exponent), store.makeIndex(target.significand)});
  }

  /// Of each operator on floats that has no index and gives no real.
  std::vector<Term> applications(Term rounding, Term first, Term second, Term third) {
    std::vector<Term> terms;
    for (auto i = static_cast<int>(Kind::FLOATINGPOINT_ABS); i <= static_cast<int>(Kind::FLOATINGPOINT_RTI);
         ++i) {
      const auto kind = static_cast<Kind>(i);
      const std::array operands{rounding, first, second, third};
      if (kind != Kind::FLOATINGPOINT_TO_REAL)
        terms.push_back(store.make(kind, Terms(operands).subspan(kind >= Kind::FLOATINGPOINT_ADD ? 0 : 1,
                                                                 operatorOf(kind).minArity)));
    }
    return terms;
  }

  Format format = GetParam();
  Term x = constant(makeFloatSort(store, format.exponent, format.significand), "x");
  Term y = constant(store.sort(x), "y");
  Term z = constant(store.sort(x), "z");
  Term mode = constant(makeRoundingSort(store), "m");
  Random random{format.width()};
};

}  // namespace tollens::internal
