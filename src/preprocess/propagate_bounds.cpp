// Replaces the atoms that known bounds decide by their truth values, and turns two bounds that meet into an
// equation. A bound itself changes only by its proper subterms, so it cannot justify dropping itself.
#include "preprocess/known_bounds.hpp"

namespace tollens::internal {
namespace {

class PropagateBounds final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    if (!bounds_.collect(store_, facts)) return false;
    const std::size_t given = facts.size();
    for (const Term term : bounds_.boundedTerms()) {
      const auto& [lower, upper] = bounds_[term];
      if (!lower || !upper || lower->value != upper->value) continue;
      const Fact fixed{store_.make(Kind::EQUAL, {term, store_.makeNumber(store_.sort(term), lower->value)})};
      if (claims_ != nullptr) bounds_.cite(term, claims_->derived(fixed));
      facts.push_back({rewriteClaimed(fixed)});
    }
    images_.clear();
    const bool changed = replaceInsideAtoms(facts, images_, [&](Term term) {
      const Term decided = comparesWithNumber(store_, term) ? decide(term) : Term{};
      if (decided) ++statistics_[Counter::DecidedByBounds];
      if (decided && claims_ != nullptr) claim(term, decided);
      return decided;
    });
    return changed || facts.size() > given;
  }

 private:
  void claim(Term atom, Term verdict) {
    const Term sum = store_.child(atom, 0);
    bounds_.cite(sum, claims_->equated(atom, verdict));
    if (!isLinearOperation(store_, sum)) return;
    for (const Monomial& monomial : LinearSum::of(store_, sum).monomials)
      bounds_.cite(monomial.term, *claims_);
  }

  Term decide(Term atom) {
    const Term sum = store_.child(atom, 0);
    if (const Term decided = decideWithin(atom, bounds_[sum])) return decided;
    budget_.spend(8 * store_.children(sum).size());
    return isLinearOperation(store_, sum) ? decideWithin(atom, bounds_.rangeOf(LinearSum::of(store_, sum)))
                                          : Term{};
  }

  Term decideWithin(Term atom, const Interval& range) const {
    const Rational& c = store_.number(store_.child(atom, 1));
    const Kind kind = store_.kind(atom);
    const bool atMost = range.upper && range.upper->value <= c;
    const bool atLeast = range.lower && range.lower->value >= c;
    if ((kind == Kind::LEQ && atMost) || (kind == Kind::GEQ && atLeast)) return kTrue;
    const bool below = atMost && (range.upper->strict || range.upper->value != c);
    const bool above = atLeast && (range.lower->strict || range.lower->value != c);
    return below || above ? kFalse : Term{};
  }

  KnownBounds bounds_;
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kPropagateBounds{"propagate-bounds", Preserves::Equivalence, makePass<PropagateBounds>};

}  // namespace tollens::internal
