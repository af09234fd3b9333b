#include "engine/pure_arithmetic.hpp"

#include <algorithm>

#include "check/definitions.hpp"
#include "egraph/theory.hpp"
#include "eval/evaluator.hpp"
#include "proof/axioms.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {
namespace {

constexpr std::size_t kMostPairs = 3000;
constexpr std::size_t kWidestDistinct = 60;

}  // namespace

PureArithmetic::PureArithmetic(TermStore& store, Rewriter& rewriter, Environment& environment, Terms formulas)
    : store_(store), rewriter_(rewriter), environment_(environment), open_(formulas.begin(), formulas.end()) {
  for (std::size_t next = 0; next < open_.size() && isPure_; ++next)  // A survey appends.
    formulas_.push_back(survey(open_[next]));
}

bool PureArithmetic::hasIntegers() const {
  return std::ranges::any_of(symbols_, [&](Term symbol) { return store_.sort(symbol) == kIntegerSort; });
}

/// A leaf is noted once its children are free of `distinct`.
Term PureArithmetic::survey(Term formula) {
  std::vector<Term> buffer;
  const auto enter = [&](Term term) {
    const bool isApplied = store_.isFunction(term) && store_.isUninterpreted(term);
    isPure_ &= isApplied || store_.isBoolean(term) || store_.isNumeric(term);
    if (isApplied || !isPure_) images_.set(term, term);
    return !images_.contains(term);
  };
  traverse(store_, formula, enter, [&](Term term, Term detour) {
    environment_.budget.spend(20);
    if (!isPure_ || detour) {
      images_.set(term, detour ? images_[detour] : term);
      return Term{};
    }
    const Term image =
        rewriter_.rewrite(rebuild(store_, term, buffer, [&](Term child) { return images_[child]; }));
    if (image != term) return image;
    images_.set(term, term);
    return imageOf(term);
  });
  return images_[formula];
}

/// Null if the term stays.
Term PureArithmetic::imageOf(Term term) {
  const Kind kind = store_.kind(term);
  if (kind == Kind::DISTINCT) {
    isPure_ &= store_.children(term).size() <= kWidestDistinct;
    return isPure_ ? store_.child(check::definitionOf(store_, term, environment_.budget), 1) : Term{};
  }
  if (store_.isUninterpreted(term)) {
    symbols_.push_back(term);
  } else if (kind == Kind::APPLY_UF || (store_.isNumeric(term) && kind != Kind::ITE && kind != Kind::MULT &&
                                        kind != Kind::ADD && !store_.isNumber(term))) {
    addLeaf(term);
  }
  return {};
}

void PureArithmetic::addLeaf(Term leaf) {
  if (store_.kind(leaf) == Kind::APPLY_UF) {
    environment_.budget.spend(applications_.size());
    for (const Term other : applications_) {
      if (store_.child(other, 0) != store_.child(leaf, 0) || !isPure_) continue;
      ++pairs_;
      isPure_ = pairs_ <= kMostPairs;
      require(congruenceLemma(store_, other, leaf));
    }
    return applications_.push_back(leaf);
  }
  if (!isNonlinear(store_, leaf)) return require(check::definitionOf(store_, leaf, environment_.budget));
  const auto [name, arguments] = axioms::polynomialDefinitionOf(store_, leaf);
  const Term definition = axioms::instanceOf(store_, name, arguments);
  isPure_ &= static_cast<bool>(definition);
  if (definition) require(definition);
  if (isPartial(store_.kind(leaf))) require(axioms::instanceOf(store_, axioms::kUndefinedCase, {&leaf, 1}));
}

const nonlinear::Problem& PureArithmetic::clauses() {
  if (!clauses_) clauses_ = nonlinear::problemOf(store_, formulas_, environment_.budget);
  return *clauses_;
}

/// Each leaf stands for its value in the arguments, so no row depends on another.
void PureArithmetic::buildModel(Model& model, const std::function<Term(Term)>& valueOf) const {
  const auto settled = [&](Term leaf) {
    const Term value = valueOf(leaf);
    return value ? value : model.domains().defaultValue(store_.sort(leaf));
  };
  for (const Term symbol : symbols_) model.assign(symbol, settled(symbol));
  Evaluator evaluator(store_, model, environment_);
  for (const Term term : images_.keys()) {
    const Kind kind = store_.kind(term);
    if (images_[term] == term && (kind == Kind::APPLY_UF || isPartial(kind)))
      evaluator.presume(term, settled(term));
  }
  for (const Term application : applications_) {
    std::vector<Term> arguments;
    for (const Term argument : store_.arguments(application))
      arguments.push_back(evaluator.evaluate(argument));
    model.addRow(store_.child(application, 0), arguments, settled(application));
  }
}

}  // namespace tollens::internal
