#include "quantifier/subgoals.hpp"

#include <algorithm>
#include <map>

#include "base/hash.hpp"
#include "enumerate/enumerator.hpp"
#include "eval/evaluator.hpp"
#include "eval/residual.hpp"
#include "term/datatype.hpp"
#include "term/substitution.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

constexpr std::size_t kSamples = 12;
constexpr std::size_t kVariablesPerSort = 3;
constexpr std::size_t kLargestTerm = 6;
constexpr std::size_t kMostFunctions = 12;
constexpr std::size_t kMostConjectures = 120;
constexpr std::uint64_t kMostWork = 5'000'000;

class Conjecturer {
 public:
  Conjecturer(TermStore& store, Rewriter& rewriter, Environment& environment, const Model& model,
              std::span<const Definition> definitions)
      : store_(store),
        rewriter_(rewriter),
        outer_(environment.budget),
        model_(model),
        evaluator_(store, model, own_) {
    for (const Definition& definition : definitions) definitions_[definition.function] = &definition;
  }

  /// A sample may take any time to evaluate, so this has a budget of its own.
  std::vector<Term> run(Terms goals) {
    Enumerator enumerator(store_, own_.budget, grammarFor(goals));
    try {
      const Budget::Run limited(own_.budget, {.work = kMostWork});
      const auto handler = [&](NonTerminal /*symbol*/, Term term) { return classify(term); };
      for (std::size_t size = 0; size < kLargestTerm && enumerator.grow(handler);) ++size;
    } catch (const BudgetExhausted&) {  // NOLINT(bugprone-empty-catch): those found so far will do.
    }
    outer_.spend(own_.budget.work());
    return conjectures_;
  }

 private:
  using Values = std::vector<Term>;

  Grammar grammarFor(Terms goals) {
    Grammar grammar;
    std::vector<Term> functions = functionsIn(store_, store_.make(INTERNAL_TUPLE, goals));
    for (std::size_t i = 0; i < functions.size() && grammar.productions.size() < kMostFunctions; ++i) {
      if (!definitions_.contains(functions[i])) continue;
      const Definition& definition = *definitions_[functions[i]];
      std::vector<Sort> domain = definition.parameters;
      for (Sort& parameter : domain) parameter = store_.sort(parameter);
      grammar.addOperator(APPLY_UF, definition.function, domain, store_.sort(definition.body));
      for (const Term callee : functionsIn(store_, definition.body)) {
        if (std::ranges::count(functions, callee) == 0) functions.push_back(callee);
      }
    }
    const std::size_t defined = grammar.productions.size();
    for (std::size_t i = 0; i < std::min(grammar.sorts.size(), kMostFunctions); ++i)
      addSort(grammar, grammar.sorts[i]);
    std::ranges::rotate(grammar.productions,
                        grammar.productions.begin() + static_cast<std::ptrdiff_t>(defined));
    return grammar;
  }

  void addSort(Grammar& grammar, Sort sort) {
    for (std::size_t i = 0; i < kVariablesPerSort && sort != kBooleanSort; ++i) {
      variables_.push_back(store_.makeSymbol(VARIABLE, sort, "x"));
      grammar.addLeaf(store_, variables_.back());
      Values& samples = values_[variables_.back()];
      while (samples.size() < kSamples) samples.push_back(evaluator_.evaluate(randomTerm(sort, 3)));
    }
    if (sort == kBooleanSort) {
      for (const Term truth : {kTrue, kFalse}) grammar.addLeaf(store_, truth);
    } else if (sort == kIntegerSort) {
      for (const int number : {0, 1}) grammar.addLeaf(store_, store_.makeNumber(sort, number));
      grammar.addOperator(ADD, {}, std::array{sort, sort}, sort);
    } else if (store_.isDatatypeSort(sort)) {
      grammar.addConstructors(store_, sort);
    }
  }

