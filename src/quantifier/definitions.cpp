#include "quantifier/definitions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "eval/residual.hpp"
#include "rewrite/linear_sum.hpp"
#include "term/datatype.hpp"
#include "term/substitution.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

constexpr std::size_t kLargestPattern = 40;

/// `condition` implies that the sides are equal.
struct Equation {
  Term application;
  Term meaning;
  Term condition = kTrue;
};

/// All ways to read a literal as an equation for an application.
std::vector<Equation> readingsOf(TermStore& store, Term literal) {
  const bool negated = store.kind(literal) == NOT;
  const Term atom = negated ? store.child(literal, 0) : literal;
  if (store.kind(atom) == APPLY_UF) return {{atom, booleanValue(!negated)}};
  const Terms sides = store.children(atom);
  if (store.kind(atom) != EQUAL || sides.size() != 2 || (negated && !store.isBoolean(sides[0]))) return {};
  std::vector<Equation> readings;
  for (const int side : {0, 1})
    readings.push_back({sides[side], negated ? store.negate(sides[1 - side]) : sides[1 - side]});
  if (!store.isNumeric(sides[0])) return readings;
  const LinearSum sum = LinearSum::of(store, {{sides[0], 1}, {sides[1], -1}});
  for (const auto& [term, coefficient] : sum.monomials) {
    if (coefficient.abs() == 1 && store.kind(term) == APPLY_UF && store.sort(term) == store.sort(sides[0]))
      readings.push_back({term, sum.solvedFor(term).toTerm(store, store.sort(term))});
  }
  return readings;
}

/// As it was written first, since the normal form may turn it around.
std::vector<Equation> equationsOf(TermStore& store, Rewriter& rewriter, const Quantifier& quantifier) {
  std::vector<Equation> equations;
  const Terms sides = store.children(quantifier.stated);
  if (store.kind(quantifier.stated) == EQUAL && sides.size() == 2 && quantifier.fixedVariables.empty()) {
    for (const int side : {0, 1})
      equations.push_back({rewriter.rewrite(sides[side]), rewriter.rewrite(sides[1 - side])});
  }
  std::ranges::copy(readingsOf(store, quantifier.body), std::back_inserter(equations));
  const Terms literals = store.kind(quantifier.body) == OR ? store.children(quantifier.body) : Terms{};
  for (const Term literal : literals.size() <= 6 ? literals : Terms{}) {
    std::vector<Term> others{kFalse};
    std::ranges::remove_copy(literals, std::back_inserter(others), literal);
    for (const Equation& reading : readingsOf(store, literal)) {
      if (!store.isBoolean(reading.application))
        equations.push_back({reading.application, reading.meaning, rewriter.negate(store.make(OR, others))});
    }
  }
  return equations;
}

class DefinitionFinder {
 public:
  DefinitionFinder(TermStore& store, Rewriter& rewriter, Budget& budget)
      : store_(store), rewriter_(rewriter), budget_(budget) {}

  void consider(const Quantifier& quantifier, bool takesPatterns) {
    if (store_.has(quantifier.body, kHasQuantifier) || quantifier.variables.empty() ||
        used_.contains(&quantifier))
      return;
    budget_.spend(100);
    for (const Equation& equation : equationsOf(store_, rewriter_, quantifier)) {
      if (!addCase(quantifier, equation, takesPatterns)) continue;
      used_.insert(&quantifier);
      return;
    }
  }

  std::vector<Definition> finish(const ValidityTest& isValid) {
    for (auto& [function, definition] : open_) {
      assemble(definition);
      callees_[function] = functionsIn(store_, definition.body);
    }
    std::vector<Definition> ordered;
    std::vector<Definition> recursive;
    while (peel(ordered), !open_.empty()) {
      const std::vector<Definition*> cycle = findCycle();
      if (!proveTermination(store_, rewriter_, budget_, cycle, isValid)) {
        open_.erase(Term(cycle[0]->function));
        continue;
      }
      for (const Definition* member : cycle)
        recursive.push_back(std::move(open_.extract(member->function).mapped()));
    }
    std::ranges::move(recursive, std::back_inserter(ordered));
    return ordered;
  }

 private:
  bool addCase(const Quantifier& quantifier, const Equation& equation, bool takesPatterns) {
    const Term application = equation.application;
    if (store_.kind(application) != APPLY_UF || store_.sort(equation.meaning) != store_.sort(application) ||
        store_.kind(store_.child(application, 0)) != CONSTANT || store_.isFunction(application))
      return false;
    const Term function = store_.child(application, 0);
    const bool isMacro = isMacroHead(store_, application, quantifier.body);
    const bool isTotal = isMacro && equation.condition == kTrue;
    if (takesPatterns == isTotal || total_.contains(function) || (isTotal && open_.contains(function)))
      return false;
    std::vector<Term> parameters =
        open_.contains(function) ? open_[function].parameters : std::vector<Term>{};
    for (const Term argument : store_.arguments(application).subspan(parameters.size()))
      parameters.push_back(store_.makeSymbol(VARIABLE, store_.sort(argument), "x"));
    Definition::Case added{&quantifier, {}, {}, std::vector<Term>(quantifier.variables.size()), true};
    std::vector<Term> tests;
    if (!matchPatterns(application, parameters, added, tests)) return false;
    const auto overParameters = [&](Term term) {
      return substitute(store_, term, quantifier.variables, added.terms, budget_);
    };
    tests.push_back(overParameters(equation.condition));
    added.condition = rewriter_.make(AND, tests);
    added.meaning = rewriter_.rewrite(overParameters(equation.meaning));
    for (const Term earlier : heads_[function]) added.isFirstToApply &= clash(earlier, application);
    heads_[function].push_back(application);
    if (isTotal) total_.insert(function);
    open_.try_emplace(function, Definition{function, parameters, {}})
        .first->second.cases.push_back(std::move(added));
    return true;
  }

