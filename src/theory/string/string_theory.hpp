// Strings and sequences inside CDCL(T). The e-graph has their equations and arithmetic their lengths. All
// else happens in the final check, in steps of rising cost; the first that has lemmas ends it.
#pragma once

#include "eval/domains.hpp"
#include "theory/string/equations.hpp"
#include "theory/string/functions.hpp"

namespace tollens::internal::strings {

class StringTheory {
 public:
  struct Host {
    std::function<Lit(Term)> knownLiteral;
    /// The atoms on whose values the assertions rest.
    std::function<std::vector<Term>()> support;
  };

  StringTheory(TheoryContext& context, Rewriter& rewriter, EGraph& egraph, Host host);

  /// At any time at which the e-graph is at rest. It takes a small share of the work.
  void checkEarly();
  /// Once the e-graph has values for numbers: finds a text for each atom. If not, it has sent lemmas.
  bool solve();
  /// The elements of a text that are classes without a value yet.
  void listParts(Term text, std::vector<Term>& parts);
  /// Once those have theirs.
  Term valueOf(Term text);
  /// Once all classes have. If not, it has sent lemmas.
  bool checkValues();
  /// For two classes with the same value.
  void separate(TermPair pair);
  /// Formulas to decide first, once they are rewritten.
  Terms wishes() const { return outbox_.wishes(); }
  /// Else the values are arbitrary.
  bool hasWords() const { return hasWords_; }
  /// Whether the last model may be none.
  bool gaveUp() const { return outbox_.isStuck(); }

  void pushScope() { outbox_.pushScope(); }
  void popScope() { outbox_.popScope(); }

 private:
  void findRelevantTerms();
  void checkRemainders();
  char32_t fillerFor(Sort sort);
  void shortenAtoms();
  void chooseWords();
  Text textOf(Term member);

  TheoryContext& context_;
  TermStore& store_;
  EGraph& egraph_;
  Host host_;
  Domains domains_;
  Outbox outbox_;
  Classes classes_;
  Equations equations_;
  Functions functions_;
  Reads reads_;
  Memberships memberships_;
  TermSet relevant_;
  std::uint64_t nextEarlyCheck_ = 0;  ///< In ticks.
  bool hasOpenRegex_ = false;
  bool hasWords_ = false;
  std::map<Term, Text> words_;  ///< By atom.
  std::vector<bool> isUsedCode_;
  char32_t lastFiller_ = 0;
};

}  // namespace tollens::internal::strings