  /// Of two constructors it takes the one with more fields, so that few values are trivial.
  Term randomTerm(Sort sort, int depth) {
    Domains& domains = model_.domains();
    if (sort == kIntegerSort) return store_.makeNumber(sort, static_cast<int>(random_.below(7)) - 2);
    if (!store_.isDatatypeSort(sort))
      return domains.valueAt(sort, random_.below(std::min<Domains::Count>(domains.size(sort), 3)));
    if (depth == 0) return domains.defaultValue(sort);
    const auto& constructors = store_.datatype(sort).constructors;
    const std::uint32_t chosen =
        std::max({random_.below(constructors.size()), random_.below(constructors.size())},
                 [&](std::uint32_t a, std::uint32_t b) {
                   return constructors[a].fields.size() < constructors[b].fields.size();
                 });
    std::vector<Term> fields(constructors[chosen].fields.size());
    for (std::uint32_t f = 0; f < fields.size(); ++f)
      fields[f] = randomTerm(fieldSort(store_, sort, chosen, f), depth - 1);
    return construct(store_, sort, chosen, fields);
  }

  Enumerator::Verdict classify(Term term) {
    if (isReducible(term)) return Enumerator::Verdict::Skip;
    Values& values = values_[term];
    std::vector<Term> buffer;
    while (values.size() < kSamples) {
      const auto sample = [&](Term child) {
        return values_.contains(child) ? values_[child][values.size()] : child;
      };
      values.push_back(evaluator_.evaluate(rebuild(store_, term, buffer, sample)));
    }
    const auto [known, isNew] = representatives_.emplace(values, term);
    if (isNew) return Enumerator::Verdict::Keep;
    conjecture(term, known->second);
    return conjectures_.size() < kMostConjectures ? Enumerator::Verdict::Skip : Enumerator::Verdict::Stop;
  }

  /// By a definition, or by an earlier conjecture. Its operands are not.
  bool isReducible(Term term) {
    if (store_.kind(term) == APPLY_UF &&
        unfolds(*definitions_[store_.child(term, 0)], store_.arguments(term)))
      return true;
    own_.budget.spend(4 * reduced_.size());
    return std::ranges::any_of(reduced_, [&](Term pattern) {
      std::map<Term, Term> bindings;
      return matches(pattern, term, bindings);
    });
  }

  /// Whether the arguments settle which case applies.
  bool unfolds(const Definition& definition, Terms arguments) {
    const auto isSettled = [&](Term condition) {
      return store_.isValue(
          rewriter_.rewrite(substitute(store_, condition, definition.parameters, arguments, own_.budget)));
    };
    return definition.recurses && !store_.isValue(definition.recurses) && isSettled(definition.recurses);
  }

  bool matches(Term pattern, Term term, std::map<Term, Term>& bindings) const {
    if (store_.kind(pattern) == VARIABLE)
      return store_.sort(pattern) == store_.sort(term) &&
             bindings.emplace(pattern, term).first->second == term;
    if (!store_.has(pattern, kHasFreeVariable) || store_.kind(pattern) != store_.kind(term))
      return pattern == term;
    return std::ranges::equal(store_.children(pattern), store_.children(term),
                              [&](Term a, Term b) { return matches(a, b, bindings); });
  }

  /// A permutation, such as commutativity, reduces nothing. Its renamings are dropped instead.
  void conjecture(Term left, Term right) {
    const Term equation = store_.make(EQUAL, {left, right});
    const auto isInstance = [&](Term earlier) {
      std::map<Term, Term> bindings;
      return matches(store_.child(earlier, 1), equation, bindings);
    };
    if (!store_.has(left, kHasFreeVariable) || !store_.has(equation, kHasApplication) ||
        std::ranges::any_of(conjectures_, isInstance))
      return;
    if (std::map<Term, Term> bindings; !matches(left, right, bindings)) reduced_.push_back(left);
    conjectures_.push_back(
        store_.make(FORALL, {store_.make(VARIABLE_LIST, store_.freeVariables(equation)), equation}));
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Budget& outer_;
  const Model& model_;
  Environment own_;
  Evaluator evaluator_;
  Random random_{1};
  std::map<Term, const Definition*> definitions_;
  std::vector<Term> variables_;
  std::map<Term, Values> values_;
  std::map<Values, Term> representatives_;
  std::vector<Term> reduced_;
  std::vector<Term> conjectures_;
};

}  // namespace

std::vector<Term> conjectureEquations(TermStore& store, Rewriter& rewriter, Environment& environment,
                                      const Model& model, std::span<const Definition> definitions,
                                      Terms goals) {
  return Conjecturer(store, rewriter, environment, model, definitions).run(goals);
}

}  // namespace tollens::internal
