// Numbers as words (Fuhs et al., 2007). Each term has as many bits as its range needs, so nothing wraps
// around.
#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <queue>

#include <cmath>
#include "algebra/enclosure.hpp"
#include "base/bit_vector.hpp"
#include "engine/pure_arithmetic.hpp"
#include "engine/rival.hpp"
#include "engine/translation.hpp"
#include "eval/evaluator.hpp"
#include "preprocess/known_bounds.hpp"

namespace tollens::internal {
namespace {

using algebra::Enclosure;
using enum Kind;

constexpr std::uint32_t kWidths[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};
constexpr std::uint32_t kWidestTerm = 512;
constexpr std::uint64_t kMostGates = 3'000'000;

/// In two's complement if its range has a negative number.
struct Word {
  Term term;
  Enclosure range;
};

std::uint32_t widthOf(const Enclosure& range) {
  const Rational largest = std::max(range.upper, -range.lower - 1);
  const std::int64_t bits = (largest > 0 ? largest.magnitude() + 1 : 0) + (range.lower < 0 ? 1 : 0);
  return std::clamp<std::int64_t>(bits, 1, kWidestTerm + 1);
}

/// The problem with each unknown in a range of so many bits. A real takes integer values only.
class Narrowing {
 public:
  Narrowing(PureArithmetic& problem, const KnownBounds& bounds, std::uint32_t width, Budget& budget)
      : store_(problem.store()), budget_(budget), bounds_(bounds), limit_(Rational::powerOfTwo(width) - 1) {
    const auto enter = [&](Term term) {
      return !images_.contains(term) && !words_.contains(term) && !store_.isFunction(term);
    };
    for (const Term formula : problem.formulas()) {
      traverse(store_, formula, enter, [&](Term term) { translate(term); });
      formulas.push_back(images_[formula]);
    }
  }

  /// Null for a leaf that has no image.
  Term valueOf(Term leaf, Evaluator& evaluator) const {
    if (images_.contains(leaf)) return evaluator.evaluate(images_[leaf]);
    if (!words_.contains(leaf)) return {};
    const auto& [term, range] = words_.at(leaf);
    const BitVector& bits = store_.word(evaluator.evaluate(term));
    return store_.makeNumber(store_.sort(leaf),
                             range.lower < 0 && bits.isNegative() ? -(-bits).toInteger() : bits.toInteger());
  }

  /// The back end counts its steps, and each of those propagates further in a larger multiplier.
  std::uint64_t slowdown() const { return 1 + std::llround(std::min(std::sqrt(gates_) / 100, 5.0)); }

  std::vector<Term> formulas;
  bool isExact = true;  ///< Whether it has all models of the problem.
  bool isTooLarge = false;

 private:
  bool isComparison(Term term) const {
    return store_.kind(term) == LEQ || store_.kind(term) == GEQ ||
           (store_.kind(term) == EQUAL && store_.isNumeric(store_.child(term, 0)));
  }

  /// A sum gets a word only if it is an operand.
  void translate(Term term) {
    budget_.spend(100);
    const Kind kind = store_.kind(term);
    const Terms operands = store_.children(term);
    const bool isLeaf = kind == APPLY_UF || store_.isUninterpreted(term);
    if (store_.isBoolean(term)) {
      images_.set(term, isTooLarge           ? kTrue
                        : isComparison(term) ? compare(term)
                        : isLeaf
                            ? store_.makeSymbol(CONSTANT, kBooleanSort)
                            : rebuild(store_, term, buffer_, [&](Term child) { return images_[child]; }));
    } else if (store_.isNumber(term) || isLinearOperation(store_, term) || isTooLarge) {
      images_.set(term, term);
    } else if (kind == MULT) {
      Word product = words_.at(operands[0]);
      for (const Term factor : operands.subspan(1))
        product = apply(BITVECTOR_MULT, product, words_.at(factor));
      words_.emplace(term, std::move(product));
    } else if (kind == ITE) {
      const Word a = wordOf(LinearSum::of(store_, operands[1]));
      const Word b = wordOf(LinearSum::of(store_, operands[2]));
      const Enclosure range{std::min(a.range.lower, b.range.lower), std::max(a.range.upper, b.range.upper)};
      words_.emplace(term, Word{store_.make(ITE, {images_[operands[0]], resized(a, widthFor(range)),
                                                  resized(b, widthFor(range))}),
                                range});
    } else {
      words_.emplace(term, fresh(rangeOfLeaf(term)));
    }
  }

