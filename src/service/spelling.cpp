#include "service/spelling.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

#include "term/public_operators.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

bool isPrivate(const Workbench& bench, Term term) {
  using enum Kind;
  const Kind kind = bench.store.kind(term);
  if (kind == CONSTANT) return !bench.bridge.isImported(term);
  return isPrivateOperator(kind) || kind == SKOLEM || kind == UNINTERPRETED_SORT_VALUE ||
         (kind >= INTERNAL_ARRAY_VALUE && kind <= INTERNAL_COLLECTION_VALUE);
}

}  // namespace

Term spellForUser(Workbench& bench, Term term) {
  const Term spelt = withPublicOperators(bench.store, term);
  bool isPublic = true;
  boost::unordered_flat_set<Term> seen;
  visit(bench.store, spelt, [&](Term part) {
    bench.budget.spend(16);
    isPublic &= !isPrivate(bench, part);
    return isPublic && seen.insert(part).second;
  });
  return isPublic ? bench.bridge.exportTerm(spelt) : Term{};
}

}  // namespace tollens::internal
