// Normal forms of arrays and datatypes. No updater remains.
#include "rewrite/rule.hpp"
#include "term/datatype.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// A value, or a sum that starts with one: the summands after it. Else the term itself.
Terms withoutOffset(const TermStore& store, const Term& index) {
  if (store.isValue(index)) return {};
  const bool isSum = store.kind(index) == ADD || store.kind(index) == BITVECTOR_ADD;
  if (!isSum) return {&index, 1};
  return store.children(index).subspan(store.isValue(store.child(index, 0)) ? 1 : 0);
}

/// Past all stores whose index is another value, or the same base at another offset.
Term readPastStores(RuleContext& context, Term term) {
  constexpr std::size_t kLongestBase = 8;
  TermStore& store = context.store;
  const Term index = store.child(term, 1);
  const Terms base = withoutOffset(store, index);
  if (base.size() > kLongestBase) return {};
  Term array = store.child(term, 0);
  for (; store.kind(array) == STORE; array = store.child(array, 0)) {
    const Term& written = store.children(array)[1];
    context.budget.spend(2);
    if (written == index || !std::ranges::equal(withoutOffset(store, written), base)) break;
    if (!base.empty() && context.rewrite(store.make(EQUAL, {index, written})) != kFalse) break;
  }
  return array == store.child(term, 0) ? Term{} : store.make(SELECT, {array, index});
}

Term readConstantArray(RuleContext& context, Term term) {
  const Term array = context.store.child(term, 0);
  return context.store.kind(array) == CONST_ARRAY ? context.store.child(array, 1) : Term{};
}

Term selectOwnField(RuleContext& context, Term term) {
  const TermStore& store = context.store;
  const Term object = store.child(term, 1);
  const bool fits = store.kind(object) == APPLY_CONSTRUCTOR &&
                    constructorIndex(store, object) == constructorIndex(store, term);
  return fits ? store.child(object, 1 + fieldIndex(store, term)) : Term{};
}

Term decideTester(RuleContext& context, Term term) {
  const TermStore& store = context.store;
  const Term object = store.child(term, 1);
  if (store.kind(object) == APPLY_CONSTRUCTOR)
    return booleanValue(store.child(object, 0) == store.child(term, 0));
  return store.datatype(store.sort(object)).constructors.size() == 1 ? kTrue : Term{};
}

Term eliminateUpdater(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Term object = store.child(term, 1);
  const std::uint32_t constructor = constructorIndex(store, term);
  std::vector<Term> fields(store.datatype(store.sort(term)).constructors[constructor].fields.size());
  context.budget.spend(16 * fields.size());
  for (std::uint32_t i = 0; i < fields.size(); ++i) fields[i] = selectField(store, object, constructor, i);
  fields[fieldIndex(store, term)] = store.child(term, 2);
  return store.make(ITE, {testConstructor(store, object, constructor),
                          construct(store, store.sort(term), constructor, fields), object});
}

Term compareConstructors(RuleContext& context, Term term) {
  TermStore& store = context.store;
  const Terms sides = store.children(term);
  if (store.kind(sides[0]) != APPLY_CONSTRUCTOR || store.kind(sides[1]) != APPLY_CONSTRUCTOR) return {};
  if (store.child(sides[0], 0) != store.child(sides[1], 0)) return kFalse;
  context.buffer.assign(1, kTrue);
  for (std::size_t i = 1; i < store.children(sides[0]).size(); ++i) {
    context.buffer.push_back(store.make(EQUAL, {store.child(sides[0], i), store.child(sides[1], i)}));
  }
  return store.make(AND, context.buffer);
}

constexpr CodedRule kRules[] = {
    {"read-past-stores", SELECT, readPastStores, ProofRule::RESOLUTION},
    {"read-constant", SELECT, readConstantArray, ProofRule::DEFINITION},
    {"select-own-field", APPLY_SELECTOR, selectOwnField, ProofRule::DEFINITION},
    {"tester-decide", APPLY_TESTER, decideTester, ProofRule::DEFINITION},
    {"updater-eliminate", APPLY_UPDATER, eliminateUpdater, ProofRule::DEFINITION},
    {"constructors-compare", EQUAL, compareConstructors, ProofRule::DEFINITION},
};

}  // namespace

std::span<const CodedRule> structureRules() { return kRules; }

}  // namespace tollens::internal
