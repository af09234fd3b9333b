// Replaces a nest of numeric `ite`s by one fresh symbol with a definition by cases. Otherwise each inner
// `ite` would be an unknown of its own, tied to the next by a row of the simplex.
#include <algorithm>

#include "preprocess/ite_cases.hpp"
#include "term/skolem.hpp"

namespace tollens::internal {
namespace {

class NameItes final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    if (!anyHas(facts, kHasTermIte) || !anyHas(facts, kHasArithmetic)) return false;
    countUses(facts, uses_);
    images_.clear();
    usesFunctions_ = anyHas(facts, kHasApplication);
    const std::size_t given = facts.size();
    for (std::size_t i = 0; i < facts.size();
         ++i) {  // The definitions are appended, and may hold more nests.
      const Term formula =
          expandItes(facts[i].formula, images_, [&](Term term) { return name(term, facts); });
      if (claims_ != nullptr) claims_->converted(facts[i], formula);
      facts[i].formula = formula;
    }
    return facts.size() > given;
  }

 private:
  /// Null unless the term is the top of a nest.
  Term name(Term term, Facts& facts) {
    if (store_.kind(term) != Kind::ITE || !store_.isNumeric(term)) return {};
    const auto isInner = [&](Term branch) { return store_.kind(branch) == Kind::ITE && uses_[branch] == 1; };
    if (std::ranges::none_of(store_.children(term).subspan(1), isInner)) return {};
    ++statistics_[Counter::NamedItes];
    const Term symbol = makeSkolem(store_, Purpose::Name, term, store_.sort(term));
    if (claims_ != nullptr) claims_->equated(term, symbol).unfolding(symbol);
    for (const Case& way : casesOf(store_, term, uses_, budget_, claims_)) {
      const auto define = [&](Kind relation) {
        const Fact fact{
            store_.make(Kind::IMPLIES, {way.condition, store_.make(relation, {symbol, way.result})})};
        if (claims_ != nullptr)
          claims_->derived(fact).from(factOf(store_, term, way)).unfolding(fact.formula).unfolding(symbol);
        facts.push_back(fact);
      };
      define(usesFunctions_ ? Kind::EQUAL : Kind::LEQ);
      if (!usesFunctions_) define(Kind::GEQ);
    }
    return symbol;
  }

  bool usesFunctions_ = false;
  TermMap<std::uint32_t> uses_;
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kNameItes{"name-ites", Preserves::EquivalenceByDefinitions, makePass<NameItes>};

}  // namespace tollens::internal
