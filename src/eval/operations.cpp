#include "eval/operations.hpp"

#include <algorithm>

#include "base/format.hpp"
#include "eval/arith.hpp"
#include "term/operators.hpp"

namespace tollens::internal {
namespace {

bool includes(Terms values, Term value) { return std::ranges::find(values, value) != values.end(); }

bool allDifferent(Terms values) {
  std::vector<Term> sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  return std::ranges::adjacent_find(sorted) == sorted.end();
}

}  // namespace

Term applyOperator(TermStore& store, Kind kind, Terms values) {
  if (kind >= Kind::ADD && kind <= Kind::IS_INTEGER) return applyArithmetic(store, kind, values);
  switch (kind) {
    case Kind::NOT: return booleanValue(values[0] == kFalse);
    case Kind::AND: return booleanValue(!includes(values, kFalse));
    case Kind::OR: return booleanValue(includes(values, kTrue));
    case Kind::IMPLIES:
      return booleanValue(values.back() == kTrue || includes(values.first(values.size() - 1), kFalse));
    case Kind::XOR: return booleanValue(std::ranges::count(values, kTrue) % 2 == 1);
    case Kind::EQUAL: return booleanValue(std::ranges::count(values, values[0]) == std::ssize(values));
    case Kind::DISTINCT: return booleanValue(allDifferent(values));
    case Kind::ITE: return values[0] == kTrue ? values[1] : values[2];
    default: reject("terms of kind {} cannot be evaluated", operatorOf(kind).kindName);
  }
}

}  // namespace tollens::internal
