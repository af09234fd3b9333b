// Lifts an `ite` out of the one comparison that uses it: `(= (ite c a b) t)` becomes
// `(ite c (= a t) (= b t))`, which saves a term and an atom. A tree of such `ite`s goes in one sweep.
#include "preprocess/pass.hpp"

namespace tollens::internal {
namespace {

class LiftItes final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    if (!anyHas(facts, kHasTermIte)) return false;
    countUses(facts, uses_);
    images_.clear();
    return replaceFormulas(facts, [&](Term formula) {
      return expandItes(formula, images_, [&](Term atom) { return lift(atom); });
    });
  }

 private:
  /// Over the original children, whose uses are known. Null if there is nothing to lift.
  Term lift(Term term) {
    const Kind kind = store_.kind(term);
    if ((kind != Kind::EQUAL && kind != Kind::LEQ && kind != Kind::GEQ) ||
        store_.isBoolean(store_.child(term, 0)))
      return {};
    // A circuit needs a comparator for each branch then, which pays only against a value.
    const auto isValue = [&](Term side) { return store_.isValue(side); };
    if (store_.hasBits(store_.child(term, 0)) && std::ranges::none_of(store_.children(term), isValue))
      return {};
    for (const int side : {0, 1}) {
      const Term ite = store_.child(term, side);
      const Term other = store_.child(term, 1 - side);
      if (store_.kind(ite) != Kind::ITE || uses_[ite] != 1 || store_.kind(other) == Kind::ITE) continue;
      ++statistics_[Counter::LiftedItes];
      const auto withBranch = [&](Term branch) {
        return store_.make(kind, {side == 0 ? branch : other, side == 0 ? other : branch});
      };
      const Term lifted = store_.make(Kind::ITE, {store_.child(ite, 0), withBranch(store_.child(ite, 1)),
                                                  withBranch(store_.child(ite, 2))});
      if (claims_ != nullptr) claims_->equated(term, lifted).unfolding(ite).unfolding(lifted);
      return lifted;
    }
    return {};
  }

  TermMap<std::uint32_t> uses_;
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kLiftItes{"lift-ites", Preserves::Equivalence, makePass<LiftItes>};

}  // namespace tollens::internal