  /// The arguments must be made of values, constructors and all the variables, each of those once.
  bool matchPatterns(Term application, Terms parameters, Definition::Case& added, std::vector<Term>& tests) {
    std::vector<std::pair<Term, Term>> pairs;
    pairs.reserve(kLargestPattern);
    for (std::size_t i = 0; i < parameters.size(); ++i)
      pairs.emplace_back(store_.arguments(application)[i], parameters[i]);
    const Terms variables = added.quantifier->variables;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const auto [pattern, term] = pairs[i];
      const auto position = std::ranges::find(variables, pattern) - variables.begin();
      if (position < std::ssize(variables) && !added.terms[position]) {
        added.terms[position] = term;
      } else if (store_.kind(pattern) == APPLY_CONSTRUCTOR && pairs.size() < kLargestPattern) {
        const std::uint32_t constructor = constructorIndex(store_, pattern);
        tests.push_back(testConstructor(store_, term, constructor));
        for (std::uint32_t f = 0; f < store_.operands(pattern).size(); ++f)
          pairs.emplace_back(store_.operands(pattern)[f], selectField(store_, term, constructor, f));
      } else if (store_.isValue(pattern)) {
        tests.push_back(store_.make(EQUAL, {term, pattern}));
      } else {
        return false;
      }
    }
    return std::ranges::count(added.terms, Term{}) == 0;
  }

  /// Whether no term matches both patterns. A codatatype has no values in normal forms, only constructors.
  bool clash(Term a, Term b) {
    budget_.spend(4);
    if (store_.kind(a) == VARIABLE || store_.kind(b) == VARIABLE) return false;
    if (!hasHead(store_.kind(a)) || store_.child(a, 0) != store_.child(b, 0)) return a != b;
    return !std::ranges::equal(store_.arguments(a), store_.arguments(b),
                               [&](Term x, Term y) { return !clash(x, y); });
  }

  void assemble(Definition& definition) {
    std::vector<Term> call{definition.rest = store_.makeSymbol(CONSTANT, store_.sort(definition.function))};
    std::ranges::copy(definition.parameters, std::back_inserter(call));
    definition.body = store_.make(APPLY_UF, call);
    for (auto it = definition.cases.rbegin(); it != definition.cases.rend(); ++it)
      definition.body = it->condition == kTrue
                            ? it->meaning
                            : store_.make(ITE, {it->condition, it->meaning, definition.body});
  }

  /// Null if all that it calls are settled.
  Term openCalleeOf(Term function) {
    const std::vector<Term>& callees = callees_[function];
    budget_.spend(10 * (1 + callees.size()));
    const auto found = std::ranges::find_if(callees, [&](Term callee) { return open_.contains(callee); });
    return found != callees.end() ? *found : Term{};
  }

  void peel(std::vector<Definition>& ordered) {
    for (std::size_t before = SIZE_MAX; std::exchange(before, open_.size()) != open_.size();) {
      for (auto entry = open_.begin(); entry != open_.end();) {
        const auto current = entry++;
        if (!openCalleeOf(current->first)) ordered.push_back(std::move(open_.extract(current).mapped()));
      }
    }
  }

  std::set<Term> reachedFrom(Term start) {
    std::set<Term> reached;
    for (std::vector<Term> due{start}; !due.empty();) {
      const std::vector<Term>& callees = callees_[due.back()];
      due.pop_back();
      budget_.spend(20 * callees.size());
      for (const Term callee : callees) {
        if (open_.contains(callee) && reached.insert(callee).second) due.push_back(callee);
      }
    }
    return reached;
  }

  /// A strongly connected component, once each open function calls an open one.
  std::vector<Definition*> findCycle() {
    Term start = open_.begin()->first;
    for (std::set<Term> seen; seen.insert(start).second;) start = openCalleeOf(start);
    std::vector<Definition*> cycle;
    for (const Term function : reachedFrom(start)) {
      if (reachedFrom(function).contains(start)) cycle.push_back(&open_[function]);
    }
    return cycle;
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Budget& budget_;
  std::map<Term, Definition> open_;
  std::map<Term, std::vector<Term>> heads_;
  std::map<Term, std::vector<Term>> callees_;
  std::set<Term> total_;
  std::set<const Quantifier*> used_;
};

}  // namespace

bool isMacroHead(const TermStore& store, Term application, Term meaning) {
  if (store.kind(application) != APPLY_UF) return false;
  std::vector<Term> sorted(store.arguments(application).begin(), store.arguments(application).end());
  std::ranges::sort(sorted);
  return sorted == store.freeVariables(application) &&
         std::ranges::includes(sorted, store.freeVariables(meaning));
}

/// A `define-fun-rec` goes first. Then equations by cases, so that a law such as commutativity is not taken
/// for the definition.
std::vector<Definition> findDefinitions(TermStore& store, Rewriter& rewriter, Budget& budget,
                                        std::span<const Quantifier* const> quantifiers,
                                        const ValidityTest& isValid) {
  DefinitionFinder finder(store, rewriter, budget);
  for (const Quantifier* quantifier : quantifiers) {
    if (attributeOf(store, quantifier->annotations, INST_PATTERN)) finder.consider(*quantifier, false);
  }
  for (const bool takesPatterns : {true, false}) {
    for (const Quantifier* quantifier : quantifiers) finder.consider(*quantifier, takesPatterns);
  }
  return finder.finish(isValid);
}

}  // namespace tollens::internal
