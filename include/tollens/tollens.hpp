// The C++ interface of Tollens, under cvc5's names.
//
// There is no global state. A TermManager, with its terms and solvers, belongs to one thread at a time;
// different managers are independent. Only `Solver::interrupt` may be called from another thread.
// Terms, sorts and solvers keep their manager's storage alive, so they may be destroyed in any order.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tollens/datatype.hpp"
#include "tollens/exception.hpp"
#include "tollens/kind.hpp"
#include "tollens/profile.hpp"
#include "tollens/proof_rule.hpp"
#include "tollens/services.hpp"
#include "tollens/term.hpp"
#include "tollens/theory.hpp"

namespace tollens {

namespace internal {
class CallLog;
class Optimizer;
class Solver;
struct SynthesisState;
struct Verdict;
}  // namespace internal

class TOLLENS_EXPORT TermManager {
 public:
  /// A copy is the same manager.
  TermManager();
  bool operator==(const TermManager&) const = default;

  Sort getBooleanSort();
  Sort getIntegerSort();
  Sort getRealSort();
  Sort mkUninterpretedSort(const std::optional<std::string>& symbol = std::nullopt);
  Sort mkUninterpretedSortConstructorSort(std::size_t arity,
                                          const std::optional<std::string>& symbol = std::nullopt);
  /// A placeholder for `Sort::substitute`.
  Sort mkParamSort(const std::optional<std::string>& symbol = std::nullopt);
  Sort mkFunctionSort(const std::vector<Sort>& domain, const Sort& codomain);
  Sort mkPredicateSort(const std::vector<Sort>& domain) { return mkFunctionSort(domain, getBooleanSort()); }
  Sort mkBitVectorSort(std::uint32_t size);
  /// The significand counts the hidden bit.
  Sort mkFloatingPointSort(std::uint32_t exponent, std::uint32_t significand);
  Sort getRoundingModeSort();
  Sort getStringSort();
  Sort getRegExpSort();
  Sort mkSequenceSort(const Sort& element);
  Sort mkArraySort(const Sort& index, const Sort& element);
  Sort mkSetSort(const Sort& element);
  Sort mkBagSort(const Sort& element);
  Sort mkTupleSort(const std::vector<Sort>& sorts);
  Sort mkRecordSort(const std::vector<std::pair<std::string, Sort>>& fields);

  DatatypeConstructorDecl mkDatatypeConstructorDecl(const std::string& name);
  /// The parameters come from `mkParamSort`.
  DatatypeDecl mkDatatypeDecl(const std::string& name, const std::vector<Sort>& parameters = {},
                              bool isCoDatatype = false);
  template <std::same_as<bool> Flag>  // So that `{}` means no parameters.
  DatatypeDecl mkDatatypeDecl(const std::string& name, Flag isCoDatatype) {
    return mkDatatypeDecl(name, {}, isCoDatatype);
  }
  /// The first variable's value, where each equals its body: a constructor on those variables and closed
  /// terms.
  Term mkCyclicValue(const std::vector<Term>& variables, const std::vector<Term>& bodies);
  /// Stands for the datatype of that name in a call of `mkDatatypeSorts`.
  Sort mkUnresolvedDatatypeSort(const std::string& name, std::size_t arity = 0);
  std::vector<Sort> mkDatatypeSorts(const std::vector<DatatypeDecl>& declarations);
  Sort mkDatatypeSort(const DatatypeDecl& declaration) { return mkDatatypeSorts({declaration})[0]; }

