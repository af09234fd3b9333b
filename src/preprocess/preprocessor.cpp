#include "preprocess/preprocessor.hpp"

namespace tollens::internal {
namespace {

constexpr const PassSpec* kPasses[] = {
    &kFlatten,         &kBreakSymmetries,   &kSolveEqualities, &kPropagateConstants, &kLiftItes,
    &kLearnEqualities, &kDropUnconstrained, &kPropagateBounds, &kRecoverItes,        &kConstantItes,
    &kNameItes,        &kEliminateUnknowns, &kPseudoBoolean};

/// Each round costs a sweep over the batch, and the search finishes a long chain of units faster.
constexpr int kMostRounds = 4;

}  // namespace

std::span<const PassSpec* const> allPasses() { return kPasses; }

Preprocessor::Preprocessor(TermStore& store, Rewriter& rewriter, Environment& environment, bool oneShot,
                           bool runsPasses, ClaimLog* claims)
    : definitions_(store, rewriter, environment.budget, claims),
      context_{store, rewriter, environment, definitions_, claims},
      appliesDefinitions_(!oneShot && runsPasses),
      runsPasses_(runsPasses),
      oneShot_(oneShot) {
  for (const PassSpec* spec : kPasses) {
    if (!runsPasses || environment.options.disables(spec->name) || (claims != nullptr && !spec->isProvable))
      continue;
    if ((oneShot && !environment.options.produceLearnedLiterals) ||
        spec->preserves != Preserves::Satisfiability)
      passes_.emplace_back(spec, nullptr);
  }
}

void Preprocessor::run(Facts& facts) {
  const auto solveAndPropagate = [&] {
    bool changed = false;
    for (int round = 0; round < kMostRounds && runPass(kSolveEqualities, facts); ++round) changed = true;
    const bool propagated = runPass(kPropagateConstants, facts);
    if (!runPass(kPropagateBounds, facts) && !propagated) return changed;
    runPass(kSolveEqualities, facts);
    return true;
  };
  for (Fact& fact : facts) {
    replace(fact, context_.rewriter.rewrite(fact.formula));
    if (appliesDefinitions_) replace(fact, definitions_.apply(fact.formula));
  }
  split(facts);
  runPass(kFlatten, facts);
  runPass(kBreakSymmetries, facts);  // Before solving, which singles out constants.
  runPass(kRecoverItes, facts);
  bool changed = solveAndPropagate();
  changed |= runPass(kConstantItes, facts);
  changed |= runPass(kLiftItes, facts);
  if (runPass(kLearnEqualities, facts)) changed |= solveAndPropagate();
  changed |= runPass(kDropUnconstrained, facts);
  changed |= runPass(kNameItes, facts);
  changed |= runPass(kEliminateUnknowns, facts);
  const std::size_t before = facts.size();
  changed |= runPass(kPseudoBoolean, facts);
  diagrams_ = std::max(facts.size(), before) - before;
  if (changed) runPass(kFlatten, facts);
  if (oneShot_) guardOf_ = {};
  definitions_.endBatch();
}

Term Preprocessor::simplify(Term term) {
  const Term normal = context_.rewriter.rewrite(term);
  if (!runsPasses_) return normal;
  const Term result = definitions_.apply(normal);
  if (context_.claims != nullptr) context_.claims->chained(term, normal, result);
  definitions_.endBatch();
  return result;
}

void Preprocessor::replace(Fact& fact, Term formula) const {
  if (context_.claims != nullptr) context_.claims->converted(fact, formula);
  fact.formula = formula;
}

bool Preprocessor::runPass(const PassSpec& spec, Facts& facts) {
  if (context_.claims != nullptr) context_.claims->setAuthor(spec.name);
  const auto enabled = std::ranges::find(passes_, &spec, [](const auto& entry) { return entry.first; });
  if (enabled == passes_.end()) return false;
  std::unique_ptr<Pass>& pass = enabled->second;
  if (!pass) pass = spec.make(context_);
  const bool changed = pass->run(facts);
  if (oneShot_) pass.reset();  // Its tables are as large as the store.
  if (changed) split(facts);
  return changed;
}

/// A conjunction is taken apart under one guard only, since doing so under many could be quadratic.
void Preprocessor::split(Facts& facts) {
  TermStore& store = context_.store;
  Facts parts;
  std::vector<Term> pending;
  guardOf_.clear();
  for (const Fact& fact : facts) {
    const Term guard = fact.guard ? fact.guard : kTrue;
    for (pending.assign(1, fact.formula); !pending.empty();) {
      const Term formula = pending.back();
      pending.pop_back();
      context_.environment.budget.spend(2);
      const Term earlier = guardOf_[formula];
      if (formula == kTrue || earlier == guard || earlier == kTrue) continue;
      guardOf_.set(formula, guard);
      const bool negated = store.kind(formula) == Kind::NOT;
      const Term inner = negated ? store.child(formula, 0) : formula;
      if (store.kind(inner) != (negated ? Kind::OR : Kind::AND) || (earlier && fact.guard)) {
        parts.push_back({formula, fact.guard});
        continue;
      }
      const Terms operands = store.children(inner);
      for (auto operand = operands.rbegin(); operand != operands.rend(); ++operand) {
        pending.push_back(negated ? context_.rewriter.negate(*operand) : *operand);
        if (context_.claims != nullptr) context_.claims->conjunct({formula, fact.guard}, pending.back());
      }
    }
  }
  facts = std::move(parts);
}

}  // namespace tollens::internal
