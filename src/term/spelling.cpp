#include "term/spelling.hpp"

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

}  // namespace tollens::internal