  Term mkTrue() { return mkBoolean(true); }
  Term mkFalse() { return mkBoolean(false); }
  Term mkBoolean(bool value);
  Term mkInteger(std::int64_t value);
  Term mkInteger(const std::string& digits);
  Term mkReal(std::int64_t numerator, std::int64_t denominator = 1);
  /// From "-12", "3.25" or "1/3".
  Term mkReal(const std::string& text);
  /// A real root of a polynomial in one variable. The least has index zero, and a multiple root counts once.
  Term mkRealAlgebraicNumber(const Term& polynomial, std::uint32_t index);
  Term mkPi();
  /// The value must fit. The digits are in base 2, 10 or 16; in base 10 they may have a minus.
  Term mkBitVector(std::uint32_t size, std::uint64_t value = 0);
  Term mkBitVector(std::uint32_t size, const std::string& digits, std::uint32_t base);
  /// From decimal digits, modulo two to the size.
  Term mkBitVectorModulo(std::uint32_t size, const std::string& digits);
  /// These two take bit-vector values: the whole encoding, or its three fields.
  Term mkFloatingPoint(std::uint32_t exponent, std::uint32_t significand, const Term& encoding);
  Term mkFloatingPoint(const Term& sign, const Term& exponent, const Term& fraction);
  Term mkFloatingPointPosZero(std::uint32_t exponent, std::uint32_t significand);
  Term mkFloatingPointNegZero(std::uint32_t exponent, std::uint32_t significand);
  Term mkFloatingPointPosInf(std::uint32_t exponent, std::uint32_t significand);
  Term mkFloatingPointNegInf(std::uint32_t exponent, std::uint32_t significand);
  Term mkFloatingPointNaN(std::uint32_t exponent, std::uint32_t significand);
  Term mkRoundingMode(RoundingMode mode);
  /// From UTF-8. The escape sequences are those of SMT-LIB, such as `\u{41}`.
  Term mkString(const std::string& text, bool useEscSequences = false);
  Term mkString(const std::u32string& text);
  Term mkEmptySequence(const Sort& element);
  Term mkRegexpAll();
  Term mkRegexpAllchar();
  Term mkRegexpNone();
  Term mkConstArray(const Sort& sort, const Term& element);
  /// These three take the sort of the collection.
  Term mkEmptySet(const Sort& sort);
  Term mkUniverseSet(const Sort& sort);
  Term mkEmptyBag(const Sort& sort);
  Term mkSepNil(const Sort& location);
  Term mkSepEmp();
  Term mkTuple(const std::vector<Term>& terms);
  /// The element that prints as `(as @S_index S)`.
  Term mkUninterpretedSortValue(const Sort& sort, std::uint32_t index);
  /// Each call makes a new symbol, whatever its name.
  Term mkConst(const Sort& sort, const std::optional<std::string>& symbol = std::nullopt);
  Term mkVar(const Sort& sort, const std::optional<std::string>& symbol = std::nullopt);
  /// These two give the same symbol each time for the same arguments, and keep it while the manager lives.
  Term getConst(const Sort& sort, const std::string& symbol);
  Sort getUninterpretedSort(const std::string& symbol, std::size_t arity = 0);
  /// An integer is converted where a real is needed.
  Term mkTerm(Kind kind, std::span<const Term> children);
  Term mkTerm(Kind kind, std::initializer_list<Term> children) {
    return mkTerm(kind, std::span<const Term>(children));
  }
  Op mkOp(Kind kind, const std::vector<std::uint32_t>& indices = {});
  Term mkTerm(Kind kind) { return mkTerm(kind, std::span<const Term>()); }
  Term mkTerm(const Op& op, const std::vector<Term>& children = {});

  /// The same term or sort in this manager, from any other. A symbol gets the same twin each time, and
  /// translates back to itself. No other thread may use either manager meanwhile.
  Term translate(const Term& term);
  Sort translate(const Sort& sort);

 private:
  friend struct internal::Access;
  internal::Handle handle_;
};

class TOLLENS_EXPORT Result {
 public:
  bool isNull() const { return status_ == Status::Null; }
  bool isSat() const { return status_ == Status::Sat; }
  bool isUnsat() const { return status_ == Status::Unsat; }
  bool isUnknown() const { return status_ == Status::Unknown; }
  UnknownExplanation getUnknownExplanation() const { return explanation_; }
  /// If the kernel did not accept a proof: the step, its rule and the cause. Else empty.
  std::string getUnknownDetail() const { return detail_; }
  std::string toString() const;

  bool operator==(const Result&) const = default;

 private:
  friend class Solver;
  enum class Status : std::uint8_t { Sat, Unsat, Unknown, Null };

  Status status_ = Status::Null;
  UnknownExplanation explanation_ = UnknownExplanation::UNKNOWN_REASON;
  std::string detail_;
};

/// Why a check gave its answer, or none.
struct Explanation {
  Result result;
  /// The assertions, and then the assumptions. All else names them by their positions here.
  std::vector<Term> formulas;
  /// The goal is the assumptions; or else the assertions of the innermost level, unless that is the only one;
  /// or else the last assertion that is no `forall`, with any after it. The formulas before it are the
  /// axioms.
  std::size_t firstGoal = 0;

