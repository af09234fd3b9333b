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
    return replaceFormulas(facts, [&](Term formula) {
      const Term atom = atomOf(formula);
      for (const Term child : store_.children(atom)) simplify(child);
      const Term simplified = withImages(atom, images_);
      return atom == formula ? simplified : rewriter_.negate(simplified);
    });
  }

 private:
  Term atomOf(Term formula) const {
    return store_.kind(formula) == Kind::NOT ? store_.child(formula, 0) : formula;
  }

  void simplify(Term root) {
    mapBottomUp(root, images_, [&](Term term) {
      if (!known_.contains(term)) return withImages(term, images_);
      ++statistics_[Counter::PropagatedConstants];
      return known_[term];
    });
  }

  TermMap<Term> known_;
  TermMap<Term> images_;
};

}  // namespace

const PassSpec kPropagateConstants{"propagate-constants", Preserves::Equivalence, "congruence from the facts",
                                   makePass<PropagateConstants>};

}  // namespace tollens::internal
