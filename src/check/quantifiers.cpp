// Instantiation, and the Skolems that quantifiers need.
#include <algorithm>

#include "check/definitions.hpp"
#include "check/rules.hpp"
#include "term/datatype.hpp"
#include "term/skolem.hpp"
#include "term/substitution.hpp"

namespace tollens::internal::check {
namespace {

using enum Kind;

/// The terms just below one in a well-founded order, each with the condition under which it is.
std::vector<std::pair<Term, Term>> predecessorsOf(TermStore& store, Term term) {
  const Sort sort = store.sort(term);
  std::vector<std::pair<Term, Term>> found;
  if (sort == kIntegerSort) {
    const Term zero = store.makeNumber(sort, 0);
    const Term one = store.makeNumber(sort, 1);
    return {{store.make(SUB, {term, one}), store.make(GT, {term, zero})},
            {store.make(ADD, {term, one}), store.make(LT, {term, zero})}};
  }
  if (!store.isDatatypeSort(sort) || store.isCodatatypeSort(sort)) return {};
  for (std::uint32_t c = 0; c < store.datatype(sort).constructors.size(); ++c) {
    for (std::uint32_t f = 0; f < store.datatype(sort).constructors[c].fields.size(); ++f) {
      if (fieldSort(store, sort, c, f) == sort)
        found.emplace_back(selectField(store, term, c, f), testConstructor(store, term, c));
    }
  }
  return found;
}

}  // namespace

void instantiation(Context& context, const Step& step) {
  TermStore& store = context.store;
  const Term quantifier = step.arguments[0];
  const Terms terms = step.arguments.subspan(1);
  const bool isExists = store.kind(quantifier) == EXISTS;
  require(isQuantifier(store.kind(quantifier)), "that is no quantifier");
  const auto sortOf = [&](Term term) { return store.sort(term); };
  require(std::ranges::equal(store.children(store.child(quantifier, 0)), terms, {}, sortOf, sortOf),
          "the terms do not fit the variables");
  const Literal instance = context.values.literal(instantiate(store, quantifier, terms, context.budget));
  require(context.values.isTrue(context.values.literal(quantifier) ^ isExists) &&
              context.values.isFalse(instance ^ isExists),
          "the instance does not contradict the quantifier");
}

Term defineQuantifier(TermStore& store, Term quantifier, Budget& budget) {
  if (!store.has(store.child(quantifier, 1), kHasFreeVariable))
    return store.make(EQUAL, {quantifier, store.child(quantifier, 1)});
  if (const Term merged = mergeBinders(store, quantifier); merged != quantifier)
    return store.make(EQUAL, {quantifier, merged});
  const Term body = instantiate(store, quantifier, witnessesOf(store, quantifier), budget);
  return store.kind(quantifier) == FORALL ? store.make(OR, {quantifier, store.make(NOT, {body})})
                                          : store.make(OR, {store.make(NOT, {quantifier}), body});
}

Term defineLeastWitness(TermStore& store, Term skolem, Budget& budget) {
  const Term quantifier = keyOf(store, skolem)[0];
  const Kind kind = store.kind(quantifier);
  const Terms variables = isQuantifier(kind) ? store.children(store.child(quantifier, 0)) : Terms{};
  std::size_t chosen = 0;
  while (chosen < variables.size() && witnessOf(store, Purpose::LeastWitness, quantifier, chosen) != skolem)
    ++chosen;
  const auto predecessors = predecessorsOf(store, skolem);
  if (chosen == variables.size() || predecessors.empty()) return {};
  std::vector<Term> others;
  std::ranges::remove_copy(variables, std::back_inserter(others), variables[chosen]);
  const auto asClaim = [&](Term formula) { return kind == FORALL ? formula : store.negate(formula); };
  const auto claimAt = [&](Term term) {
    const Term body =
        substitute(store, store.child(quantifier, 1), variables.subspan(chosen, 1), {&term, 1}, budget);
    return asClaim(others.empty() ? body : store.make(kind, {store.make(VARIABLE_LIST, others), body}));
  };
  std::vector<Term> parts{store.negate(claimAt(skolem))};
  for (const auto& [smaller, condition] : predecessors)
    parts.push_back(store.make(IMPLIES, {condition, claimAt(smaller)}));
  return store.make(OR, {asClaim(quantifier), store.make(AND, parts)});
}

/// The invertibility condition of a product, from Niemetz, Preiner, Reynolds, Barrett and Tinelli, "Solving
/// quantified bit-vectors using invertibility conditions".
Term defineQuotient(TermStore& store, Term application) {
  if (!store.isBitVector(application) ||
      store.child(application, 0) != quotientFunction(store, store.sort(application)))
    return {};
  const Term product = store.child(application, 1);
  const Term factor = store.child(application, 2);
  const Term reachable = store.make(BITVECTOR_OR, {store.make(BITVECTOR_NEG, {factor}), factor});
  return store.make(IMPLIES,
                    {store.make(EQUAL, {store.make(BITVECTOR_AND, {reachable, product}), product}),
                     store.make(EQUAL, {store.make(BITVECTOR_MULT, {application, factor}), product})});
}

}  // namespace tollens::internal::check
