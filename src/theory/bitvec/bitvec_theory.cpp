#include "theory/bitvec/bitvec_theory.hpp"
#include "theory/bitvec/slicing.hpp"

namespace tollens::internal {

BitVectorTheory::BitVectorTheory(TheoryContext& context, const EGraph& egraph,
                                 bitblast::BitLevel::OuterLiteral outerLiteral)
    : context_(context),
      egraph_(egraph),
      bits_(context.store, context.environment, *this, context.core.log(), std::move(outerLiteral)) {}

/// Only those of the e-graph. Returns whether it sent a lemma.
bool BitVectorTheory::sliceNewEquations() {
  TermStore& store = context_.store;
  const Options& options = context_.environment.options;
  std::vector<std::pair<Term, Lit>> chosen;
  std::vector<TermPair> equations;
  for (const auto& [atom, lit] : std::span(atoms_).subspan(std::exchange(slicedAtoms_, atoms_.size()))) {
    const Terms sides = store.children(atom);
    if (store.kind(atom) != Kind::EQUAL || !store.isBitVector(sides[0]) || !egraph_.contains(sides[0]) ||
        !egraph_.contains(sides[1]))
      continue;
    chosen.emplace_back(atom, lit);
    equations.emplace_back(sides[0], sides[1]);
  }
  if (equations.empty() || options.disables("slicing")) return false;
  const auto cuts = findCuts(store, equations, leastSliceWidth(options), context_.environment.budget);
  for (std::size_t i = 0; cuts && i < equations.size(); ++i) {
    if ((*cuts)[i].empty()) continue;
    const Term slices = sliceEquation(store, equations[i], (*cuts)[i]);
    for (const bool negated : {false, true}) {
      context_.lemmas.push_back(
          {.formula = negated ? store.negate(slices) : slices,
           .inference = Inference::Slicing,
           .premises = {chosen[i].second ^ negated},
           .witness = {{.form = Hint::Form::Link, .first = chosen[i].first, .second = slices}},
           .isClause = true});
    }
  }
  return !context_.lemmas.empty();
}

bool BitVectorTheory::finalCheck() {
  if (sliceNewEquations()) return false;
  if (blastedAtoms_ < atoms_.size()) {
    for (; blastedAtoms_ < atoms_.size(); ++blastedAtoms_)
      bits_.tie(atoms_[blastedAtoms_].second, atoms_[blastedAtoms_].first);
    return false;
  }
  bits_.forgetValues();
  chooseFreeValues();
  return !bits_.refine() && classesAgree();
}

/// A leaf takes the value of a member of its class that has bits, or else a number that is the class's own.
void BitVectorTheory::chooseFreeValues() {
  const TermStore& store = context_.store;
  bitblast::Blaster& blaster = bits_.blaster();
  context_.environment.budget.spend(4 * shared_.size());
  firstMembers_.clear();
  for (const bool free : {false, true}) {
    for (const Term term : shared_.keys()) {
      const bool isBlasted = blaster.isBlasted(blaster.wordOf(term));
      const bool isFree = !isBlasted && blaster.isLeaf(term) && !blaster.isAbstracted(term);
      if (isFree != free || (!free && !isBlasted && !store.isValue(term))) continue;
      const Term first = firstMembers_[egraph_.representative(term)];
      if (!first) firstMembers_.set(egraph_.representative(term), term);
      if (free)
        bits_.prefer(term,
                     first ? bits_.valueOf(first)
                           : BitVector(widthOfEncoding(store, store.sort(term)), firstMembers_.size() - 1));
    }
  }
}

/// Congruence may have merged words whose bits differ.
bool BitVectorTheory::classesAgree() {
  for (const Term term : shared_.keys()) {
    const Term first = firstMembers_[egraph_.representative(term)];
    if (!first) firstMembers_.set(egraph_.representative(term), term);
    if (first && bits_.valueOf(first) != bits_.valueOf(term))
      context_.interfaceEqualities.emplace_back(first, term);
  }
  return context_.interfaceEqualities.empty();
}

void BitVectorTheory::pushScope() {
  bits_.pushScope();
  scopes_.push_back({atoms_.size(), slicedAtoms_, blastedAtoms_, shared_.size()});
}

void BitVectorTheory::popScope() {
  bits_.popScope();
  atoms_.resize(scopes_.back().atoms);
  slicedAtoms_ = scopes_.back().slicedAtoms;
  blastedAtoms_ = scopes_.back().blastedAtoms;
  shared_.truncate(scopes_.back().shared);
  scopes_.pop_back();
}

}  // namespace tollens::internal
