// Replaces a formula that is a fact, or whose negation is, by its truth value inside other facts. A fact
// changes only by its proper subterms, so no two facts can justify dropping each other.
#include "preprocess/pass.hpp"

namespace tollens::internal {
namespace {

class PropagateConstants final : public Pass {
 public:
  using Pass::Pass;

  bool run(Facts& facts) override {
    known_.clear();
    for (const Fact& fact : facts) {
      if (!fact.guard) known_.set(atomOf(fact.formula), booleanValue(atomOf(fact.formula) == fact.formula));
    }
    if (known_.size() == 0) return false;
    images_.clear();
    return replaceInsideAtoms(facts, images_, [&](Term term) {
      if (!known_.contains(term)) return Term{};
      ++statistics_[Counter::PropagatedConstants];
      if (claims_ != nullptr)
        claims_->equated(term, known_[term]).from({known_[term] == kTrue ? term : store_.negate(term)});
      return known_[term];
    });
  }

 private:
  TermMap<Term> known_;
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kPropagateConstants{"propagate-constants", Preserves::Equivalence,
                                   makePass<PropagateConstants>};

}  // namespace tollens::internal
