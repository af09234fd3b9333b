// Regular constraints: memberships, and the other predicates where one side is a value. Those on one atom are
// intersected. One on several atoms is left alone until their words break it. Then a word of its product with
// their languages shows at which derivative each atom might end, and the search decides whether it does.
#pragma once

#include <functional>

#include "theory/string/reads.hpp"
#include "theory/string/word_search.hpp"

namespace tollens::internal::strings {

/// Its parts are in constraints.cpp and memberships.cpp.
class Memberships {
 public:
  /// The true literal of a formula or of its negation, if it has one.
  using TrueLiteral = std::function<std::pair<Lit, bool>(Term)>;

  Memberships(TheoryContext& context, const EGraph& egraph, const Classes& classes, Outbox& outbox,
              TrueLiteral trueLiteral)
      : store_(context.store),
        budget_(context.environment.budget),
        egraph_(egraph),
        classes_(classes),
        outbox_(outbox),
        trueLiteral_(std::move(trueLiteral)),
        regexes_(store_, budget_) {}

  /// Takes those that are among these terms.
  void collect(Terms terms);
  /// Whether `collect` took that formula.
  bool covers(Term formula) const { return covered_.contains(formula); }
  /// Finds empty languages, and lengths that a language lacks.
  void checkLanguages();
  /// The languages of two normal forms must meet, also without the empty word for any atom.
  void checkEquation(const std::array<std::vector<Term>, 2>& sides, Reasons reasons);
  /// For the atoms that have languages. `words` has one for each of the others.
  void chooseWords(Reads& reads, std::map<Term, Text>& words);
  bool isEmpty() const { return entries_.empty(); }
  bool constrains(Term atom) const { return entries_.contains(atom); }
  /// That the text is not that value, as a membership.
  Term avoids(Term text, Term value);

 private:
  using Id = Regexes::Id;

  struct Entry {
    Id language;
    Reasons reasons;
  };
  /// Its leaves start and end with an atom.
  struct Constraint : Entry {
    std::vector<Term> leaves;
  };

  // constraints.cpp
  Term closedFormOf(Term regex, Reasons& reasons) const;
  std::optional<std::pair<Term, Id>> languageOf(Term formula, Reasons& reasons);
  Id wordsUpTo(TextView bound, bool isStrict);
  Term membershipIn(Term text, Id language);
  void boundLength(Term text, const Entry& entry);
  void add(Term text, Entry entry);

  // memberships.cpp
  Id languageOfLeaf(Term leaf);
  enum class Lengths : std::uint8_t { Any, Positive, AsInModel };
  Id productOf(Terms leaves, Lengths lengths = Lengths::Any);
  Reasons reasonsOf(Terms leaves) const;
  void refute(Terms leaves, Reasons reasons, const std::function<bool()>& isEmpty);
  bool checkAtom(Term atom);
  bool checkProduct(const Constraint& constraint);
  void excludeCode(Term unit);
  void excludeCells(Term atom, Reads& reads);
  bool holds(const Constraint& constraint, const std::map<Term, Text>& words);
  std::vector<Text> piecesOf(const Constraint& constraint);
  std::vector<Term> refine(const Constraint& constraint);

  TermStore& store_;
  Budget& budget_;
  const EGraph& egraph_;
  const Classes& classes_;
  Outbox& outbox_;
  TrueLiteral trueLiteral_;
  WordSearch regexes_;
  TermSet covered_;
  std::map<Term, std::vector<Entry>> entries_;  ///< By atom.
  std::vector<Constraint> constraints_;
};

}  // namespace tollens::internal::strings
