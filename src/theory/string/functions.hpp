// The functions and predicates beyond concatenation. Each is simplified under the normal forms of its
// operands if it can be, and reduced only otherwise. The costlier ones wait until a model gets them wrong.
#pragma once

#include "rewrite/rewriter.hpp"
#include "theory/string/memberships.hpp"

namespace tollens::internal::strings {

class Functions {
 public:
  Functions(TheoryContext& context, Rewriter& rewriter, const EGraph& egraph, const Classes& classes,
            Outbox& outbox)
      : store_(context.store),
        budget_(context.environment.budget),
        rewriter_(rewriter),
        egraph_(egraph),
        classes_(classes),
        outbox_(outbox) {}

  /// Of those that are among these terms.
  void simplify(Terms terms);
  void reduce(const Memberships& memberships);
  /// Once all texts have values.
  void checkValues(const Memberships& memberships, Reads& reads);
  /// Whether one of them maps each element of a text.
  bool mapsElements() const;

 private:
  Term underNormalForms(Term term, Reasons& reasons);
  bool isPlain(Term term) const;
  bool isSettled(Term term);
  Term valueOf(Term operand, Reasons& reasons) const;
  bool refine(Term term, Term right, Reads& reads);
  bool refineElements(Term term, Term right, Reads& reads);
  bool refineNumber(Term term);

  TermStore& store_;
  Budget& budget_;
  Rewriter& rewriter_;
  const EGraph& egraph_;
  const Classes& classes_;
  Outbox& outbox_;
  std::vector<Term> terms_;
  std::vector<Term> unsettled_;
};

}  // namespace tollens::internal::strings
