// The solver behind the public API: its state, its checks, and what may be asked after one. Its parts are
// in solver.cpp, evidence.cpp, implicit.cpp, reporting.cpp and splitting.cpp.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/report.hpp"
#include "solver/checked_model.hpp"
#include "solver/declared_heap.hpp"
#include "solver/plugins.hpp"
#include "solver/scheduler.hpp"
#include "solver/schemas.hpp"
#include "tollens/proof_rule.hpp"

namespace tollens::internal {

namespace certify {
class Certificate;
}

struct Verdict {
  Answer answer = Answer::Unknown;
  UnknownExplanation reason = UnknownExplanation::UNKNOWN_REASON;
  std::string detail = {};
};

/// Takes over once a check has found a model, to look for a better one.
class Improver {
 public:
  virtual ~Improver() = default;
  /// Within the limits of the check. Unsat if all models that it would accept have been given before.
  virtual Verdict improve(Terms problem, const Model& first) = 0;
  /// Even after a limit. False if it has none.
  virtual bool exportModel(Model& model) = 0;
  /// Whether the model is as good as it claims.
  virtual bool confirms(CheckedModel& model) = 0;
};

/// What an `unsat` becomes, given the kernel's report on its proof.
Verdict verdictOn(const CheckReport& report);

/// The names that the option `disable` accepts.
std::vector<std::string_view> optionalTechniques();

/// All terms belong to the user's store. Misuse throws ApiException, and changes nothing.
class Solver {
 public:
  explicit Solver(TermStore& store);

  void setOption(std::string_view name, std::string_view value);
  const Options& options() const { return environment_.options; }
  /// Unchecked, and only with those of the search as they are or while there is no engine.
  void adopt(Options options) { environment_.options = std::move(options); }
  void setTerminator(std::unique_ptr<Terminator> terminator);
  void addPlugin(PluginSpec spec);
  /// Whether it is at work, and so the caller is a plug-in or the terminator.
  bool isBusy() const { return environment_.budget.isRunning(); }

  void requireFormula(Term term, bool maybeSchema = false) const;
  /// An assertion that is not `trackable` is in no core, and is taken for granted by all.
  void assertFormula(Term formula, bool trackable);
  void push(std::uint64_t count);
  void pop(std::uint64_t count);
  void resetAssertions();
  /// Also forgets the heap and the plug-ins.
  void reset();
  void declareHeap(Sort location, Sort data);
  bool hasHeap() const { return heap_ != nullptr; }
  /// Throws if there is none.
  const DeclaredHeap& heap() const;
  std::uint64_t level() const { return stack_.level(); }
  struct Written {
    Term formula;
    std::uint64_t level;
    bool trackable;
    Term meaning;
  };
  /// As the user gave them.
  const std::vector<Written>& assertions() const { return written_; }
  /// One with these options, the heap and the plug-ins, but no assertion.
  std::unique_ptr<Solver> emptyTwin(Options options) const;

  Verdict check(Terms written, Improver* improver = nullptr);
  struct LastCheck {
    Verdict verdict;
    std::uint64_t work;
    Terms assumptions;  ///< As they were written.
  };
  /// Throws unless it still stands, as do the next two.
  LastCheck lastCheck(std::string_view wanted) const;
  const Profile& profile() const;
  std::vector<Term> learnedLiterals(modes::LearnedLitType type) const;
  /// Whether the last check still stands, and has a model.
  bool hasModel() const { return verdict_ && verdict_->answer != Answer::Unsat && hasModel_; }
  /// From any thread. Whether there was something to stop.
  bool interrupt() { return environment_.budget.interrupt(); }

  Term valueOf(Term term);
  Term valueOfHeap();
  std::vector<Term> justification();
  /// The undefined cases of operators that the model interprets.
  std::vector<Term> undefinedCases() { return model_.undefinedCases(); }
  std::vector<Term> domainOf(Sort sort);
  /// All elements of the sorts that quantifiers range over.
  Terms universe() const { return model_.universe(); }
  Terms recursiveFunctions() const { return model_.recursiveFunctions(); }
  /// The tracked assertions and the assumptions that together with the untracked assertions are refuted.
  std::vector<Term> unsatCore();
  std::vector<Term> unsatAssumptions();
  std::shared_ptr<const certify::Certificate> certificate();
  // Against the assertions and these assumptions, without a search.
  CheckReport checkProof(std::string_view text, Terms assumptions);
  CheckReport checkModel(Terms model, Terms assumptions);
  /// Throws unless the last check gave `answer`, and the assertions are still the same.
  void requireAnswer(Answer answer, std::string_view wanted) const;

