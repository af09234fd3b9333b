// Niemetz, Preiner and Zohar, "Scalable bit-blasting with abstractions". A wrong value is excluded by the
// first general lemma that it breaks; failing that by a lemma for these very operands, a few times; and at
// last by the circuit.
#include "bitblast/bit_level.hpp"
#include "bitblast/lowering.hpp"
#include "proof/simple_rules.hpp"

namespace tollens::internal::bitblast {
namespace {

constexpr std::uint32_t kBitsPerValueLemma = 8;

}  // namespace

/// All lemmas are chosen before any is added, since adding one spoils the assignment.
bool BitLevel::refine() {
  std::vector<Term> lemmas;
  bool hasFloats = false;
  for (const Term term : blaster_.leaves()) {
    budget_.spend(1);
    hasFloats |= store_.kind(term) == Kind::INTERNAL_BITS && blaster_.isAbstracted(store_.child(term, 0));
    if (!blaster_.isAbstracted(term)) continue;
    for (const Term operand : store_.children(term)) valueOf(operand);
    const BitVector rightValue = compute(term);
    if (valueOf(term) != rightValue) lemmas.push_back(lemmaFor(term, rightValue));
  }
  const std::vector<FloatLemma> floatLemmas = hasFloats ? refineFloats() : std::vector<FloatLemma>{};
  const std::size_t roots = roots_.size();
  for (const Term lemma : lemmas) assertFact({lemma}, {}, Inference::Refinement);
  for (const auto [lemma, inference] : floatLemmas) {
    if (log_ != nullptr) log_->claims.hole(lemma, nameOf(inference));
    assertFact({lemma}, {}, inference);
  }
  roots_.resize(roots);
  return !lemmas.empty() || !floatLemmas.empty();
}

void BitLevel::setProgress(Term term, Progress progress) {
  Progress earlier = progress_[term];
  earlier.isKnown = progress.isKnown = true;
  undo_.emplace_back(term, earlier);
  progress_.set(term, progress);
}

Term BitLevel::lemmaFor(Term term, const BitVector& rightValue) {
  Progress progress = progress_[term];
  const auto advance = [&](Term lemma) {
    setProgress(term, progress);
    return lemma;
  };
  for (std::size_t i = 0; i < simpleLemmas().size(); ++i) {
    const SimpleRule& schema = simpleLemmas()[i];
    const Term lemma = (progress.usedLemmas >> i & 1) == 0 ? schema.apply(store_, term) : Term{};
    if (!lemma || valueOf(lemma).bit(0)) continue;
    progress.usedLemmas |= std::uint64_t{1} << i;
    if (log_ != nullptr) log_->claims.instance(lemma, schema.name.data(), term);
    return advance(lemma);
  }
  if (log_ != nullptr) log_->claims.setAuthor("refinement");
  if (progress.valueLemmas++ < store_.width(term) / kBitsPerValueLemma)
    return advance(valueLemmaFor(term, rightValue));
  const Term exact = store_.make(Kind::EQUAL, {term, lower(store_, term).term});
  if (log_ != nullptr) log_->claims.derived({exact}).unfolding(term);
  return advance(exact);
}

Term BitLevel::valueLemmaFor(Term term, const BitVector& rightValue) {
  const auto equal = [&](Term a, Term b) { return store_.make(Kind::EQUAL, {a, b}); };
  const Terms operands = store_.children(term);
  const Term values[] = {valueTerm(operands[0]), valueTerm(operands[1])};
  const Term result = store_.makeWord(rightValue);
  const Term lemma =
      store_.make(Kind::OR, {store_.negate(equal(operands[0], values[0])),
                             store_.negate(equal(operands[1], values[1])), equal(term, result)});
  if (log_ != nullptr)
    log_->claims.derived({lemma}).unfolding(lemma).fromEquality(store_.make(store_.kind(term), values),
                                                                result);
  return lemma;
}

}  // namespace tollens::internal::bitblast
