// What datatypes need beyond congruence closure.
#pragma once

#include "egraph/egraph.hpp"
#include "eval/domains.hpp"

namespace tollens::internal {

/// Each constructor term comes with the values of its tag and its selectors, so the e-graph finds clashes,
/// injectivity and the truth of testers by itself. Left for a full assignment are the case splits and the
/// cycles, after Barrett, Shikanian and Tinelli (2007).
class DatatypeChecker {
 public:
  DatatypeChecker(TheoryContext& context, EGraph& egraph, Domains& domains)
      : context_(context), store_(context.store), egraph_(egraph), domains_(domains) {}

  /// If not, it has sent lemmas.
  bool finalCheck();

  // After a final check.
  /// A constructor term in the class of a term; null if the class may take any value.
  Term constructorIn(Term term) const { return classes_[egraph_.representative(term)].constructor; }
  /// No chain of constructors is longer.
  std::uint32_t height() const { return height_; }
  /// Sends the lemma that a term has one of its constructors.
  void split(Term term);

 private:
  struct Class {
    Term constructor;
    Term inspected;            ///< A member under a selector or a tag.
    std::uint32_t height = 0;  ///< Counted from one, once the search for cycles has left it.
    bool isOpen = false;       ///< In that search.
    bool isKnown = false;
    bool operator==(const Class&) const = default;
  };

  template <class Change>
  void update(Term member, Change change);
  void instantiate(Term term, std::uint32_t constructor);
  void findCycleFrom(Term root);
  void reportCycle(Terms constructors);
  void send(std::vector<Term> disjuncts, Inference inference, Terms unfolded);

  TheoryContext& context_;
  TermStore& store_;
  EGraph& egraph_;
  Domains& domains_;
  TermMap<Class> classes_;  ///< By representative.
  std::uint32_t height_ = 0;
};

}  // namespace tollens::internal
