// Turns two clauses `c => x = a` and `not c => x = b` back into `x = (ite c a b)`, which can then be solved,
// and whose branches the rewriter can compare.
#include "preprocess/known_bounds.hpp"

namespace tollens::internal {
namespace {

class RecoverItes final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    unmatched_.clear();
    clauses_.clear();
    bool changed = false;
    for (std::uint32_t i = 0; i < facts.size(); ++i) {
      const Term clause = facts[i].formula;
      if (facts[i].guard || store_.kind(clause) != Kind::OR || store_.children(clause).size() != 2) continue;
      changed |= match(facts, i, 0) || match(facts, i, 1);
    }
    return changed;
  }

 private:
  /// With the clause's literal on `side` as the equation.
  bool match(Facts& facts, std::uint32_t position, int side) {
    const Term equation = store_.child(facts[position].formula, side);
    const Term escape = store_.child(facts[position].formula, 1 - side);
    if (store_.kind(equation) != Kind::EQUAL || !store_.isNumeric(store_.child(equation, 0))) return false;
    const Term condition = store_.negate(escape);
    if (const std::uint32_t earlier = unmatched_[condition];
        earlier != 0 && facts[earlier - 1].formula == clauses_[condition]) {
      const Terms partner = store_.children(facts[earlier - 1].formula);
      if (const Term merged = merge(condition, equation, partner[partner[0] == condition ? 1 : 0])) {
        ++statistics_[Counter::RecoveredItes];
        if (claims_ != nullptr) {
          claims_->derived({merged}).unfolding(store_.child(merged, 1));
          for (const Fact& clause : {facts[earlier - 1], facts[position]})
            claims_->from(clause).unfolding(clause.formula);
        }
        facts[earlier - 1].formula = kTrue;
        facts[position].formula = rewriteClaimed({merged});

        return true;
      }
    }
    unmatched_.set(escape, position + 1);
    clauses_.set(escape, facts[position].formula);
    return false;
  }

  /// Null unless one symbol has a unit coefficient in both equations.
  Term merge(Term condition, Term ifTrue, Term ifFalse) {
    const Sort sort = store_.sort(store_.child(ifTrue, 0));
    if (store_.sort(store_.child(ifFalse, 0)) != sort) return {};
    const LinearSum first = differenceOf(ifTrue);
    const LinearSum second = differenceOf(ifFalse);
    for (std::size_t i = first.monomials.size(); i-- > 0;) {
      const Term symbol = first.monomials[i].term;
      if (!definitions_.mayDefine(symbol) || store_.sort(symbol) != sort) continue;
      const auto hasUnit = [&](const LinearSum& sum) { return sum.coefficientOf(symbol).abs() == 1; };
      if (!hasUnit(first) || !hasUnit(second)) continue;
      return store_.make(
          Kind::EQUAL,
          {symbol, store_.make(Kind::ITE, {condition, first.solvedFor(symbol).toTerm(store_, sort),
                                           second.solvedFor(symbol).toTerm(store_, sort)})});
    }
    return {};
  }

  LinearSum differenceOf(Term equation) {
    LinearSum sum = LinearSum::of(store_, {{store_.child(equation, 0), 1}, {store_.child(equation, 1), -1}});
    budget_.spend(8 * sum.monomials.size());
    return sum;
  }

  TermMap<std::uint32_t> unmatched_;  ///< By a clause's other literal: its position, counted from one.
  TermMap<Term> clauses_;             ///< Likewise the clause itself, to tell whether it is still there.
};

}  // namespace

const PassSpec kRecoverItes{"recover-ites", Preserves::Equivalence, makePass<RecoverItes>};

}  // namespace tollens::internal