  /// Or a candidate, with which a check gave up.
  void requireModel() const;

  /// Unpinned.
  std::vector<Instances> instances();
  Term eliminateQuantifiers(Term formula, bool onlyOnePart);
  std::vector<Term> split(std::uint32_t count, bool looksAhead);
  Term simplify(Term term);
  std::vector<std::pair<std::string, std::uint64_t>> statistics() const;

  // For the services.
  TermStore& store() const { return store_; }
  Environment& environment() { return environment_; }
  /// What the assertions mean, and then these.
  std::vector<Term> problemWith(Terms assumptions) const;
  /// Changes with the assertions.
  std::uint64_t version() const { return stack_.version() + schemas_.stack().version(); }
  /// Runs a task within the limits of one check, and gives the reason if they cut it short.
  std::optional<UnknownExplanation> serve(const std::function<void()>& task);
  /// The same with that much work, where zero is any, and it throws instead.
  void finishOrReject(std::string_view what, std::uint64_t work, const std::function<void()>& task);
  /// Throws if the assertions or this term rest on a plug-in, a heap, a comprehension or a sort parameter.
  void requirePlain(Term term, std::string_view service) const;
  /// The same for the term alone.
  void requirePlainTerm(Term term, std::string_view service) const;

 private:
  std::optional<UnknownExplanation> withinLimits(std::uint64_t work, const std::function<bool()>& task);
  void requireSupported(Term term, bool maybeSchema = false) const;

  std::vector<Hypothesis> trackedAssertions() const;
  Verdict decide(const std::vector<Hypothesis>& hypotheses);
  bool isSatisfied(Term formula, bool isVouchedFor);
  bool satisfiesProblem(bool isVouchedFor);
  Verdict checkOwnModel();
  Verdict adoptModelOf(Improver& improver, Verdict verdict);
  bool hasAllElements();
  const std::vector<Hypothesis>& core();
  void minimizeCore();
  void dropEngines();

  // implicit.cpp
  /// Unless it is claimed, its comprehensions stay.
  Term meaningOf(Term term, bool isClaimed = true) const;
  std::vector<Term> meaningsOf(Terms assumptions) const;
  std::vector<Term> asWritten(std::vector<Term> core, bool onlyAssumptions) const;
  void addImplicitAssertions(Terms assumptions);

  // reporting.cpp
  Verdict decideAndReport(const std::vector<Hypothesis>& hypotheses);
  void fillReport();

  // evidence.cpp
  void elaborate();
  Verdict checkOwnProof();
  std::vector<Term> coreOfProof();
  CheckReport checkWithinLimits(Terms written, const std::function<CheckReport(Terms problem)>& check);

  TermStore& store_;
  Environment environment_;
  AssertionStack stack_;
  Schemas schemas_;
  std::vector<Written> written_;  ///< The two stacks keep their terms alive.
  std::unique_ptr<Terminator> terminator_;
  Plugins plugins_;
  Scheduler scheduler_;
  CheckedModel model_;
  PinnedTerms assumptions_;
  PinnedTerms writtenAssumptions_;
  std::unique_ptr<DeclaredHeap> heap_;
  std::optional<Verdict> verdict_;  ///< Of the last check, while it stands.
  std::uint64_t work_ = 0;
  std::unique_ptr<Report> report_;  ///< Null unless an option asked for it.
  bool hasModel_ = false;
  std::vector<Hypothesis> core_;
  bool coreIsMinimal_ = false;
  bool engineHasRefutation_ = false;                         ///< Of `core_`.
  std::shared_ptr<const certify::Certificate> certificate_;  ///< Of the last check, once it was asked for.
};

}  // namespace tollens::internal
