#include "service/explain/relevant_values.hpp"

#include <algorithm>

#include "rewrite/rewriter.hpp"
#include "term/substitution.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

class Reading {
 public:
  explicit Reading(Solver& solver)
      : solver_(solver), store_(solver.store()), rewriter_(store_, solver.environment()) {}

  std::vector<std::pair<Term, Term>> run(Terms formulas) {
    for (std::vector<Term> open(formulas.rbegin(), formulas.rend()); !open.empty();) {
      const Term term = open.back();
      open.pop_back();
      if (!seen_.insert(term)) continue;
      const std::vector<Term> parts = partsThatMatter(term);
      open.insert(open.end(), parts.rbegin(), parts.rend());
    }
    std::vector<std::pair<Term, Term>> values;
    for (const Term symbol : symbols_.keys()) {
      const bool isWhole = wholes_.contains(symbol) || !points_.contains(symbol);
      for (const Term term : isWhole ? Terms(&symbol, 1) : Terms(points_[symbol])) {
        if (const Term value = valueOf(term)) values.emplace_back(term, value);
      }
    }
    return values;
  }

 private:
  /// Null if it takes more than evaluation.
  Term valueOf(Term term) {
    if (store_.has(term, kHasFreeVariable) || store_.has(term, kHasQuantifier) ||
        store_.has(term, kHasSortParameter))
      return {};
    try {
      return solver_.valueOf(term);
    } catch (const ApiUnsupportedException&) {  // It has a number that cannot be evaluated.
      return {};
    }
  }

  std::vector<Term> partsThatMatter(Term term) {
    const Terms parts = store_.children(term);
    switch (store_.kind(term)) {
      case CONSTANT:
        symbols_.insert(term);
        wholes_.insert(term);
        return {};
      case INST_PATTERN_LIST: return {};
      case AND:
      case OR:
      case IMPLIES:
        if (const Term decisive = decisiveOperandOf(term)) return {decisive};
        break;
      case ITE:
        if (const Term condition = valueOf(parts[0])) return {parts[0], parts[condition == kTrue ? 1 : 2]};
        break;
      case APPLY_UF:
      case SELECT:
        if (const Term body = unfold(term)) return {body};
        if (store_.kind(parts[0]) != CONSTANT) break;
        addPoint(term);
        return {parts.begin() + 1, parts.end()};
      default:
        if (!parts.empty() && store_.sort(term) && undefinedCaseOf(store_, term)) addIfUndefined(term);
    }
    return {parts.begin(), parts.end()};
  }

  /// Rather one that was read already.
  Term decisiveOperandOf(Term junction) {
    const Kind kind = store_.kind(junction);
    const Terms operands = store_.children(junction);
    Term decisive;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const bool decides = kind == OR || (kind == IMPLIES && i + 1 == operands.size());
      if ((!decisive || seen_.contains(operands[i])) && valueOf(operands[i]) == booleanValue(decides))
        decisive = operands[i];
    }
    return decisive;
  }

  /// Null unless it is a closed application of a definition to all its arguments.
  Term unfold(Term application) {
    Term function = store_.child(application, 0);
    while (store_.kind(function) == INTERNAL_DEFINITION) function = store_.child(function, 0);
    const Terms arguments = store_.arguments(application);
    if (store_.kind(function) != LAMBDA || store_.has(application, kHasFreeVariable) ||
        store_.children(store_.child(function, 0)).size() != arguments.size() ||
        budget_.work() > kMostUnfolding)
      return {};
    return instantiate(store_, function, arguments, budget_);
  }

  /// The application on the values of its operands. Null if one has none.
  Term pointOf(Term application) {
    const Terms children = store_.children(application);
    const bool keepsFirst = hasHead(store_.kind(application)) || store_.kind(application) == SELECT;
    std::vector<Term> parts(children.begin(), children.end());
    for (Term& part : std::span(parts).subspan(keepsFirst ? 1 : 0)) {
      if (!(part = valueOf(part))) return {};
    }
    return store_.make(store_.kind(application), parts);
  }

  void addPoint(Term application) {
    const Term symbol = store_.child(application, 0);
    symbols_.insert(symbol);
    const Term point = pointOf(application);
    if (!point) wholes_.insert(symbol);
    if (point && listed_.insert(point)) points_[symbol].push_back(point);
  }

  /// As a division by zero is, which the model is as free to choose as a constant.
  void addIfUndefined(Term application) {
    const Term point = pointOf(application);
    if (point && !store_.isValue(rewriter_.rewrite(point))) symbols_.insert(point);
  }

  /// Nested definitions can be exponential. Past this, their functions are taken whole.
  static constexpr std::uint64_t kMostUnfolding = 100'000'000;

  Solver& solver_;
  TermStore& store_;
  Rewriter rewriter_;
  Budget budget_;
  TermSet seen_;
  TermSet symbols_;
  TermSet wholes_;  ///< The symbols that are used other than at a point.
  TermSet listed_;
  std::map<Term, std::vector<Term>> points_;
};

}  // namespace

std::vector<std::pair<Term, Term>> relevantValues(Solver& solver, Terms formulas) {
  return Reading(solver).run(formulas);
}

}  // namespace tollens::internal
