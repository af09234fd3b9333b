// Word equations. Each concatenation is aligned with the definition of its class, and the lengths in the
// model say which case of a split to take.
#pragma once

#include "proof/alignment.hpp"
#include "rewrite/rewriter.hpp"
#include "theory/string/classes.hpp"

namespace tollens::internal::strings {

/// The steps are in order, and each needs that the earlier ones sent nothing.
class Equations {
 public:
  Equations(TheoryContext& context, Rewriter& rewriter, const Classes& classes, Outbox& outbox)
      : store_(context.store),
        budget_(context.environment.budget),
        rewriter_(rewriter),
        classes_(classes),
        outbox_(outbox) {}

  /// Merges a concatenation with the one part that is not empty, and the elements of equal units.
  void mergeTrivial();
  void findClashes();
  void mergeEqualForms();
  /// What remains of each equation that is not solved.
  struct Remainder {
    std::array<std::vector<Term>, 2> leaves;
    Reasons reasons;
  };
  std::vector<Remainder> remainders() const;
  void handleLoops();
  void split();

 private:
  using Alignment = axioms::Alignment;
  using Rule = Alignment::Rule;

  /// Read from each end, for as far as it goes.
  struct Unsolved {
    TermPair terms;
    std::array<Alignment, 2> ends;
  };

  Alignment align(TermPair terms, bool fromEnd) const;
  void open(Alignment& alignment, Alignment::Side side) const;
  std::int64_t nextLength(const Alignment& alignment, Alignment::Side side) const;
  Finding findingOf(TermPair terms, const Alignment& alignment, Rule rule, Alignment::Side side = 0,
                    std::size_t n = 0) const;
  bool join(Term a, Term b);
  void mergeElements(Term unit, Term other);
  std::optional<Remainder> remainderOf(const Unsolved& equation, bool fromEnd) const;
  void solvePeriodic(const Remainder& remainder, bool fromEnd);
  std::pair<Rule, Alignment::Side> chooseRule(Alignment& alignment) const;

  TermStore& store_;
  Budget& budget_;
  Rewriter& rewriter_;
  const Classes& classes_;
  Outbox& outbox_;
  std::vector<Unsolved> unsolved_;
};

}  // namespace tollens::internal::strings
