// One configuration at work on a private copy of the assertions.
#pragma once

#include <memory>
#include <span>

#include "base/environment.hpp"
#include "eval/model.hpp"
#include "quantifier/instantiation.hpp"
#include "sat/literal.hpp"

namespace tollens::internal {

class Exchange;
struct Configuration;
struct Refutation;
struct Report;

enum class Answer : std::uint8_t { Sat, Unsat, Unknown };

struct Assertion {
  Term formula;
  bool tracked = false;  ///< Then it counts only in checks that have it as a hypothesis.
  std::uint64_t level = 0;
};

/// An assertion that was added as tracked; or, with `tracked` false, any formula, for one check.
using Hypothesis = Assertion;

/// All terms in this interface belong to the user's store. After an exception the Engine must be dropped;
/// after OutsideFragment, for a general one.
class Engine {
 public:
  /// A one-shot Engine trades clauses through the `exchange`, where that is sound.
  Engine(TermStore& user, Environment& environment, const Configuration& configuration,
         Exchange* exchange = nullptr);
  ~Engine();

  /// Sorts assertions that are yet to be added by level, and within one in the canonical order.
  void arrange(std::vector<Assertion>& assertions);
  /// A one-shot Engine takes one batch and no scope, and tracks every hypothesis.
  void add(std::span<const Assertion> batch);
  void pushScope();
  void popScope();

  /// Unknown means paused, at the budget's end or at `workLimit`; the next call goes on from there.
  Answer solve(std::span<const Hypothesis> hypotheses, std::uint64_t workLimit);
  /// As `splitIntoCubes`, if it was configured for that. Each cube is one formula.
  std::vector<Term> split(std::uint32_t count, bool looksAhead);
  /// After Unsat: the positions of the hypotheses that the refutation used, in order.
  std::vector<std::size_t> usedHypotheses() const;
  /// After Unsat, if proofs were wanted when it was built. Valid until the next call of another method.
  Refutation refutation();
  /// After Sat.
  void exportModel(Model& model);
  /// After Sat, and only if it instantiates: the truth value that the search gave a formula. Else null.
  Term assignedTruthOf(Term formula);
  /// Whether it ignores the meaning of some term, or has left a quantifier unchecked, so that its model may
  /// well fail the check.
  bool abstracts() const;
  bool instantiates() const;
  /// Even after an exception.
  std::vector<Instances> instances();
  /// Likewise. Adds what the options ask for, on the work since `startCheck`.
  void report(Report& report);
  void startCheck();

  /// The terms in its store, and how many of them belonged to popped scopes.
  std::size_t size() const;
  std::size_t garbage() const { return garbage_; }
  /// Whether most of the search would go to the encodings of assumptions that earlier checks made.
  bool isCluttered() const;

 private:
  struct Parts;

  struct Scope {
    std::size_t size;
    std::size_t garbage;
    std::size_t assumedTerms;
    std::size_t keptFacts;
  };

  std::vector<sat::Lit> assume(std::span<const Hypothesis> hypotheses);

  std::unique_ptr<Parts> parts_;
  bool oneShot_;
  std::vector<sat::Lit> assumed_;
  std::vector<std::pair<Term, Term>> assumedFormulas_;  ///< For proofs.
  std::vector<Scope> scopes_;
  std::size_t garbage_ = 0;
  std::size_t assumedTerms_ = 0;
  std::size_t mostAssumedAtOnce_ = 0;
};

/// The normal form of a term of the user's store, whatever is asserted.
Term simplifyAlone(TermStore& user, Environment& environment, Term term);
/// As `eliminateQuantifiers`, on the user's store.
Term eliminateAlone(TermStore& user, Environment& environment, Term formula, Term context);

}  // namespace tollens::internal
