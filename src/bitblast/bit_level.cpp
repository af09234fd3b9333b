#include "bitblast/bit_level.hpp"

#include "eval/bitvec.hpp"
#include "term/traversal.hpp"

namespace tollens::internal::bitblast {
namespace {

using sat::Lit;

/// Below this width a circuit is cheap enough to be built at once (Niemetz, Preiner and Zohar, 2024).
constexpr std::uint32_t kNarrowestAbstraction = 33;

std::uint32_t abstractsFrom(const Options& options) {
  return options.disables("abstraction") ? UINT32_MAX
         : options.frequentMaintenance   ? 3
                                         : kNarrowestAbstraction;
}

}  // namespace

/// A proof relates each gate to its operands alone.
BitLevel::BitLevel(TermStore& store, Environment& environment, sat::ClauseSink& sink, ProofLog* log,
                   OuterLiteral outerLiteral)
    : store_(store),
      budget_(environment.budget),
      sink_(sink),
      log_(log),
      outerLiteral_(std::move(outerLiteral)),
      aig_(log == nullptr && !environment.options.disables("two-level-gates")),
      blaster_(store, aig_, budget_, abstractsFrom(environment.options)),
      cnf_(aig_, sink, budget_, log),
      abstractsFloats_(!environment.options.disables("float-lemmas")) {}

Lit BitLevel::literalOf(Term formula) {
  const Edge edge = blaster_.edgeOf(formula);
  roots_.push_back(formula);
  for (; outerLiteral_ && boundLeaves_ < blaster_.leaves().size(); ++boundLeaves_) {
    const Term leaf = blaster_.leaves()[boundLeaves_];
    if (store_.isBoolean(leaf)) cnf_.bind(blaster_.known(leaf)[0].node(), outerLiteral_(leaf));
  }
  return cnf_.literalOf(edge);
}

void BitLevel::addCircuitClause(Fact fact, sat::Lits literals, Hint::Form form, Inference origin) {
  if (log_ != nullptr)
    log_->nextWitness().push_back({.form = form, .first = fact.formula, .second = fact.guard});
  sink_.addClause(literals, origin);
}

void BitLevel::assertFact(Fact fact, Lit guard, Inference origin) {
  const Lit clause[] = {literalOf(fact.formula), ~guard};
  addCircuitClause(fact, sat::Lits(clause, guard ? 2 : 1), Hint::Form::BlastedFact, origin);
}

void BitLevel::tie(Lit lit, Term formula) {
  const Lit circuit = literalOf(formula);
  for (const bool flip : {false, true})
    addCircuitClause({formula}, std::array{circuit ^ flip, ~lit ^ flip}, Hint::Form::Blasted,
                     Inference::BitAtom);
}

void BitLevel::forgetValues() {
  valueNumbers_.clear();
  values_.clear();
}

void BitLevel::record(Term term, BitVector value) {
  values_.push_back(std::move(value));
  valueNumbers_.set(term, values_.size());
}

void BitLevel::prefer(Term leaf, BitVector value) {
  if (!valueNumbers_.contains(leaf)) record(leaf, readBits(leaf, std::move(value)));
}

BitVector BitLevel::readBits(Term leaf, BitVector value) const {
  if (store_.isBoolean(leaf) && outerLiteral_) return {1, sink_.isTrue(outerLiteral_(leaf)) ? 1U : 0U};
  const Term word = blaster_.wordOf(leaf);
  const Edges bits = blaster_.isBlasted(word) ? blaster_.known(word) : Edges{};
  budget_.spend(2 + bits.size());
  for (std::uint32_t i = 0; i < bits.size(); ++i) {
    if (const Lit lit = cnf_.known(bits[i])) value.setBit(i, sink_.isTrue(lit));
  }
  return canonical(store_, store_.sort(leaf), std::move(value));
}

/// An abstracted word that no circuit uses has its true value, and so has each bit of an abstracted float.
const BitVector& BitLevel::valueOf(Term root) {
  const auto enter = [&](Term term) {
    if (valueNumbers_.contains(term) || !store_.sort(term)) return false;
    if (!blaster_.isLeaf(term) || (blaster_.isAbstracted(term) && !blaster_.isBlasted(term))) return true;
    record(term, readBits(term, {widthOfEncoding(store_, store_.sort(term)), 0}));
    return false;
  };
  traverse(store_, root, enter, [&](Term term) {
    record(term, isFloatArithmetic(store_.kind(term)) ? readBits(term, compute(term)) : compute(term));
  });
  return values_[valueNumbers_[root] - 1];
}

/// From the values of its operands.
BitVector BitLevel::compute(Term term) {
  std::vector<const BitVector*>& words = operandValues_;
  words.clear();
  for (const Term operand : store_.operands(term)) words.push_back(&values_[valueNumbers_[operand] - 1]);
  budget_.spend(4 + words.size() * (1 + (words.empty() ? 0 : words.back()->width() / 64)));
  if (isFloatArithmetic(store_.kind(term))) budget_.spend(workToCompute(store_, term));
  return applyToBits(store_, term, words);
}

Term BitLevel::valueTerm(Term term) { return decode(store_, store_.sort(term), valueOf(term)); }

void BitLevel::pushScope() {
  aig_.pushScope();
  blaster_.pushScope();
  cnf_.pushScope();
  scopes_.emplace_back(undo_.size(), roots_.size());
}

void BitLevel::popScope() {
  cnf_.popScope();
  blaster_.popScope();
  aig_.popScope();
  boundLeaves_ = std::min(boundLeaves_, blaster_.leaves().size());
  for (; undo_.size() > scopes_.back().first; undo_.pop_back())
    progress_.set(undo_.back().first, undo_.back().second);
  roots_.resize(scopes_.back().second);
  scopes_.pop_back();
}

}  // namespace tollens::internal::bitblast
