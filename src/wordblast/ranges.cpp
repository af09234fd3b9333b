// Interval propagation. It only guesses at good boxes: each lemma states its own premises.
#include <algorithm>

#include "eval/bitvec.hpp"
#include "wordblast/lemmas.hpp"

namespace tollens::internal::wordblast {
namespace {

using enum Kind;

/// In each, a bound passes one comparison of two terms.
constexpr int kRounds = 3;

Float least(const Float& a, const Float& b) { return a.rank() <= b.rank() ? a : b; }
Float greatest(const Float& a, const Float& b) { return a.rank() <= b.rank() ? b : a; }

}  // namespace

/// None for a conversion of a word.
Terms Lemmas::floatsOf(Term operation) const {
  const Terms operands = store_.operands(operation);
  return store_.isFloat(operands.back()) ? operands.subspan(store_.isFloat(operands[0]) ? 0 : 1) : Terms{};
}

Float Lemmas::resultOn(Term operation, std::span<const Float> floats, std::optional<RoundingMode> mode) {
  const BitVector otherMode(kModeWidth, static_cast<std::uint64_t>(mode.value_or(kNearestEven)));
  std::vector<const BitVector*> words;
  for (const Term operand : store_.operands(operation)) {
    if (!store_.isFloat(operand))
      words.push_back(mode && !store_.isValue(operand) ? &otherMode : &valueOf_(operand));
  }
  for (const Float& operand : floats) words.push_back(&operand.bits());
  budget_.spend(workToCompute(store_, operation));
  return {formatOf(store_, store_.sort(operation)), applyToBits(store_, operation, words)};
}

Lemmas::Range Lemmas::rangeOf(Term term) const {
  if (store_.isValue(term)) return {floatAt(term), floatAt(term)};
  const Format format = formatOf(store_, store_.sort(term));
  const auto found = ranges_.find(term);
  return found != ranges_.end() ? found->second : Range{Float::largest(format, true), Float::largest(format)};
}

/// A bound that would leave nothing is ignored.
void Lemmas::narrow(Term term, const Float& limit, bool isUpper) {
  budget_.spend(40);
  Range range = rangeOf(term);
  Float& end = isUpper ? range.upper : range.lower;
  if (store_.isValue(term) || !(isUpper ? limit.isLess(end) : end.isLess(limit))) return;
  end = limit.isZero() ? limit.withSign(!isUpper) : limit;
  if (!range.lower.isAtMost(range.upper)) return;
  ranges_.insert_or_assign(term, range);
  const Kind kind = store_.kind(term);
  if (kind == FLOATINGPOINT_NEG || (kind == FLOATINGPOINT_ABS && isUpper))
    narrow(store_.child(term, 0), -limit, !isUpper);
  if (kind == FLOATINGPOINT_ABS && isUpper) narrow(store_.child(term, 0), limit, true);
}

void Lemmas::noteComparison(Term atom) {
  const Kind kind = store_.kind(atom);
  const bool holds = valueOf_(atom).bit(0);
  Term low = store_.child(atom, 0);
  Term high = store_.child(atom, 1);
  const bool equates = kind == EQUAL || kind == FLOATINGPOINT_EQ;
  if (!holds && equates) return;
  if (!holds) std::swap(low, high);
  const bool isStrict = !equates && holds == (kind == FLOATINGPOINT_LT);
  const auto beyond = [&](const Float& limit, bool upwards) {
    return isStrict ? (limit.isZero() ? limit.withSign(!upwards) : limit).next(upwards) : limit;
  };
  for (int turn = 0; turn < (equates ? 2 : 1); ++turn, std::swap(low, high)) {
    if (store_.isValue(high) || ranges_.contains(high)) narrow(low, beyond(rangeOf(high).upper, false), true);
    if (store_.isValue(low) || ranges_.contains(low)) narrow(high, beyond(rangeOf(low).lower, true), false);
  }
}

void Lemmas::propagate(Term term) {
  const Kind kind = store_.kind(term);
  const Terms operands = store_.operands(term);
  std::optional<Range> range;
  if (kind == ITE) {
    range = rangeOf(operands[valueOf_(operands[0]).bit(0) ? 1 : 2]);
  } else if (kind == FLOATINGPOINT_NEG || kind == FLOATINGPOINT_ABS) {
    const auto [lower, upper] = rangeOf(operands[0]);
    range = kind == FLOATINGPOINT_NEG ? Range{-upper, -lower}
                                      : Range{greatest(greatest(lower, -upper), Float::zero(lower.format())),
                                              greatest(upper, -lower)};
  } else if (isFloatArithmetic(kind)) {
    range = imageOf(term, boxOf(term, false));
  }
  if (!range) return;
  narrow(term, range->lower, false);
  narrow(term, range->upper, true);
}

void Lemmas::findRanges(Terms terms) {
  for (int round = 0; round < kRounds; ++round) {
    for (const Term term : terms) {
      const Kind kind = store_.kind(term);
      const bool compares = kind == EQUAL || (kind >= FLOATINGPOINT_EQ && kind <= FLOATINGPOINT_LT);
      if (compares && store_.isFloat(store_.child(term, 0))) noteComparison(term);
    }
    for (const Term term : terms) {
      if (store_.isFloat(term)) propagate(term);
    }
  }
}

/// The ranges of the operands; or else their values' parts of those, if need be without the bounds. Such a
/// part is all finite numbers of one sign but zero, or a single value that is no such number.
Lemmas::Box Lemmas::boxOf(Term operation, bool keepsSigns) {
  Box box;
  for (const Term operand : floatsOf(operation)) {
    Range& range = box.emplace_back(rangeOf(operand));
    if (!keepsSigns) continue;
    const Float value = floatAt(operand);
    const Float tiny = Float::zero(value.format()).next(true);
    if (!range.lower.isAtMost(value) || !value.isAtMost(range.upper))
      range = {Float::largest(value.format(), true), Float::largest(value.format())};
    if (value.isNegative()) range.upper = least(range.upper, -tiny);
    if (!value.isNegative()) range.lower = greatest(range.lower, tiny);
    if (!value.isFinite() || value.isZero()) range = {value, value};
  }
  return box;
}

/// The extremes are at the corners, rounded outwards if the mode is unknown. Nothing if there may be a pole
/// inside, or NaN beside other results.
std::optional<Lemmas::Range> Lemmas::imageOf(Term operation, const Box& box) {
  const Kind kind = store_.kind(operation);
  const auto crossesZero = [](const Range& range) {
    return range.lower != range.upper && (range.lower.isNegative() != range.upper.isNegative() ||
                                          range.lower.isZero() || range.upper.isZero());
  };
  const bool hasSpecial =
      std::ranges::any_of(box, [](const Range& range) { return !range.lower.isFinite(); });
  if (box.empty() || kind == FLOATINGPOINT_REM || (kind == FLOATINGPOINT_DIV && crossesZero(box[1])) ||
      (hasSpecial && kind != FLOATINGPOINT_ADD && std::ranges::any_of(box, crossesZero)) ||
      (kind == FLOATINGPOINT_DIV && box[1].lower.isZero() && crossesZero(box[0])))
    return std::nullopt;
  std::optional<Range> image;
  for (std::uint32_t corner = 0; corner < 1U << box.size(); ++corner) {
    std::vector<Float> floats;
    floats.reserve(box.size());
    for (std::size_t i = 0; i < box.size(); ++i)
      floats.push_back((corner >> i & 1) != 0 ? box[i].upper : box[i].lower);
    const Float low = resultOn(operation, floats, kDownwards);
    const Float high =
        store_.isValue(store_.operands(operation)[0]) ? low : resultOn(operation, floats, kUpwards);
    if (image && image->lower.isNaN() != low.isNaN()) return std::nullopt;
    image = image ? Range{least(image->lower, low), greatest(image->upper, high)} : Range{low, high};
  }
  return image;
}

/// In the order that tells the zeros apart.
Term Lemmas::isWithin(Term term, const Range& range) {
  const auto& [lower, upper] = range;
  if (store_.isValue(term)) return kTrue;
  if (lower == upper) return store_.make(EQUAL, {term, makeFloat(store_, lower)});
  const Term above = lower == Float::zero(lower.format())
                         ? store_.make(FLOATINGPOINT_IS_POS, {term})
                         : store_.make(FLOATINGPOINT_LEQ, {makeFloat(store_, lower), term});
  const Term below = upper == Float::zero(upper.format(), true)
                         ? store_.make(FLOATINGPOINT_IS_NEG, {term})
                         : store_.make(FLOATINGPOINT_LEQ, {term, makeFloat(store_, upper)});
  return store_.make(AND, {above, below});
}

Term Lemmas::rangeLemma(Term operation, const Box& box, const Range& image) {
  std::vector<Term> premises(box.size());
  for (std::size_t i = 0; i < box.size(); ++i) premises[i] = isWithin(floatsOf(operation)[i], box[i]);
  return implication(std::move(premises), isWithin(operation, image));
}

Term Lemmas::knownRangeOf(Term operation) {
  const auto isBounded = [&](Term operand) { return ranges_.contains(operand); };
  const Box box = boxOf(operation, false);
  const std::optional<Range> image =
      std::ranges::any_of(floatsOf(operation), isBounded) ? imageOf(operation, box) : std::nullopt;
  return image ? rangeLemma(operation, box, *image) : Term{};
}

Term Lemmas::onRange(Term operation) {
  for (const bool keepsSigns : {false, true}) {
    const Box box = boxOf(operation, keepsSigns);
    const std::optional<Range> image = imageOf(operation, box);
    const Term lemma = image ? rangeLemma(operation, box, *image) : Term{};
    if (lemma && !valueOf_(lemma).bit(0)) return lemma;
  }
  return onIdentities(operation);
}

}  // namespace tollens::internal::wordblast
