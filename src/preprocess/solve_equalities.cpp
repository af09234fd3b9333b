// Turns facts `x = t`, `p` and `not p` into definitions, and substitutes them everywhere.
#include "preprocess/pass.hpp"

namespace tollens::internal {
namespace {

class SolveEqualities final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    candidates_.clear();
    for (const Fact& fact : facts) {
      if (!fact.guard) propose(fact.formula);
    }
    const std::vector<Repair> solved = acyclicCandidates();
    if (solved.empty()) return false;
    statistics_[Counter::SolvedSymbols] += solved.size();
    definitions_.define(solved);
    return replaceFormulas(facts, [&](Term formula) { return definitions_.apply(formula); });
  }

 private:
  enum class State : std::uint8_t { Unvisited, Open, Cyclic, Sound };

  void propose(Term formula) {
    const bool negated = store_.kind(formula) == Kind::NOT;
    const Term atom = negated ? store_.child(formula, 0) : formula;
    if (isAvailable(atom)) candidates_.set(atom, booleanValue(!negated));
    if (store_.kind(atom) != Kind::EQUAL || (negated && !store_.isBoolean(store_.child(atom, 0)))) return;
    for (const int side : {1, 0}) {  // The newer side first, so that a chain of symbols ends at its oldest.
      const Term symbol = store_.child(atom, side);
      const Term other = store_.child(atom, 1 - side);
      if (!isAvailable(symbol)) continue;
      candidates_.set(symbol, negated ? rewriter_.negate(other) : other);
      return;
    }
  }

  bool isAvailable(Term term) const { return definitions_.mayDefine(term) && !candidates_.contains(term); }

  /// One depth-first search through the candidates' meanings. A term that reaches an open one may lie on
  /// a cycle; the nearest symbol above it gives up its meaning, which cuts that cycle.
  std::vector<Repair> acyclicCandidates() {
    std::vector<Repair> solved;
    states_.clear();
    const auto isSound = [&](Term term) { return states_[term] == State::Sound; };
    const auto enter = [&](Term term) {
      budget_.spend(1);
      if (states_.contains(term)) return false;
      states_.set(term, State::Open);
      return true;
    };
    const auto leave = [&](Term term, Term meaning) {
      if (!meaning && candidates_.contains(term)) return candidates_[term];
      if (meaning && isSound(meaning)) solved.push_back({term, meaning});
      states_.set(term, std::ranges::all_of(store_.children(term), isSound) ? State::Sound : State::Cyclic);
      return Term{};
    };
    for (const Term symbol : candidates_.keys()) traverse(store_, symbol, enter, leave);
    return solved;
  }

  TermMap<Term> candidates_;
  TermMap<State> states_;
};

}  // namespace

const PassSpec kSolveEqualities{"solve-equalities", Preserves::EquivalenceByDefinitions,
                                "congruence from the solved facts", makePass<SolveEqualities>};

}  // namespace tollens::internal
