// Turns facts `x = t`, `p`, `not p` and linear equations into definitions, and substitutes them everywhere.
#include "preprocess/pass.hpp"
#include "rewrite/linear_sum.hpp"
#include "rewrite/word_sum.hpp"

namespace tollens::internal {
namespace {

constexpr std::uint32_t kWidestSum = 8;

class SolveEqualities final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    candidates_.clear();
    sources_.clear();
    bits_.clear();
    for (const Fact& fact : facts) {
      if (!fact.guard) propose(fact.formula);
      if (claims_ != nullptr && candidates_.size() > sources_.size())
        sources_.set(candidates_.keys().back(), fact.formula);
    }
    const std::vector<Repair> solved = acyclicCandidates();
    if (solved.empty()) return false;
    statistics_[Counter::SolvedSymbols] += solved.size();
    if (claims_ != nullptr) claim(solved);
    definitions_.define(solved);
    return replaceFormulas(facts, [&](Term formula) { return definitions_.apply(formula); });
  }

 private:
  enum class State : std::uint8_t { Unvisited, Open, Cyclic, Sound };

  void claim(const std::vector<Repair>& solved) {
    for (const auto& [symbol, meaning] : solved) {
      Term source = sources_[symbol];
      if (bits_.contains(symbol)) {
        const Term isZero = isZeroBit(symbol);
        const Term normal = rewriter_.rewrite(isZero);
        claims_->equated(symbol, meaning).from({source}).unfolding(source).unfolding(meaning);
        claims_->fromEquality(isZero, normal)
            .unfolding(store_.make(Kind::EQUAL, {std::min(isZero, normal), std::max(isZero, normal)}));
        continue;
      }
      if (store_.isBitVector(symbol) && std::ranges::count(store_.children(source), meaning) == 0) {
        const Term isolated = store_.make(Kind::EQUAL, {symbol, meaning});
        claims_->associate(source, isolated);
        claims_->converted({std::exchange(source, isolated)}, isolated);
      }
      claims_->equated(symbol, meaning).from({source}).unfolding(source);
    }
  }

  /// At most one candidate.
  void propose(Term formula) {
    const Term atom = atomOf(formula);
    const bool negated = atom != formula;
    if (isAvailable(atom)) candidates_.set(atom, booleanValue(!negated));
    if (negated && proposeBit(atom, kFalse)) return;
    if (store_.kind(atom) != Kind::EQUAL || (negated && !store_.isBoolean(store_.child(atom, 0)))) return;
    if (store_.kind(store_.child(atom, 0)) == Kind::ADD) return proposeFromEquation(atom);
    for (const int side : {1, 0}) {  // The newer side first, so that a chain of symbols ends at its oldest.
      const Term symbol = store_.child(atom, side);
      const Term other = store_.child(atom, 1 - side);
      if (store_.isBoolean(symbol) && !isAvailable(other) &&
          proposeBit(symbol, negated ? rewriter_.negate(other) : other))
        return;
      if (!isAvailable(symbol)) continue;
      candidates_.set(symbol, negated ? rewriter_.negate(other) : other);
      return;
    }
    if (store_.isBitVector(store_.child(atom, 0))) proposeFromWords(store_.children(atom));
  }

  /// For a symbol of one bit, whose comparison with one is to equal a formula.
  bool proposeBit(Term comparison, Term formula) {
    if (store_.kind(comparison) != Kind::EQUAL || !store_.isBitVector(store_.child(comparison, 0)) ||
        store_.width(store_.child(comparison, 0)) > 1)
      return false;
    const Term symbol = store_.child(comparison, store_.isWord(store_.child(comparison, 0)) ? 1 : 0);
    if (!isAvailable(symbol) || rewriter_.rewrite(isZeroBit(symbol)) != store_.negate(comparison))
      return false;
    candidates_.set(symbol,
                    store_.make(Kind::ITE, {formula, store_.makeWord({1, 1}), store_.makeWord({1, 0})}));
    bits_.insert(symbol);
    return true;
  }

  Term isZeroBit(Term symbol) { return store_.make(Kind::EQUAL, {symbol, store_.makeWord({1, 0})}); }

