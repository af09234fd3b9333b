// The check of a saved model.
#include <algorithm>

#include "base/format.hpp"
#include "check/kernel.hpp"
#include "eval/evaluator.hpp"
#include "proof/vocabulary.hpp"
#include "term/operators.hpp"
#include "term/printer.hpp"
#include "term/traversal.hpp"
#include "tollens/exception.hpp"

namespace tollens::internal::check {
namespace {

class ModelChecker {
 public:
  ModelChecker(TermStore& store, Terms definitions, Environment& environment)
      : store_(store), model_(store), evaluator_(store, model_, environment) {
    for (const Term definition : definitions) byName_.emplace(store.name(definition), definition);
  }

  CheckReport check(Terms problem) {
    const SymbolsByName symbols = symbolsOf(store_, problem);
    std::vector<Term> leftOpen;
    for (const Term function : undefinedCasesIn(problem)) {
      const std::string name = undefinedCaseName(store_, function);
      if (byName_.contains(name) && !symbols.contains(name)) {
        interpret(function, name);
      } else {
        leftOpen.push_back(function);
      }
    }
    mayBePartial_ = true;
    for (const auto& [name, namesakes] : symbols) {
      for (const Term symbol : namesakes) {
        if (store_.kind(symbol) == Kind::CONSTANT) interpret(symbol, name);
      }
    }
    for (std::size_t i = 0; i < problem.size(); ++i) {
      if (evaluator_.evaluate(problem[i]) != kTrue) return reportFalse(problem[i], i, leftOpen);
    }
    return {};
  }

 private:
  std::vector<Term> undefinedCasesIn(Terms problem) {
    TermSet functions;
    TermSet seen;
    for (const Kind kind : kPartialOperators) functions.insert(undefinedCase(store_, kind));
    for (const Term formula : problem) {
      visit(store_, formula, [&](Term term) {
        if (!seen.insert(term)) return false;
        if (const Term function = undefinedCaseOf(store_, term)) functions.insert(function);
        return true;
      });
    }
    return {functions.keys().begin(), functions.keys().end()};
  }

  CheckReport reportFalse(Term formula, std::size_t position, Terms leftOpen) {
    evaluator_.forgetAll();
    evaluator_.evaluate(formula);
    for (const Term function : leftOpen) {
      if (!evaluator_.hasRead(function)) continue;
      return {CheckReport::Status::INCOMPLETE,
              format("the model does not define {}", toString(store_, function))};
    }
    reject("assertion {} is false: {}", position + 1, abbreviate(store_, formula));
  }

  void interpret(Term symbol, const std::string& name) {
    const auto found = byName_.find(name);
    if (found == byName_.end()) reject("the model does not define {}", quoteSymbol(name));
    if (store_.sort(found->second) != store_.sort(symbol))
      reject("the model gives {} another sort", quoteSymbol(name));
    requireStandalone(found->second, name);
    const Term meaning = evaluator_.evaluate(found->second);
    model_.assign(symbol, store_.isFunction(symbol) ? takeRows(symbol, meaning) : meaning);
  }

  /// Moves the leading `ite`s that test for single points into the function's table, so that an application
  /// need not pass them all. Returns the rest.
  Term takeRows(Term function, Term lambda) {
    const Terms parameters = store_.children(store_.child(lambda, 0));
    Term body = store_.child(lambda, 1);
    for (std::vector<Term> point; store_.kind(body) == Kind::ITE;
         body = store_.child(body, 2), point.clear()) {
      const Terms parts = store_.children(body);
      const Terms tests = store_.kind(parts[0]) == Kind::AND ? store_.children(parts[0]) : parts.first(1);
      for (std::size_t i = 0; tests.size() == parameters.size() && i < tests.size(); ++i) {
        const Terms sides = store_.children(tests[i]);
        const bool fixes =
            store_.kind(tests[i]) == Kind::EQUAL && sides.size() == 2 && sides[0] == parameters[i];
        if (fixes && !store_.has(sides[1], kHasFreeVariable)) point.push_back(evaluator_.evaluate(sides[1]));
      }
      if (point.size() != parameters.size() || store_.has(parts[1], kHasFreeVariable)) break;
      model_.addRow(function, point, evaluator_.evaluate(parts[1]));
    }
    return store_.make(Kind::LAMBDA, {store_.child(lambda, 0), body});
  }

  /// Otherwise its value could depend on itself.
  void requireStandalone(Term definition, const std::string& name) {
    const auto mayBeZero = [&](Term divisor) {
      return !store_.isNumber(divisor) || store_.number(divisor).isZero();
    };
    visit(store_, definition, [&](Term term) {
      const bool isPartial = !mayBePartial_ && undefinedCaseOf(store_, term);
      const bool selects = store_.kind(term) == Kind::APPLY_SELECTOR;
      if (store_.isUninterpreted(term) ||
          (isPartial && (selects || std::ranges::any_of(store_.arguments(term), mayBeZero)))) {
        reject("the definition of {} depends on {}, which has no value of its own", quoteSymbol(name),
               abbreviate(store_, term));
      }
      return standalone_.insert(term);
    });
  }

  TermStore& store_;
  Model model_;
  Evaluator evaluator_;
  std::unordered_map<std::string, Term> byName_;
  TermSet standalone_;
  bool mayBePartial_ = false;  ///< Not before the undefined cases have their meaning.
};

}  // namespace

CheckReport checkModel(TermStore& store, Terms problem, Terms definitions, Environment& environment) {
  try {
    return ModelChecker(store, definitions, environment).check(problem);
  } catch (const ApiException& complaint) {
    return {CheckReport::Status::INVALID, complaint.what()};
  }
}

}  // namespace tollens::internal::check
