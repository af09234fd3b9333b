#include "term/expression.hpp"

namespace tollens::internal {

Expression Expression::of(const Operand& operand) const {
  return {*store_, operand.term ? operand.term
                                : store_->makeNumber(operand.number.isInteger() ? kIntegerSort : kRealSort,
                                                     operand.number)};
}

Expression Expression::apply(Kind kind, const Operand& other) const {
  std::array<Term, 2> children{term_, of(other)};
  promoteIntegers(*store_, kind, children);
  return of(store_->make(kind, children));
}

Expression Expression::apply(Kind kind, const Operand& second, const Operand& third) const {
  std::array<Term, 3> children{term_, of(second), of(third)};
  promoteIntegers(*store_, kind, children);
  return of(store_->make(kind, children));
}

}  // namespace tollens::internal