  /// After unsat: formulas that contradict each other, and only axioms if those were found to. Also after a
  /// time-out, if some turn out to on their own.
  std::optional<std::vector<std::size_t>> core = {};
  bool coreIsMinimal = false;  ///< Whether each member was shown to be needed.
  /// After sat: the constants, and the points of functions and arrays, on which the formulas' truth rests.
  std::vector<std::pair<Term, Term>> values = {};
  /// After a limit or an interrupt: formulas that reach the limit on their own.
  std::vector<std::size_t> timeoutCore = {};
  Profile profile = {};  ///< Empty without `produce-difficulty`.
};

/// A step of a proof. It keeps the whole proof alive, whatever the solver does next.
class TOLLENS_EXPORT Proof {
 public:
  bool isNull() const { return shared_ == nullptr; }
  /// Steps are shared. This number is the same for the same step, and greater than those of its premises.
  std::uint64_t getId() const { return step_; }
  ProofRule getRule() const;
  /// Of a rewrite or a hole. Else empty.
  std::string getName() const;
  /// The literals that it concludes one of.
  std::vector<Term> getClause() const;
  /// The same as one formula.
  Term getResult() const;
  std::vector<Proof> getChildren() const;
  std::vector<Term> getArguments() const;
  bool operator==(const Proof&) const = default;

 private:
  friend class Solver;
  struct Shared;
  const Shared& shared() const;

  std::shared_ptr<const Shared> shared_;
  std::uint32_t step_ = 0;
};

/// A row of the operator table.
struct OperatorInfo {
  Kind kind;
  std::string symbol;  ///< In SMT-LIB.
  std::uint32_t minArity;
  std::uint32_t maxArity;  ///< UINT32_MAX if there is no limit.
  /// Such as "Bool T T -> T", where T is any one sort, N is Int or Real, B is one sort of bit-vectors, and
  /// A is an array from I to E. B1 has one bit, and B+ a width that follows from the rest. `_` stands for
  /// indices, and `_*` for any number of them. The last argument repeats as the arity allows.
  std::string signature;
};

/// A row of the option table.
struct OptionInfo {
  std::string name;
  std::vector<std::string> aliases;
  std::string type;  ///< "bool", "number", "mode" or "string".
  std::string role;  ///< "limit", "query", "search" or "script".
  std::string defaultValue;
  std::string currentValue;
  std::uint64_t maximum;  ///< Of a number.
  /// The values of a mode, or the names that may be listed in `disable`.
  std::vector<std::string> modes;
  std::string help;
};

using Statistics = std::map<std::string, std::uint64_t>;

namespace modes {
enum class BlockModelsMode : std::uint8_t { LITERALS, VALUES };
}

/// How far `Solver::checkSatNext` has come through the values that some terms can take together. Terms of an
/// uninterpreted sort count only by which of them are equal.
class TOLLENS_EXPORT Enumeration {
 public:
  explicit Enumeration(const std::vector<Term>& terms);
  ~Enumeration();
  Enumeration(const Enumeration&) = delete;
  Enumeration& operator=(const Enumeration&) = delete;

  std::vector<Term> getTerms() const;
  /// Of the terms, in the model that was found last.
  std::vector<Term> getValues() const;
  std::uint64_t getCount() const;

 private:
  friend class Solver;
  struct State;
  std::unique_ptr<State> state_;
};

class TOLLENS_EXPORT Solver {
 public:
  explicit Solver(TermManager& manager);
  /// A copy has the options, the logic, the heap, the plug-ins and the assertions with their levels; not the
  /// last answer, what was learned, the terminator or the call log.
  explicit Solver(const Solver& original);  // NOLINT(google-explicit-constructor): never by accident.
  /// Likewise, with each term translated for `manager`.
  Solver(const Solver& original, TermManager& manager);
  ~Solver();
  Solver& operator=(const Solver&) = delete;

  TermManager& getTermManager() { return manager_; }

  /// Options may change at any time. An unknown one throws ApiUnsupportedException. With `dialect` set, those
  /// of Z3 or cvc5 are known too. `call-log` names a file for a script that replays the calls.
  void setOption(const std::string& name, const std::string& value);
  std::string getOption(const std::string& name) const;
  std::vector<std::string> getOptionNames() const;
  OptionInfo getOptionInfo(const std::string& name) const;

