#include "engine/cdcl_search.hpp"

#include <utility>

namespace tollens::internal {

CdclSearch::CdclSearch(TermStore& store, Rewriter& rewriter, Environment& environment,
                       const Configuration& configuration)
    : rewriter_(rewriter),
      core_(*this, environment, configuration.sat),
      context_{store, environment, core_, {}},
      egraph_(context_, configuration.ackermann),
      theories_{&egraph_},
      justifier_(configuration.justify ? std::make_optional<Justifier>(core_, environment.budget)
                                       : std::nullopt),
      clausifier_(context_, rewriter, egraph_, justifier_ ? &*justifier_ : nullptr) {}

void CdclSearch::add(const Facts& facts) {
  for (const Fact& fact : facts) {
    clausifier_.assertFormula(fact.formula, fact.guard ? literalOf(fact.guard) : Lit{}, Inference::Assertion);
  }
}

void CdclSearch::pushScope() {
  core_.pushScope();
  for (Theory* theory : theories_) theory->pushScope();
  if (justifier_) justifier_->pushScope();
  clausifier_.pushScope();
  sentBeforeScope_.push_back(sentLemmas_.size());
}

void CdclSearch::popScope() {
  core_.popScope();
  for (Theory* theory : theories_) theory->popScope();
  if (justifier_) justifier_->popScope();
  clausifier_.popScope();
  sentLemmas_.truncate(sentBeforeScope_.back());
  sentBeforeScope_.pop_back();
  context_.lemmas.clear();
}

sat::Status CdclSearch::solve(Lits assumptions, std::uint64_t workLimit) {
  if (justifier_) justifier_->start(assumptions);
  return core_.solve(assumptions, workLimit);
}

void CdclSearch::buildModel(Model& model) {
  const TermStore& store = context_.store;
  for (Theory* theory : theories_) theory->buildModel();
  std::vector<Term> arguments;
  for (const Term term : clausifier_.encoded()) {
    context_.environment.budget.spend(1);
    if (store.kind(term) == Kind::APPLY_UF) {
      arguments.clear();
      for (const Term argument : store.arguments(term)) arguments.push_back(egraph_.value(argument));
      model.addRow(store.child(term, 0), arguments, egraph_.value(term));
    } else if (store.isUninterpreted(term) && store.isBoolean(term)) {
      model.assign(term, booleanValue(core_.modelValue(clausifier_.knownLiteral(term))));
    } else if (store.isUninterpreted(term) && !store.isFunction(term)) {
      model.assign(term, egraph_.value(term));
    }
  }
}

/// Returns to unit propagation as soon as a theory implies something, since that is cheaper.
bool CdclSearch::propagate() {
  sendLemmas();
  for (Theory* theory : theories_) {
    if (!theory->propagate()) return false;
  }
  const std::size_t end = core_.trail().size();
  while (dispatched_ < end && core_.trail().size() == end) {
    const Lit lit = core_.trail()[dispatched_++];
    Theory* const owner = clausifier_.ownerOf(lit.var());
    if (owner != nullptr && !core_.wasImplied(lit.var()) && !owner->assign(lit)) return false;
  }
  context_.environment.statistics[Counter::TheoryPropagations] += core_.trail().size() - end;
  return true;
}

void CdclSearch::sendLemmas() {
  for (const Lemma& lemma : context_.lemmas) {
    const Term formula = rewriter_.rewrite(lemma.formula);
    if (formula != kTrue && sentLemmas_.insert(formula))
      clausifier_.assertFormula(formula, {}, lemma.inference);
  }
  context_.lemmas.clear();
}

Inference CdclSearch::explain(Lit lit, std::vector<Lit>& reasons) {
  return clausifier_.ownerOf(lit.var())->explain(lit, reasons);
}

void CdclSearch::pushLevel() {
  for (Theory* theory : theories_) theory->pushLevel();
  if (justifier_) justifier_->pushLevel();
}

void CdclSearch::popLevels(std::uint32_t count) {
  dispatched_ = std::min(dispatched_, core_.trail().size());
  for (Theory* theory : theories_) theory->popLevels(count);
  if (justifier_) justifier_->popLevels(count);
}

std::optional<Lit> CdclSearch::decide() {
  return justifier_ ? std::optional(justifier_->decide()) : std::nullopt;
}

bool CdclSearch::finalCheck() {
  return std::ranges::all_of(theories_, [](Theory* theory) { return theory->finalCheck(); });
}

void CdclSearch::onConflict() {
  if (justifier_) justifier_->onConflict();
}

void CdclSearch::onRestart() {
  for (Theory* theory : theories_) theory->onRestart();
  if (justifier_) justifier_->onRestart();
}

}  // namespace tollens::internal
