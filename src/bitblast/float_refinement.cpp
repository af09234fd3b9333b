// The arithmetic of floats starts as fresh words. A wrong result on which the formulas rest is excluded by
// lemmas on ranges and on order for as long as those find fault; then by its value; and at last by its
// circuit.
#include <algorithm>

#include "bitblast/bit_level.hpp"
#include "term/traversal.hpp"
#include "wordblast/lemmas.hpp"

namespace tollens::internal::bitblast {
namespace {

using enum Kind;

constexpr std::uint64_t kMostGeneralLemmas = 40;  ///< For one operation.
constexpr std::uint32_t kMostCheapRounds = 60;
constexpr std::size_t kMostPartners = 60;

std::uint32_t valueLemmasFor(Kind kind) {
  return kind == FLOATINGPOINT_REM ? 8 : kind >= FLOATINGPOINT_DIV && kind <= FLOATINGPOINT_SQRT ? 2 : 1;
}

}  // namespace

/// Those on which the values of the roots rest, each after its operands. Inside CDCL(T), another theory may
/// rest on any.
std::vector<Term> BitLevel::neededTerms() {
  TermSet needed;
  std::vector<Term> open = roots_;
  for (const Term leaf : outerLiteral_ ? blaster_.leaves() : Terms{}) {
    if (store_.kind(leaf) == INTERNAL_BITS) open.push_back(store_.child(leaf, 0));
  }
  while (!open.empty()) {
    const Term term = open.back();
    open.pop_back();
    budget_.spend(4);
    if (!store_.has(term, kHasBitVector) || !store_.sort(term) || !needed.insert(term)) continue;
    const Kind kind = store_.kind(term);
    const Terms operands = store_.children(term);
    if (outerLiteral_ && (!store_.hasBits(term) && !store_.isBoolean(term))) continue;
    if (outerLiteral_ && blaster_.isLeaf(term) && !blaster_.isAbstracted(term)) continue;
    const auto settles = [&](Term operand) { return valueOf(operand).bit(0) == (kind == OR); };
    if (kind == ITE) {
      open.insert(open.end(), {operands[0], operands[valueOf(operands[0]).bit(0) ? 1 : 2]});
    } else if (isJunction(kind) && settles(term)) {
      const auto isFree = [&](Term operand) {
        return settles(operand) && (needed.contains(operand) || !store_.has(operand, kHasBitVector));
      };
      if (std::ranges::none_of(operands, isFree)) open.push_back(*std::ranges::find_if(operands, settles));
    } else {
      open.insert(open.end(), operands.begin(), operands.end());
    }
  }
  std::vector<Term> terms(needed.keys().begin(), needed.keys().end());
  std::ranges::sort(terms);
  return terms;
}

bool BitLevel::addGeneralLemma(Term operation, Terms operations, wordblast::Lemmas& schemas,
                               std::vector<FloatLemma>& lemmas) {
  Progress progress = progress_[operation];
  if (!abstractsFloats_ || ++progress.usedLemmas > kMostGeneralLemmas) return false;
  FloatLemma lemma{schemas.onRange(operation), Inference::FloatRange};
  if (!lemma.formula) {
    const std::size_t position = std::ranges::lower_bound(operations, operation) - operations.begin();
    const Terms near = operations.subspan(position - std::min(position, kMostPartners));
    lemma = {schemas.onOrder(operation, near.first(std::min(near.size(), 2 * kMostPartners))),
             Inference::FloatOrder};
  }
  if (!lemma.formula) return false;
  lemmas.push_back(lemma);
  setProgress(operation, progress);
  return true;
}

BitLevel::FloatLemma BitLevel::exactLemmaFor(Term operation, wordblast::Lemmas& schemas) {
  Progress progress = progress_[operation];
  progress.hasCircuit = !abstractsFloats_ || ++progress.valueLemmas > valueLemmasFor(store_.kind(operation));
  setProgress(operation, progress);
  if (!progress.hasCircuit) return {schemas.onValue(operation), Inference::FloatValue};
  return {blaster_.floats().define(operation), Inference::WordBlasting};
}

/// An operation that has its circuit is wrong only if one below it is.
std::vector<BitLevel::FloatLemma> BitLevel::refineFloats() {
  const std::vector<Term> needed = neededTerms();
  std::vector<Term> operations;
  std::ranges::copy_if(needed, std::back_inserter(operations),
                       [&](Term term) { return isFloatArithmetic(store_.kind(term)); });
  std::vector<Term> wrong;
  std::ranges::copy_if(operations, std::back_inserter(wrong), [&](Term operation) {
    const BitVector& given = valueOf(operation);
    return !progress_[operation].hasCircuit && given != compute(operation);
  });
  std::vector<FloatLemma> lemmas;
  if (wrong.empty()) return lemmas;
  wordblast::Lemmas schemas(store_, budget_, [this](Term term) -> const BitVector& { return valueOf(term); });
  schemas.findRanges(abstractsFloats_ ? Terms(needed) : Terms{});
  for (const Term operation : operations) {
    const Term range = progress_[operation].usedLemmas == 0 ? schemas.knownRangeOf(operation) : Term{};
    if (!range) continue;
    lemmas.push_back({range, Inference::FloatRange});
    setProgress(operation, {1, progress_[operation].valueLemmas, progress_[operation].hasCircuit});
  }
  if (std::ranges::any_of(lemmas, [&](const FloatLemma& lemma) { return !valueOf(lemma.formula).bit(0); }))
    return lemmas;
  const std::size_t excluded = std::erase_if(
      wrong, [&](Term operation) { return addGeneralLemma(operation, operations, schemas, lemmas); });
  const bool hasCircuits =
      std::ranges::any_of(operations, [&](Term operation) { return progress_[operation].hasCircuit; });
  if (excluded > 0 && !hasCircuits && ++cheapRounds_ <= kMostCheapRounds + 2 * operations.size())
    return lemmas;
  cheapRounds_ = 0;
  for (const Term operation : wrong) lemmas.push_back(exactLemmaFor(operation, schemas));
  return lemmas;
}

}  // namespace tollens::internal::bitblast