  /// Only for a symbol that is added or subtracted, since any other inverse would cost a multiplier.
  void proposeFromWords(Terms sides) {
    if (std::ranges::none_of(sides, [&](Term side) { return store_.kind(side) == Kind::BITVECTOR_ADD; }))
      return;
    budget_.spend(16 * kWidestSum);
    std::optional<WordSum> sum = WordSum::ofDifference(store_, sides[0], sides[1], 3 * kWidestSum);
    for (std::size_t i = sum ? sum->multiples.size() : 0; i-- > 0;) {
      const auto [symbol, coefficient] = sum->multiples[i];
      if (!isAvailable(symbol) || (!coefficient.isOne() && !coefficient.isOnes())) continue;
      sum->multiples.erase(sum->multiples.begin() + static_cast<std::ptrdiff_t>(i));
      for (WordSum::Multiple& other : sum->multiples) other.coefficient = -coefficient * other.coefficient;
      sum->constant = -coefficient * sum->constant;
      return candidates_.set(symbol, sum->toTerm(store_));
    }
  }

  /// An integer must have a unit coefficient, among integers.
  void proposeFromEquation(Term equation) {
    if (store_.children(store_.child(equation, 0)).size() > kWidestSum + 1) return;
    const LinearSum sum =
        LinearSum::of(store_, {{store_.child(equation, 0), 1}, {store_.child(equation, 1), -1}});
    const Sort sort = store_.sort(store_.child(equation, 0));
    budget_.spend(8 * sum.monomials.size());
    for (std::size_t i = sum.monomials.size(); i-- > 0;) {
      const auto& [symbol, coefficient] = sum.monomials[i];
      if (!isAvailable(symbol) || store_.sort(symbol) != sort ||
          (sort == kIntegerSort && coefficient.abs() != 1))
        continue;
      candidates_.set(symbol, sum.solvedFor(symbol).toTerm(store_, sort));
      return;
    }
  }

  /// An upper bound on the unknowns in a sum, once the chosen candidates are substituted. Wide sums would
  /// fill the simplex's rows.
  std::uint32_t widthOf(Term term) const {
    if (!isLinearOperation(store_, term)) return store_.isNumber(term) ? 0 : 1;
    std::uint64_t total = 0;
    for (const Term child : store_.children(term)) total += widths_[child];
    return std::min<std::uint64_t>(total, UINT32_MAX);
  }

  bool isAvailable(Term term) const { return definitions_.mayDefine(term) && !candidates_.contains(term); }

  /// One depth-first search through the candidates' meanings. A term that reaches an open one may lie on
  /// a cycle; the nearest symbol above it gives up its meaning, which cuts that cycle.
  std::vector<Repair> acyclicCandidates() {
    std::vector<Repair> solved;
    states_.clear();
    widths_.clear();
    const auto isSound = [&](Term term) { return states_[term] == State::Sound; };
    const auto enter = [&](Term term) {
      budget_.spend(1);
      if (states_.contains(term)) return false;
      states_.set(term, State::Open);
      return true;
    };
    const auto leave = [&](Term term, Term meaning) {
      if (!meaning && candidates_.contains(term)) return candidates_[term];
      const bool chosen = meaning && isSound(meaning) && widths_[meaning] <= kWidestSum;
      if (chosen) solved.push_back({term, meaning});
      if (store_.isNumeric(term)) widths_.set(term, chosen ? widths_[meaning] : widthOf(term));
      states_.set(term, std::ranges::all_of(store_.children(term), isSound) ? State::Sound : State::Cyclic);
      return Term{};
    };
    for (const Term symbol : candidates_.keys()) traverse(store_, symbol, enter, leave);
    return solved;
  }

  TermMap<Term> candidates_;
  TermMap<Term> sources_;  ///< For a proof: the fact of each candidate.
  TermSet bits_;           ///< The candidates that `proposeBit` found.
  TermMap<State> states_;
  TermMap<std::uint32_t> widths_;
};

}  // namespace

const PassSpec kSolveEqualities{"solve-equalities", Preserves::EquivalenceByDefinitions,
                                makePass<SolveEqualities>};

}  // namespace tollens::internal
