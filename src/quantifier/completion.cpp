// The meaning of functions outside the points that ground terms fix.
#include <algorithm>
#include <numeric>

#include "algebra/real_algebraic.hpp"
#include "eval/residual.hpp"
#include "quantifier/candidate_model.hpp"
#include "rewrite/linear_sum.hpp"
#include "term/datatype.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// If it has numbers as arguments.
void extendBySteps(TermStore& store, Model& model, Term function) {
  const FunctionTable& table = *model.table(function);
  const auto isOrdered = [&](Term point) { return store.isNumber(point) || store.isRoot(point); };
  if (std::ranges::none_of(table.arguments(0), isOrdered)) return;
  const auto isLess = [&](Term a, Term b) {
    if (isOrdered(a) != isOrdered(b)) return isOrdered(a);
    return isOrdered(a) ? store.real(a) < store.real(b) : a < b;
  };
  std::vector<std::size_t> rows(table.rows());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::sort(rows, [&](std::size_t a, std::size_t b) {
    return std::ranges::lexicographical_compare(table.arguments(a), table.arguments(b), isLess);
  });
  std::vector<Term> parameters;
  std::vector<Term> least(table.arguments(0).begin(), table.arguments(0).end());
  for (std::size_t i = 0; i < least.size(); ++i) {
    parameters.push_back(store.makeSymbol(VARIABLE, store.sort(least[i]), "x"));
    for (const std::size_t row : rows) least[i] = std::min(least[i], table.arguments(row)[i], isLess);
  }
  Term body = model.domains().spell(table.result(rows[0]));
  for (const std::size_t row : std::span(rows).subspan(1)) {
    std::vector<Term> tests;
    for (std::size_t i = 0; i < least.size(); ++i) {
      const Term point = table.arguments(row)[i];
      if (!isOrdered(point) || point != least[i])
        tests.push_back(
            store.make(isOrdered(point) ? GEQ : EQUAL, {parameters[i], model.domains().spell(point)}));
    }
    body = store.make(ITE, {tests.size() == 1 ? tests[0] : store.make(AND, tests),
                            model.domains().spell(table.result(row)), body});
  }
  model.assign(function, store.make(LAMBDA, {store.make(VARIABLE_LIST, parameters), body}));
}

}  // namespace

CandidateModel::CandidateModel(TermStore& store, Rewriter& rewriter, Environment& environment,
                               GroundModel& ground, Model& model,
                               std::span<const Quantifier* const> quantifiers,
                               std::span<const Definition> definitions)
    : store_(store),
      rewriter_(rewriter),
      environment_(environment),
      ground_(ground),
      model_(model),
      evaluator_(store, model, environment) {
  collectUniverses(quantifiers);
  for (const Definition& definition : definitions) {
    defined_.insert(definition.function);
    isFaithful_ &= !model.isWhole(definition.function);
    if (definition.recurses) model.recursive.push_back(meanings_[definition.function] = definition.function);
  }
  std::vector<Term> bodies;
  for (const Quantifier* quantifier : quantifiers) {
    collectHints(*quantifier);
    bodies.push_back(quantifier->body);
  }
  const auto isSpecial = [&](Term function) {
    return hints_.contains(function) || defined_.contains(function);
  };
  std::erase_if(hints_, [&](const auto& hint) {
    return std::ranges::any_of(functionsIn(store, hint.second), isSpecial);
  });
  for (const Definition& definition : definitions) define(definition);
  for (const Term function : functionsIn(store, store.make(INTERNAL_TUPLE, bodies))) meaningOf(function);
  evaluator_.forgetAll();
  isDefining_ = false;
}

/// A literal that compares a function on distinct variables with a term suggests a value that makes it true.
void CandidateModel::collectHints(const Quantifier& quantifier) {
  for (const Term hypothesis : hypothesesOf(store_, quantifier.body)) {
    environment_.budget.spend(10);
    const bool isStrict = store_.kind(hypothesis) != NOT;
    const Term atom = isStrict ? hypothesis : store_.child(hypothesis, 0);
    const Kind kind = store_.kind(atom);
    if ((kind != LEQ && kind != GEQ && kind != EQUAL) || !store_.isNumeric(store_.child(atom, 0)) ||
        store_.has(atom, kHasQuantifier))
      continue;
    LinearSum sum = LinearSum::of(store_, {{store_.child(atom, 0), 1}, {store_.child(atom, 1), -1}});
    if (isStrict) sum.constant += kind == LEQ ? -1 : 1;
    for (const auto& [term, coefficient] : sum.monomials) {
      const bool isExact =
          store_.sort(term) == kRealSort ||
          (coefficient.abs() == 1 && sum.hasOnlyIntegerUnknowns(store_) && sum.constant.isInteger());
      // A hint may apply an undefined case without naming it, so that must not have a hint itself.
      if (!isExact || !isMacroHead(store_, term, atom) ||
          store_.kind(store_.child(term, 0)) == INTERNAL_UNDEFINED_CASE)
        continue;
      const Term meaning = sum.solvedFor(term).toTerm(store_, store_.sort(term));
      if (store_.has(meaning, kHasFreeVariable))
        hints_.emplace(store_.child(term, 0),
                       store_.make(LAMBDA, {store_.make(VARIABLE_LIST, store_.arguments(term)), meaning}));
    }
  }
}