  /// Never needed, and without effect on the search.
  void setLogic(const std::string& logic);
  bool isLogicSet() const { return !logic_.empty(); }
  std::string getLogic() const { return isLogicSet() ? logic_ : "ALL"; }
  std::string getVersion() const;

  /// Unless they are `fresh`, these two act as `TermManager::getUninterpretedSort` and `getConst`.
  Sort declareSort(const std::string& symbol, std::uint32_t arity, bool fresh = true);
  Term declareFun(const std::string& symbol, const std::vector<Sort>& domain, const Sort& sort,
                  bool fresh = true);
  Sort declareDatatype(const std::string& symbol, const std::vector<DatatypeConstructorDecl>& constructors);
  /// A symbol that stands for `body`. It is expanded only where it is used, and never into a tree.
  Term defineFun(const std::string& symbol, const std::vector<Term>& variables, const Sort& sort,
                 const Term& body);
  /// These assert, untracked and at the current level, that declared functions equal their bodies.
  Term defineFunRec(const Term& function, const std::vector<Term>& variables, const Term& body);
  void defineFunsRec(const std::vector<Term>& functions, const std::vector<std::vector<Term>>& variables,
                     const std::vector<Term>& bodies);
  /// Plugs in a decision procedure for these declared symbols. It stays until `reset`.
  void addTheory(const std::vector<Term>& symbols, TheoryFactory factory);

  /// For separation logic. It stands until `reset`, and can be changed only while nothing is asserted.
  void declareSepHeap(const Sort& location, const Sort& data);

  void assertFormula(const Term& formula);
  /// An assertion that unsat cores take for granted, like an unnamed one in SMT-LIB. With cores on, it is
  /// simplified further than one that has to be tracked.
  void assertUntracked(const Term& formula);
  std::vector<Term> getAssertions() const;
  std::size_t getNumAssertions() const;
  /// The assertions as SMT-LIB commands, after the declarations that they need. Levels are left out.
  std::string toString() const;
  void push(std::uint64_t levels = 1);
  void pop(std::uint64_t levels = 1);
  std::uint64_t getNumLevels() const;
  void resetAssertions();
  /// Also forgets the logic, the heap and the plug-ins. Options keep their values.
  void reset();

  /// Sat only after the assertions have been evaluated to true in the model.
  Result checkSat() { return checkSatAssuming(std::vector<Term>{}); }
  Result checkSatAssuming(const Term& assumption) { return checkSatAssuming(std::vector<Term>{assumption}); }
  Result checkSatAssuming(const std::vector<Term>& assumptions);
  /// Sat with a model whose values the enumeration has not had yet, and unsat once there is none. After
  /// unknown it may be tried again. It asserts nothing, and the assertions must stay the same between calls.
  Result checkSatNext(Enumeration& enumeration);
  /// Makes the running check answer unknown, and returns false if none is running. Safe in any thread, and
  /// in a signal handler.
  bool interrupt();
  /// Asked thousands of times a second during a check, in its thread, whether to act as `interrupt`. It
  /// cannot use this solver, and an exception counts as yes. Null removes it.
  void setTerminator(std::function<bool()> shouldStop);

  // After sat, until the assertions change.
  Term getValue(const Term& term);
  std::vector<Term> getValue(const std::vector<Term>& terms);
  std::vector<Term> getModelDomainElements(const Sort& sort);
  /// Subformulas of the assertions and the assumptions, each negated if it is false, from those down to the
  /// atoms that make them true. A quantifier is an atom, with the value that the search gave it.
  std::vector<Term> getJustification();
  /// Asserts that the justification does not hold, or that some constant of the assertions has another value.
  void blockModel(modes::BlockModelsMode mode = modes::BlockModelsMode::LITERALS);
  void blockModelValues(const std::vector<Term>& terms);
  /// `sep.emp`, a `pto`, or a `sep` of those.
  Term getValueSepHeap();
  Term getValueSepNil();
  /// As the reply to `get-model`: a definition of each of `symbols`, after the size of each of `sorts` and
  /// the results of divisions by zero, if any matter. A declared heap follows.
  std::string getModel(const std::vector<Sort>& sorts, const std::vector<Term>& symbols);

