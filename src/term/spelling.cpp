#include "term/spelling.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>

#include "term/public_operators.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

bool isPrivate(const TermStore& store, const Bridge& bridge, Term term) {
  using enum Kind;
  const Kind kind = store.kind(term);
  if (kind == CONSTANT) return !bridge.isImported(term);
  return isPrivateOperator(kind) || kind == SKOLEM || kind == UNINTERPRETED_SORT_VALUE ||
         (kind >= INTERNAL_ARRAY_VALUE && kind <= INTERNAL_COLLECTION_VALUE);
}

}  // namespace

Term spellForUser(TermStore& store, Bridge& bridge, Budget& budget, Term term) {
  const Term spelt = withPublicOperators(store, term);
  bool isPublic = true;
  boost::unordered_flat_set<Term> seen;
  visit(store, spelt, [&](Term part) {
    budget.spend(16);
    isPublic &= !isPrivate(store, bridge, part);
    return isPublic && seen.insert(part).second;
  });
  return isPublic ? bridge.exportTerm(spelt) : Term{};
}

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