/// Where no case applies, it has the meaning that it would have without a definition. A recursive body is
/// not rewritten, which would upset its conditions.
void CandidateModel::define(const Definition& definition) {
  if (definition.cases.back().condition != kTrue) meanings_[definition.rest] = tabulate(definition.function);
  const Term body = interpret(definition.body, [&](Term closed) { return valueOf(closed); });
  const Term lambda = store_.make(LAMBDA, {store_.make(VARIABLE_LIST, definition.parameters), body});
  model_.replace(definition.function, lambda);
  meanings_.emplace(definition.function, lambda);
}

Term CandidateModel::meaningOf(Term function) {
  if (!meanings_.contains(function)) meanings_[function] = tabulate(function);
  return meanings_[function];
}

/// By its hint; or else as at the nearest point below, for numbers; or else by its commonest result.
Term CandidateModel::tabulate(Term function) {
  if (model_.isWhole(function)) return model_.domains().spell(model_.value(function));
  const FunctionTable* const table = model_.table(function);
  if (const auto hint = hints_.find(function); hint != hints_.end()) {
    model_.assign(function, interpret(hint->second, [&](Term closed) { return valueOf(closed); }));
  } else if (table != nullptr && store_.kind(function) != INTERNAL_UNDEFINED_CASE) {
    environment_.budget.spend(40 * table->cells().size());
    std::map<Term, std::size_t> counts;
    for (std::size_t row = 0; row < table->rows(); ++row) ++counts[table->result(row)];
    model_.assign(function, std::ranges::max_element(counts, {}, [](const auto& entry) {
                              return entry.second;
                            })->first);
    if (counts.size() > 1) extendBySteps(store_, model_, function);
  } else {
    model_.assign(function, model_.value(function));
  }
  evaluator_.forget(function);
  return model_.domains().spell(model_.asTerm(function));
}

/// While meanings are being settled, only symbols are evaluated. A recursive function never is, as that
/// might take any time.
Term CandidateModel::interpret(Term root, const std::function<Term(Term)>& forClosedPart) {
  const auto ofClosedPart = [&](Term closed) {
    const bool staysOpen = isDefining_ || (!model_.recursive.empty() && store_.has(closed, kHasApplication));
    return (staysOpen && !store_.isUninterpreted(closed)) || isLinearOperation(store_, closed)
               ? Term{}
               : forClosedPart(closed);
  };
  return residualOf(store_, environment_.budget, root,
                    {[&](Term function) { return meaningOf(function); }, ofClosedPart});
}

/// Such a sort has just the elements that the model or the formulas mention.
void CandidateModel::collectUniverses(std::span<const Quantifier* const> quantifiers) {
  TermSet seen;
  std::set<Sort> ranges;
  const auto enter = [&](Term term) {
    environment_.budget.spend(2);
    if (store_.kind(term) == VARIABLE) ranges.insert(store_.sort(term));
    return seen.insert(term);
  };
  for (const Quantifier* quantifier : quantifiers) visit(store_, quantifier->atom, enter);
  std::ranges::copy_if(seen.keys(), std::inserter(statedElements_, statedElements_.end()),
                       [&](Term term) { return store_.kind(term) == UNINTERPRETED_SORT_VALUE; });
  std::map<Sort, std::set<Term>> universes;
  for (const Sort sort : closureOf(store_, std::vector(ranges.begin(), ranges.end()))) {
    if (store_.isDeclaredSort(sort)) universes[sort].insert(model_.domains().defaultValue(sort));
  }
  if (universes.empty()) return;
  for (const Term symbol : model_.symbols()) {
    visit(store_, model_.value(symbol), enter);
    for (const Term cell : model_.table(symbol) != nullptr ? model_.table(symbol)->cells() : Terms{})
      visit(store_, cell, enter);
  }
  for (const Term value : ground_.values()) visit(store_, value, enter);
  for (const Term term : seen.keys()) {
    if (store_.isValue(term) && universes.contains(store_.sort(term)))
      universes[store_.sort(term)].insert(term);
  }
  for (const auto& [sort, elements] : universes)
    std::ranges::copy(elements, std::back_inserter(model_.universe));
  std::vector<Term> arrays;
  std::ranges::copy_if(seen.keys(), std::back_inserter(arrays), [&](Term term) {
    return store_.kind(term) == INTERNAL_ARRAY_VALUE || store_.kind(term) == CONST_ARRAY;
  });
  isFaithful_ = model_.hasCanonicalArrays(store_.make(INTERNAL_TUPLE, arrays));
}

}  // namespace tollens::internal
