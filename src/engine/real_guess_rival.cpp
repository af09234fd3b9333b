// Floats as reals that are never rounded (Zeljić, Backeman, Wintersteiger and Rümmer, "Exploring
// approximations for floating-point arithmetic using UppSAT"). A model of those is only a guess, from which
// local search goes on.
#include "algebra/real_algebraic.hpp"
#include "engine/rival.hpp"
#include "engine/translation.hpp"
#include "term/expression.hpp"
#include "term/floats.hpp"
#include "term/traversal.hpp"
#include "theory/bitvec/local_search.hpp"

namespace tollens::internal {
namespace {

using enum Kind;

/// In each attempt, the sides of a comparison keep apart by two to the minus this, so that rounding is
/// unlikely to turn it. A last attempt has no margin.
constexpr int kMargins[] = {6, 30};
constexpr std::uint32_t kWidestExponent = 11;
constexpr std::uint64_t kWalkPerNode = 3000;  ///< In ticks.

class RealGuessRival final : public Rival {
 public:
  RealGuessRival(TermStore& store, Terms formulas, Environment& environment)
      : store_(store), environment_(environment), originals_(formulas.begin(), formulas.end()) {}

  Outcome run(std::uint64_t workLimit) override {
    if (formulas_.empty()) {
      for (const Term formula : originals_) formulas_.push_back(translate(formula));
    }
    for (; isPossible_ && attempt_ <= std::size(kMargins); ++attempt_, translation_.reset()) {
      if (!translation_) translation_.emplace(store_, environment_, withMargins());
      const Answer answer = translation_->solve(workLimit);
      if (answer == Answer::Sat && walksToModel()) return Outcome::Sat;
      if (answer != Answer::Sat && answer != Answer::Unsat) return Outcome::Paused;
    }
    return Outcome::GaveUp;
  }

  void buildModel(Model& model) override { walk_->buildModel(model); }

 private:
  Term translate(Term formula) {
    const auto enter = [&](Term term) { return isPossible_ && !images_.contains(term) && store_.sort(term); };
    traverse(store_, formula, enter, [&](Term term) {
      environment_.budget.spend(200);
      const Term image = !isPossible_ ? Term{} : store_.isFloat(term) ? realFor(term) : formulaFor(term);
      isPossible_ = static_cast<bool>(image);
      if (image) images_.set(term, image);
    });
    return images_[formula];
  }

  Expression imageOf(Term term, std::size_t operand) const {
    return {store_, images_[store_.operands(term)[operand]]};
  }

  /// Null if it has none.
  Term realFor(Term term) {
    if (formatOf(store_, store_.sort(term)).exponent > kWidestExponent) return {};
    const auto x = [&](std::size_t i) { return imageOf(term, i); };
    switch (store_.kind(term)) {
      case CONSTANT:
      case SKOLEM: return store_.makeSymbol(CONSTANT, kRealSort);
      case CONST_FLOATINGPOINT: {
        const Float value = floatOf(store_, term);
        const Float finite = value.isFinite() ? value : Float::largest(value.format(), value.isNegative());
        return store_.makeNumber(kRealSort, finite.toNumber());
      }
      case ITE: return x(0).choose(x(1), x(2));
      case FLOATINGPOINT_NEG: return -x(0);
      case FLOATINGPOINT_ABS: return x(0).apply(ABS);
      case FLOATINGPOINT_ADD: return x(1) + x(2);
      case FLOATINGPOINT_MULT: return x(1) * x(2);
      case FLOATINGPOINT_DIV: return x(1) / x(2);
      case FLOATINGPOINT_FMA: return x(1) * x(2) + x(3);
      case FLOATINGPOINT_SQRT: return x(1).apply(SQRT);
      case FLOATINGPOINT_TO_FP_FROM_FP: return x(1);
      default: return {};
    }
  }

  /// Null if it has none. A rounding mode gets one that is never used.
  Term formulaFor(Term term) {
    const Kind kind = store_.kind(term);
    if (store_.hasBits(term)) return store_.isFloatOrMode(term) ? kTrue : Term{};
    const auto x = [&](std::size_t i) { return imageOf(term, i); };
    switch (kind) {
      case FLOATINGPOINT_EQ: return x(0).is(x(1));
      case FLOATINGPOINT_LEQ:
      case FLOATINGPOINT_LT:
        if (std::ranges::any_of(store_.children(term),
                                [&](Term side) { return !store_.children(side).empty(); }))
          differences_.push_back(x(0) - x(1));
        return x(0).apply(kind == FLOATINGPOINT_LT ? LT : LEQ, x(1));
      case FLOATINGPOINT_IS_ZERO: return x(0).is(0);
      case FLOATINGPOINT_IS_NORMAL: return !x(0).is(0);
      case FLOATINGPOINT_IS_NEG: return x(0) < 0;
      case FLOATINGPOINT_IS_POS: return x(0) >= 0;
      default: break;
    }
    if (isFloatPredicate(kind)) return kFalse;
    if (store_.children(term).empty()) return store_.isBoolean(term) ? term : Term{};
    if (kind < NOT || kind > ITE) return {};
    std::vector<Term> operands;
    for (const Term operand : store_.children(term)) operands.push_back(images_[operand]);
    return store_.make(kind, operands);
  }

  std::vector<Term> withMargins() const {
    std::vector<Term> formulas = formulas_;
    for (const Term difference : attempt_ < std::size(kMargins) ? Terms(differences_) : Terms{}) {
      const Rational margin = Rational::powerOfTwo(-kMargins[attempt_]);
      formulas.push_back(Expression(store_, difference) >= margin ||
                         Expression(store_, difference) <= -margin);
    }
    return formulas;
  }

  bool walksToModel() {
    Model reals(store_);
    translation_->exportModel(reals);
    LocalSearch& walk = walk_.emplace(store_, environment_);
    for (const Term term : images_.keys()) {
      if (!store_.isUninterpreted(term) || !store_.isUninterpreted(images_[term])) continue;
      const Term value = reals.value(images_[term]);
      if (store_.isBoolean(term)) walk.startAt(term, encodingOf(store_, value));
      if (store_.isFloat(term) && store_.isValue(value))
        walk.startAt(term, Float::ofNumber(formatOf(store_, store_.sort(term)), kNearestEven,
                                           store_.real(value).lower())
                               .bits());
    }
    return std::ranges::all_of(originals_, [&](Term formula) { return walk.add(formula); }) &&
           walk.run(environment_.budget.work() + kWalkPerNode * walk.size());
  }

  TermStore& store_;
  Environment& environment_;
  std::vector<Term> originals_;
  std::vector<Term> formulas_;
  std::vector<Term> differences_;  ///< Of the comparisons that rounding can turn.
  TermMap<Term> images_;
  bool isPossible_ = true;
  std::size_t attempt_ = 0;
  std::optional<Translation> translation_;
  std::optional<LocalSearch> walk_;
};

}  // namespace

std::unique_ptr<Rival> makeRealGuessRival(TermStore& store, Terms formulas, Environment& environment) {
  return std::make_unique<RealGuessRival>(store, formulas, environment);
}

}  // namespace tollens::internal