  Enclosure rangeOfLeaf(Term leaf) {
    const bool divides = store_.kind(leaf) == INTS_DIVISION || store_.kind(leaf) == INTS_MODULUS;
    if (divides && !isNonlinear(store_, leaf)) {
      const Enclosure above = wordOf(LinearSum::of(store_, store_.child(leaf, 0))).range;
      const Rational& divisor = store_.number(store_.child(leaf, 1));
      return {(above.lower / divisor).floor(), (above.upper / divisor).floor()};
    }
    const auto& [lower, upper] = bounds_[leaf];
    const Rational reach = divides ? (limit_ + 1) * (limit_ + 1) : limit_;
    Rational least = std::min(-reach - 1, upper ? upper->value.floor() - reach : 0);
    Rational most = std::max(reach, lower ? lower->value.ceil() + reach : 0);
    isExact &=
        store_.sort(leaf) == kIntegerSort && lower && upper && lower->value >= least && upper->value <= most;
    if (lower) least = std::max(least, lower->value.ceil());
    if (upper) most = std::min(most, upper->value.floor());
    return {least, std::max(least, most)};
  }

  /// Every word gets its width here, so that none is cut unnoticed.
  std::uint32_t widthFor(const Enclosure& range) {
    isTooLarge |= widthOf(range) > kWidestTerm;
    return widthOf(range);
  }

  /// Its range is all that its bits can hold.
  Word fresh(const Enclosure& wanted) {
    const std::uint32_t width = widthFor(wanted);
    const Rational least = wanted.lower < 0 ? -Rational::powerOfTwo(width - 1) : 0;
    return {store_.makeSymbol(CONSTANT, makeBitVectorSort(store_, width)),
            {least, least + Rational::powerOfTwo(width) - 1}};
  }

  Word constant(const Rational& value) {
    isTooLarge |= !value.isInteger();
    const Enclosure range{value.floor(), value.floor()};
    return {store_.makeWord(BitVector::ofInteger(widthFor(range), range.lower)), range};
  }

  Term resized(const Word& word, std::uint32_t width) {
    const std::uint32_t own = store_.width(word.term);
    if (width <= own) return store_.makeExtract(word.term, width - 1, 0);
    return store_.makeIndexed(word.range.lower < 0 ? BITVECTOR_SIGN_EXTEND : BITVECTOR_ZERO_EXTEND,
                              width - own, word.term);
  }

  Word apply(Kind kind, const Word& a, const Word& b) {
    if (isTooLarge) return a;
    const Enclosure range = kind == BITVECTOR_MULT ? a.range * b.range : a.range + b.range;
    const std::uint32_t width = widthFor(range);
    gates_ += 8ULL * width * (kind == BITVECTOR_MULT ? std::min(widthOf(a.range), widthOf(b.range)) : 1);
    isTooLarge |= gates_ > kMostGates;
    budget_.spend(200);
    return {store_.make(kind, {resized(a, width), resized(b, width)}), range};
  }

  /// The narrowest summands are added first.
  Word wordOf(const LinearSum& sum) {
    const auto isWider = [](const Word& a, const Word& b) { return widthOf(a.range) > widthOf(b.range); };
    std::priority_queue<Word, std::vector<Word>, decltype(isWider)> parts;
    if (!sum.constant.isZero() || sum.monomials.empty()) parts.push(constant(sum.constant));
    for (const auto& [unknown, coefficient] : sum.monomials)
      parts.push(coefficient == 1 ? words_.at(unknown)
                                  : apply(BITVECTOR_MULT, constant(coefficient), words_.at(unknown)));
    while (parts.size() > 1) {
      const Word first = parts.top();
      parts.pop();
      Word both = apply(BITVECTOR_ADD, first, parts.top());
      parts.pop();
      parts.push(std::move(both));
    }
    return parts.top();
  }