  // After unsat, until the assertions change.
  /// The tracked assertions and the assumptions that the refutation used. Needs `produce-unsat-cores`, or
  /// else a proof to read them off.
  std::vector<Term> getUnsatCore();
  std::vector<Term> getUnsatAssumptions();
  /// One proof, of `false` from the assertions and the assumptions. Needs `produce-proofs` or `check-proofs`.
  std::vector<Proof> getProof();

  /// As the reply to `get-proof`: all steps up to this one.
  std::string proofToString(const Proof& proof) const;
  /// Whether such a text refutes the assertions and `assumptions`. Only the kernel runs.
  CheckReport checkProof(std::string_view text, const std::vector<Term>& assumptions = {});
  /// Whether they hold if each declared symbol means what the result of `defineFun` with its name does.
  /// With a heap, `definitions` also has its formula, and the equation of `sep.nil` with its value.
  CheckReport checkModel(const std::vector<Term>& definitions, const std::vector<Term>& assumptions = {});

  // After any answer, until the assertions change.
  /// It solves subsets of the problem, which may take several times the limits of a check. An interrupt makes
  /// it give what it has. After unknown it needs `produce-difficulty`, as the next two always do.
  Explanation explain();
  Profile getProfile() const;
  /// The work that is put down to each assertion and assumption, as an integer, where there is any.
  std::map<Term, Term> getDifficulty();
  /// Literals that follow from the assertions. Needs `produce-learned-literals`.
  std::vector<Term> getLearnedLiterals(modes::LearnedLitType type = modes::LearnedLitType::INPUT);

  /// Solves the assertions apart from any check, within `timeout-core-timeout`. At a limit it gives unknown
  /// and few assertions that reach the limit on their own; with unsat, a core; and else no assertion.
  std::pair<Result, std::vector<Term>> getTimeoutCore() { return getTimeoutCoreAssuming({}); }
  /// Likewise, but it takes the assertions for granted, and chooses among the assumptions if there are any.
  std::pair<Result, std::vector<Term>> getTimeoutCoreAssuming(const std::vector<Term>& assumptions);

  /// For each quantifier, the count and the terms of the instances in the last check, whatever its answer.
  std::string getInstantiations();
  /// An equivalent formula without quantifiers, whatever is asserted. Its variables must be those of linear
  /// arithmetic, bit-vectors or Bool.
  Term getQuantifierElimination(const Term& formula);
  /// One disjunct of that for an `exists`, which the assertions allow; false if there is none. For a
  /// `forall`, one conjunct that they do not imply; true if there is none.
  Term getQuantifierEliminationDisjunct(const Term& quantifier);

  // Optimisation. An objective belongs to the current level. With any, a check looks for a model that is
  // best, as `opt.priority` says; at a limit it answers unknown, and has the best model so far.
  /// Of an integer, a real or an unsigned bit-vector. These four give a position in `getObjectives`.
  std::size_t minimize(const Term& term);
  std::size_t maximize(const Term& term);
  /// The soft constraints of one group make one objective. The weight is a number, and one if it is left out.
  std::size_t assertSoft(const Term& formula);
  std::size_t assertSoft(const Term& formula, const Term& weight, const std::string& group = "");
  /// With the bounds that the last check found, if it still stands.
  std::vector<Objective> getObjectives() const;

  // Synthesis. What these declare and add belongs to the current level. The assertions count as assumptions,
  // and a solution must hold for all values of the declared symbols.
  Term declareSygusVar(const std::string& symbol, const Sort& sort);
  /// Both lists come from `mkVar`. The first non-terminal is the start symbol.
  Grammar mkGrammar(const std::vector<Term>& parameters, const std::vector<Term>& nonTerminals);
  Term synthFun(const std::string& symbol, const std::vector<Term>& parameters, const Sort& sort);
  Term synthFun(const std::string& symbol, const std::vector<Term>& parameters, const Sort& sort,
                const Grammar& grammar);
  void addSygusConstraint(const Term& formula);
  void addSygusAssume(const Term& formula);
  /// That `invariant` follows from `pre`, is kept by `transition`, and implies `post`. All four are
  /// functions.
  void addSygusInvConstraint(const Term& invariant, const Term& pre, const Term& transition,
                             const Term& post);
  std::vector<Term> getSygusConstraints() const;
  std::vector<Term> getSygusAssumptions() const;
  /// A solution only after a separate search has found no counterexample.
  SynthResult checkSynth();
  /// One that differs from all since `checkSynth`.
  SynthResult checkSynthNext();
  /// A lambda, if the function has parameters.
  Term getSynthSolution(const Term& function) const;
  std::vector<Term> getSynthSolutions(const std::vector<Term>& functions) const;
  /// Without a grammar, for that of the last `synthFun`. Null if there is none, or at a limit.
  Term findSynth(modes::FindSynthTarget target);
  Term findSynth(modes::FindSynthTarget target, const Grammar& grammar);
  Term findSynthNext();

