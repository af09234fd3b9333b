// Quantifiers inside CDCL(T). Each full assignment that the theories accept gets a round of instantiation.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <deque>
#include <optional>

#include "quantifier/definitions.hpp"
#include "quantifier/genealogy.hpp"
#include "quantifier/instantiation.hpp"
#include "quantifier/matcher.hpp"
#include "quantifier/relevance.hpp"
#include "quantifier/size_bound.hpp"
#include "quantifier/subsolver.hpp"
#include "term/ledger.hpp"
#include "term/substitution.hpp"

namespace tollens::internal {

class CandidateModel;

/// Its parts are in instantiator.cpp, sources.cpp, model_finding.cpp, induction.cpp and higher_order.cpp.
class Instantiator {
 public:
  /// What it needs of the search.
  struct Host {
    std::function<Lit(Term)> literalOf;  ///< No literal unless it is encoded.
    std::function<Term(Term)> valueOf;   ///< Null unless a theory has a value for the term itself.
    std::function<void(Model&)> buildModel;
    Subsolver& subsolver;
  };

  /// Only one that aims at matching takes scopes.
  Instantiator(TheoryContext& context, Rewriter& rewriter, const EGraph& egraph, Host host, Instantiation aim,
               std::string_view omittedSource);

  void recordIn(Ledger& ledger, Genealogy& genealogy) {
    ledger_ = &ledger;
    genealogy_ = &genealogy;
  }
  Relevance& relevance() { return relevance_; }
  void startCheck() { othersStartedAt_ = 0; }
  Lit decision() const { return bound_.decision(); }
  /// False if the search has more to do, or if the work has reached the limit.
  bool finalCheck(std::uint64_t workLimit);
  /// After a true final check: whether the model below satisfies all quantifiers that matter.
  bool vouches() const { return vouches_; }
  /// After a true final check; null if the search's own model serves.
  const Model* model() const { return model_ ? &*model_ : nullptr; }
  std::vector<Instances> instances() const;

  void pushScope();
  void popScope();

 private:
  /// Closed bounds of an integer variable, outside which the body is true.
  struct Range {
    Term lowest, highest;
  };
  struct Entry {
    Quantifier quantifier;
    GroundModel::Program program;
    std::uint32_t number;
    std::uint32_t weight;
    std::vector<Range> ranges;  ///< By variable.
    std::vector<Matcher> triggers = {};
    std::optional<Matcher> conflicts = {};
    std::vector<Term> instances = {};  ///< The terms of all that were sent, one after the other.
    std::uint32_t sent = 0;
    std::uint32_t failures = 0;  ///< In candidate models.
    GroundModel::Round instancesHashedIn = 0;
  };
  struct Candidate {
    Entry* entry;
    std::vector<Term> terms;
    std::uint32_t cost;  ///< Zero for one that is false already.
    std::uint32_t generation;
    Inference source;
    Genealogy::Match match = {};
  };
  struct Scope {
    std::size_t entries, atoms, handled, sent;
  };
  enum class Proposal : std::uint8_t { Sent, Useless, Queued };
  enum class Outcome : std::uint8_t { Holds, Open, Paused };

  // instantiator.cpp
  void collectQuantifiers();
  void addEntries(Term atom);
  void skolemize(Term atom);
  void equateRenamings(Terms denied, Terms affirmed);
  void indexTerms();
  bool triggersAlone() const;
  bool sendWithinReach();
  bool isTurnOfOthers(std::uint32_t cost);
  bool uses(std::string_view technique) const {
    return technique != omittedSource_ && !context_.environment.options.disables(technique);
  }
  std::uint32_t generationOf(const Entry& entry, Terms terms) const;
  bool send(const Candidate& candidate);
  void sendLemma(Lit cause, Lemma lemma, std::uint32_t generation);
  void sendSplit(Term formula, Inference inference, std::uint32_t generation, Term subject = {});
  void stamp(Term normal, std::uint32_t generation);
  std::uint32_t sendCheapest();
  Lit causeOf(Term atom) const { return host_.literalOf(atom) ^ !relevance_.isTrue(atom); }
  /// The copies of an inner quantifier have the same.
  Term binderOf(const Entry& entry) const { return store_.child(entry.quantifier.atom, 0); }
  static std::uint64_t keyOf(const Entry& entry, Terms terms);