  /// Negative summands change sides, so that what is not negative needs no sign.
  Term compare(Term atom) {
    LinearSum difference = LinearSum::of(store_, {{store_.child(atom, 0), 1}, {store_.child(atom, 1), -1}});
    if (store_.kind(atom) == GEQ) difference.scale(-1);
    if (store_.kind(atom) == EQUAL && !difference.constant.isInteger()) return kFalse;
    LinearSum sides[2];
    sides[difference.constant < 0 ? 1 : 0].constant = difference.constant.ceil().abs();
    for (const auto& [unknown, coefficient] : difference.monomials)
      sides[coefficient < 0 ? 1 : 0].monomials.push_back({unknown, coefficient.abs()});
    const Word a = wordOf(sides[0]);
    const Word b = wordOf(sides[1]);
    const Enclosure both{std::min(a.range.lower, b.range.lower), std::max(a.range.upper, b.range.upper)};
    const Kind order = both.lower < 0 ? BITVECTOR_SLE : BITVECTOR_ULE;
    return store_.make(store_.kind(atom) == EQUAL ? EQUAL : order,
                       {resized(a, widthFor(both)), resized(b, widthFor(both))});
  }

  TermStore& store_;
  Budget& budget_;
  const KnownBounds& bounds_;
  Rational limit_;
  TermMap<Term> images_;  ///< Of formulas; any other term without a word is its own.
  boost::unordered_flat_map<Term, Word> words_;
  std::uint64_t gates_ = 0;
  std::vector<Term> buffer_;
};

class BitBlastingRival final : public Rival {
 public:
  BitBlastingRival(PureArithmetic& problem, Environment& environment)
      : problem_(problem), environment_(environment) {
    Facts facts;
    for (const Term formula : problem.formulas()) facts.push_back({formula});
    bounds_.collect(problem.store(), facts);
  }

  Outcome run(std::uint64_t workLimit) override {
    Budget& budget = environment_.budget;

    while (budget.work() < workLimit) {
      if (!translation_) {
        if (attempts_ == std::size(kWidths)) return Outcome::GaveUp;
        if (narrowing_.emplace(problem_, bounds_, kWidths[attempts_++], budget).isTooLarge)
          return Outcome::GaveUp;
        translation_.emplace(problem_.store(), environment_, narrowing_->formulas);
      }
      const std::uint64_t start = std::min(budget.work(), workLimit);
      const Answer answer = translation_->solve(start + (workLimit - start) / narrowing_->slowdown());
      budget.charge((budget.work() - start) * (narrowing_->slowdown() - 1));
      if (answer == Answer::Unknown) break;
      if (answer == Answer::Sat || narrowing_->isExact)
        return answer == Answer::Sat ? Outcome::Sat : Outcome::Unsat;
      translation_.reset();
    }

    return Outcome::Paused;
  }

  void buildModel(Model& model) override {
    Model bits(problem_.store());
    translation_->exportModel(bits);
    Evaluator evaluator(problem_.store(), bits, environment_);
    problem_.buildModel(model, [&](Term leaf) { return narrowing_->valueOf(leaf, evaluator); });
  }

 private:
  PureArithmetic& problem_;
  Environment& environment_;
  KnownBounds bounds_;
  std::size_t attempts_ = 0;

  std::optional<Narrowing> narrowing_;
  std::optional<Translation> translation_;
};

}  // namespace

std::unique_ptr<Rival> makeBitBlastingRival(PureArithmetic& problem, Environment& environment) {
  return std::make_unique<BitBlastingRival>(problem, environment);
}

}  // namespace tollens::internal
