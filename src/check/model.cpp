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
    for (const Kind kind : kPartialOperators) {
      const std::string name(undefinedCaseName(kind));
      if (byName_.contains(name)) interpret(undefinedCase(store_, kind), name);
    }
    for (const auto& [name, symbols] : symbolsOf(store_, problem)) {
      for (const Term symbol : symbols) {
        if (store_.kind(symbol) == Kind::CONSTANT) interpret(symbol, name);
      }
    }
    for (std::size_t i = 0; i < problem.size(); ++i) {
      const bool holds = evaluator_.evaluate(problem[i]) == kTrue;
      for (const Kind kind : kPartialOperators) {
        if (!evaluator_.hasRead(undefinedCase(store_, kind)) ||
            byName_.contains(std::string(undefinedCaseName(kind))))
          continue;
        if (!holds)
          return {CheckReport::Status::INCOMPLETE,
                  format("the model does not define {}", undefinedCaseName(kind))};
      }
      if (!holds) reject("assertion {} is false: {}", i + 1, abbreviate(store_, problem[i]));
    }
    return {};
  }

 private:
  void interpret(Term symbol, const std::string& name) {
    const auto found = byName_.find(name);
    if (found == byName_.end()) reject("the model does not define {}", quoteSymbol(name));
    if (store_.sort(found->second) != store_.sort(symbol))
      reject("the model gives {} another sort", quoteSymbol(name));
    requireStandalone(found->second, name);
    model_.assign(symbol, evaluator_.evaluate(found->second));
  }

  /// Otherwise its value could depend on itself.
  void requireStandalone(Term definition, const std::string& name) {
    const auto mayBeZero = [&](Term divisor) {
      return !store_.isNumber(divisor) || store_.number(divisor).isZero();
    };
    visit(store_, definition, [&](Term term) {
      const bool isPartial = std::ranges::count(kPartialOperators, store_.kind(term)) > 0;
      if (store_.isUninterpreted(term) ||
          (isPartial && std::ranges::any_of(store_.arguments(term), mayBeZero))) {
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