  // sources.cpp
  void addMatchers(Entry& entry);
  std::uint64_t keyByValues(const Entry& entry, Terms terms);
  std::uint32_t delayOf(const Entry& entry);
  Proposal propose(Entry& entry, Terms terms, Terms matched, Inference source, bool onlyIfFalse);
  void match(Entry& entry, Matcher& matcher, bool onlyIfFalse, std::uint64_t steps);
  void matchAll();
  void readThroughStores();
  void enumerate(Entry& entry, bool onlyIfFalse);

  // model_finding.cpp
  std::vector<Range> rangesOf(const Quantifier& quantifier);
  bool keepsBounds();
  void updateDefinitions();
  bool unfold(const Definition& definition);
  bool agrees(const Definition& definition, CandidateModel& candidate);
  CandidateModel buildCandidate();
  Outcome checkModel(std::uint64_t workLimit);
  Outcome checkCandidate(std::uint64_t workLimit);
  Outcome checkEntry(Entry& entry, CandidateModel& candidate, std::uint64_t workLimit);
  void expandRanges(Entry& entry, CandidateModel& candidate, std::vector<Term> terms);

  // induction.cpp
  void strengthen(Term atom);
  void proposeSubgoals();

  // higher_order.cpp
  void linkRead(Term function, Term index, std::uint32_t generation);
  void readApplications();
  void applyReadFunctions();

  TheoryContext& context_;
  TermStore& store_;
  Budget& budget_;
  Rewriter& rewriter_;
  Host host_;
  Instantiation aim_;
  std::string_view omittedSource_;
  Relevance relevance_;
  GroundModel ground_;
  SizeBound bound_;
  Renaming renaming_;
  TermMap<Term> canonicalForms_;
  // Both null unless the check is profiled.
  Ledger* ledger_ = nullptr;
  Genealogy* genealogy_ = nullptr;

  std::deque<Entry> entries_;
  TermMap<std::pair<std::uint32_t, std::uint32_t>> entriesOf_;  ///< The first and the end, plus one each.
  TermSet handled_;  ///< Skolemized quantifiers, and the lemmas and splits that were sent.
  boost::unordered_flat_set<std::uint64_t> sentKeys_;
  std::vector<Entry*> sentOrder_;
  boost::unordered_flat_map<Term, std::uint32_t> sentByBinder_;
  TermMap<std::uint32_t> generations_;  ///< How many instances deep a term is, counted from one.
  std::vector<Scope> scopes_;
  bool readsArrays_ = false;  ///< In some trigger.

  // Of the turns that the sources take.
  std::uint32_t deepestMatching_ = 0;
  GroundModel::Round lastTurn_ = 0;
  std::size_t nextChecked_ = 0;
  std::uint64_t othersStartedAt_ = 0;  ///< In work. Zero until they do.
  std::uint32_t patience_ = 0;         ///< How often the limits on a source were doubled.

  std::vector<Definition> definitions_;
  std::vector<const Quantifier*> definitionsAmong_;
  std::vector<Term> goals_;                    ///< The quantifiers that induction was tried on.
  std::optional<std::vector<Term>> subgoals_;  ///< Those yet to be proposed, the next one last.

  // Of one round.
  std::vector<Entry*> active_;
  std::vector<Candidate> candidates_;
  boost::unordered_flat_set<std::uint64_t> proposed_;
  std::optional<Model> model_;
  bool vouches_ = false;
  bool isHigherOrder_ = false;
  bool hasLambda_ = false;  ///< As a value. The search knows only those of its points that were read.
  bool wasCutShort_ = false;
};

}  // namespace tollens::internal
