// Lifts an `ite` out of the one equality that uses it: `(= (ite c a b) t)` becomes
// `(ite c (= a t) (= b t))`, which saves a term and an atom. A tree of such `ite`s goes in one sweep.
#include "preprocess/pass.hpp"

namespace tollens::internal {
namespace {

class LiftItes final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    const auto hasIte = [&](const Fact& fact) { return store_.has(fact.formula, kHasTermIte); };
    if (std::ranges::none_of(facts, hasIte)) return false;
    countUses(facts, uses_);
    images_.clear();
    return replaceFormulas(facts, [&](Term formula) { return simplify(formula); });
  }

 private:
  Term simplify(Term root) {
    const auto enter = [&](Term term) {
      if (!images_.contains(term) && !store_.has(term, kHasTermIte))
        images_.set(term, rewriter_.rewrite(term));
      return !images_.contains(term);
    };
    const auto leave = [&](Term term, Term detour) {
      if (const Term lifted = detour ? Term{} : lift(term)) return lifted;
      images_.set(term, detour ? images_[detour] : withImages(term, images_));
      return Term{};
    };
    traverse(store_, root, enter, leave);
    return images_[root];
  }

  /// Over the original children, whose uses are known. Null if there is nothing to lift.
  Term lift(Term term) {
    if (store_.kind(term) != Kind::EQUAL || store_.isBoolean(store_.child(term, 0))) return {};
    for (const int side : {0, 1}) {
      const Term ite = store_.child(term, side);
      const Term other = store_.child(term, 1 - side);
      if (store_.kind(ite) != Kind::ITE || uses_[ite] != 1 || store_.kind(other) == Kind::ITE) continue;
      ++statistics_[Counter::LiftedItes];
      return store_.make(Kind::ITE,
                         {store_.child(ite, 0), store_.make(Kind::EQUAL, {store_.child(ite, 1), other}),
                          store_.make(Kind::EQUAL, {store_.child(ite, 2), other})});
    }
    return {};
  }

  TermMap<std::uint32_t> uses_;
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kLiftItes{"lift-ites", Preserves::Equivalence, "a case split on the condition",
                         makePass<LiftItes>};

}  // namespace tollens::internal