  // These give null if there is none, or at a limit. A next one is equivalent to no earlier one.
  /// A formula that the assertions imply and that implies the goal, over the symbols that both have, or in
  /// the grammar.
  Term getInterpolant(const Term& goal);
  Term getInterpolant(const Term& goal, const Grammar& grammar);
  Term getInterpolantNext();
  /// A formula that is consistent with the assertions, and with them implies the goal.
  Term getAbduct(const Term& goal);
  Term getAbduct(const Term& goal, const Grammar& grammar);
  Term getAbductNext();

  /// After unsat. Each partition lists assertions, and the last also has those that none lists. They are the
  /// nodes of a tree: each but the last has a later one as its parent, which is the next if `parents` is
  /// empty. For each but the last, gives a formula over the symbols that its subtree shares with the rest,
  /// which follows from the partition and the formulas of its children. For the last, false follows.
  std::vector<Term> getInterpolants(const std::vector<std::vector<Term>>& partitions,
                                    const std::vector<std::uint32_t>& parents = {});

  /// Cuts the problem into at most `count` cubes, to be solved apart. Each is a conjunction of formulas over
  /// the assertions' symbols. Any values satisfy exactly one, whatever is asserted. There are fewer if the
  /// search refutes parts on the way, or at a limit.
  std::vector<Term> split(std::uint32_t count, modes::SplitMode mode = modes::SplitMode::LOOKAHEAD);

  /// An equivalent term in normal form, whatever is asserted.
  Term simplify(const Term& term);
  Statistics getStatistics() const;

 private:
  /// Throws during a call back from it.
  internal::Solver& idle() const;
  static Result resultOf(const internal::Verdict& verdict);
  void add(const Term& formula, bool isTracked);
  void startLog(const std::string& filename);
  /// Made on first use.
  internal::Optimizer& optimizer() const;
  internal::SynthesisState& synthesis() const;
  SynthResult continueSynthesis();

  TermManager manager_;
  std::unique_ptr<internal::Solver> solver_;
  std::unique_ptr<internal::CallLog> log_;
  mutable std::unique_ptr<internal::Optimizer> optimizer_;
  mutable std::unique_ptr<internal::SynthesisState> synthesis_;
  std::vector<std::pair<std::vector<Term>, TheoryFactory>> theories_;
  std::string logic_;
};

/// The operators that SMT-LIB applies by name.
TOLLENS_EXPORT std::vector<OperatorInfo> getOperators();

/// A name as an SMT-LIB symbol: between bars if it needs them.
TOLLENS_EXPORT std::string quoteSymbol(const std::string& name);

TOLLENS_EXPORT std::string toString(Kind kind);
TOLLENS_EXPORT std::string toString(RoundingMode mode);
/// As in the text of a proof.
TOLLENS_EXPORT std::string toString(ProofRule rule);
/// As in the reply to `get-objectives`.
TOLLENS_EXPORT std::string toString(const Bound& bound);
/// As SMT-LIB's `:reason-unknown`.
TOLLENS_EXPORT std::string toString(UnknownExplanation explanation);
TOLLENS_EXPORT std::ostream& operator<<(std::ostream& out, Kind kind);
TOLLENS_EXPORT std::ostream& operator<<(std::ostream& out, const Op& op);
TOLLENS_EXPORT std::ostream& operator<<(std::ostream& out, UnknownExplanation explanation);
TOLLENS_EXPORT std::ostream& operator<<(std::ostream& out, const Result& result);
TOLLENS_EXPORT std::ostream& operator<<(std::ostream& out, const SynthResult& result);
TOLLENS_EXPORT std::ostream& operator<<(std::ostream& out, const Grammar& grammar);

}  // namespace tollens
