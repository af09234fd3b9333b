// What every preprocessing pass is, and what it works with.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "preprocess/definitions.hpp"
#include "rewrite/rewriter.hpp"
#include "term/traversal.hpp"

namespace tollens::internal {

/// In normal form. What a pass derives from a guarded fact keeps that guard, and never changes another fact.
/// So a refutation's guards name the assertions it rests on.
using Facts = std::vector<Fact>;

struct PassContext {
  TermStore& store;
  Rewriter& rewriter;
  Environment& environment;
  Definitions& definitions;
  ClaimLog* claims;  ///< Null unless proofs are wanted.
};

/// A pass sees one batch of new facts, and its cost must follow that batch, not the store. It is an object
/// only to keep its side tables allocated. For proofs, it claims each fact that it adds and each replacement
/// that is its own; the helpers here claim the rest.
class Pass {
 public:
  explicit Pass(const PassContext& context)
      : store_(context.store),
        rewriter_(context.rewriter),
        budget_(context.environment.budget),
        statistics_(context.environment.statistics),
        definitions_(context.definitions),
        claims_(context.claims) {}
  virtual ~Pass() = default;

  /// Returns whether it changed anything.
  virtual bool run(Facts& facts) = 0;

 protected:
  bool anyHas(const Facts& facts, Trait trait) const;

  /// How often each term is a child or a fact.
  void countUses(const Facts& facts, TermMap<std::uint32_t>& uses);

  /// The normal form of `term` with each child replaced by its image.
  Term withImages(Term term, const TermMap<Term>& images) {
    budget_.spend(2 + store_.children(term).size());
    return rewriteAs(term, rebuild(store_, term, buffer_, [&](Term child) { return images[child]; }));
  }
  /// The normal form of `rebuilt`, which is `term` with equal children.
  Term rewriteAs(Term term, Term rebuilt) {
    const Term result = rewriter_.rewrite(rebuilt);
    if (claims_ != nullptr) claims_->congruent(term, rebuilt, result);
    return result;
  }
  /// The normal form of a formula that was claimed.
  Term rewriteClaimed(Fact fact) {
    const Term result = rewriter_.rewrite(fact.formula);
    if (claims_ != nullptr) claims_->converted(fact, result);
    return result;
  }

  /// Fills `images` bottom-up with `imageOf(term)`, and returns the root's.
  template <class ImageOf>
  Term mapBottomUp(Term root, TermMap<Term>& images, ImageOf&& imageOf) {
    const auto enter = [&](Term term) { return !images.contains(term); };
    traverse(store_, root, enter, [&](Term term) { images.set(term, imageOf(term)); });
    return images[root];
  }

  /// Like `mapBottomUp`, on the terms that have an `ite`. `expand(term)` may give an equivalent term over
  /// the original children, which is then mapped instead.
  template <class Expand>
  Term expandItes(Term root, TermMap<Term>& images, Expand&& expand) {
    Term expanded;
    const auto enter = [&](Term term) {
      if (!images.contains(term) && !store_.has(term, kHasTermIte)) images.set(term, rewriter_.rewrite(term));
      if (images.contains(term)) return Descent::Skip;
      return (expanded = expand(term)) ? Descent::LeaveAtOnce : Descent::Children;
    };
    const auto leave = [&](Term term, Term detour) {
      if (expanded) return std::exchange(expanded, {});
      images.set(term, detour ? images[detour] : withImages(term, images));
      if (detour && claims_ != nullptr) claims_->chained(term, detour, images[term]);
      return Term{};
    };
    traverse(store_, root, enter, leave);
    return images[root];
  }

  Term atomOf(Term formula) const {
    return store_.kind(formula) == Kind::NOT ? store_.child(formula, 0) : formula;
  }

  /// Replaces each proper subterm of each fact's atom by `known(subterm)`, unless that is null.
  template <class Known>
  bool replaceInsideAtoms(Facts& facts, TermMap<Term>& images, Known&& known) {
    const auto imageOf = [&](Term term) {
      const Term replacement = known(term);
      return replacement ? replacement : withImages(term, images);
    };
    return replaceFormulas(facts, [&](Term formula) {
      const Term atom = atomOf(formula);
      for (const Term child : store_.children(atom)) mapBottomUp(child, images, imageOf);
      const Term simplified = withImages(atom, images);
      if (atom == formula) return simplified;
      return claims_ != nullptr ? rewriteAs(formula, store_.make(Kind::NOT, {simplified}))
                                : rewriter_.negate(simplified);
    });
  }

  /// Returns whether any formula changed.
  template <class Replacement>
  bool replaceFormulas(Facts& facts, Replacement&& replacement) {
    bool changed = false;
    for (Fact& fact : facts) {
      const Term formula = replacement(fact.formula);
      changed |= formula != fact.formula;
      if (claims_ != nullptr) claims_->converted(fact, formula);
      fact.formula = formula;
    }
    return changed;
  }

  TermStore& store_;
  Rewriter& rewriter_;
  Budget& budget_;
  Statistics& statistics_;
  Definitions& definitions_;
  ClaimLog* claims_;
  std::vector<Term> buffer_;
};

enum class Preserves : std::uint8_t {
  Equivalence,
  /// Equivalence, given the definitions that it records. They repair models and apply to later facts.
  EquivalenceByDefinitions,
  /// Sound only if no fact follows. Any repair that a model needs is recorded with the definitions.
  Satisfiability,
};

struct PassSpec {
  const char* name;
  Preserves preserves;
  std::unique_ptr<Pass> (*make)(const PassContext& context);
  bool isProvable = true;
};

template <class ConcretePass>
std::unique_ptr<Pass> makePass(const PassContext& context) {
  return std::make_unique<ConcretePass>(context);
}

extern const PassSpec kFlatten;
extern const PassSpec kBreakSymmetries;
extern const PassSpec kSolveEqualities;
extern const PassSpec kPropagateConstants;
extern const PassSpec kPropagateBounds;
extern const PassSpec kConstantItes;
extern const PassSpec kLiftItes;
extern const PassSpec kRecoverItes;
extern const PassSpec kNameItes;
extern const PassSpec kLearnEqualities;
extern const PassSpec kDropUnconstrained;
extern const PassSpec kEliminateUnknowns;
extern const PassSpec kPseudoBoolean;

}  // namespace tollens::internal
