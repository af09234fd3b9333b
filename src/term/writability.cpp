#include "term/writability.hpp"

#include <algorithm>

#include "term/public_operators.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {

bool Writability::isWritable(Term root) {
  constexpr std::uint32_t kUnwritable = kHasSkolem | kHasElement | kHasCyclicValue;
  if ((store_.traits(root) & kUnwritable) != 0 || !bridge_.canExport(root)) return false;
  const auto isPublic = [&](Term term) { return isPublic_[term] == kTrue; };
  const auto judge = [&](Term term) {
    const Kind kind = store_.kind(term);
    isPublic_.set(term, booleanValue(hasPublicSpelling(kind) && kind != Kind::LAMBDA &&
                                     std::ranges::all_of(store_.children(term), isPublic)));
  };
  traverse(store_, root, [&](Term term) { return !isPublic_.contains(term); }, judge);
  return isPublic(root);
}

}  // namespace tollens::internal
