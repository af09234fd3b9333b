package tollens;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import tollens.modes.BlockModelsMode;
import tollens.modes.FindSynthTarget;
import tollens.modes.LearnedLitType;
import tollens.modes.SplitMode;

/** A stack of assertions, and the means to check them. */
public final class Solver extends NativeObject implements AutoCloseable {
  static { Native.register(Solver.class); }

  private final TermManager manager;
  private volatile BooleanSupplier terminator;

  public Solver(TermManager manager) { this(manager.newSolver(), manager); }

  /**
   * A copy has the options, the logic, the heap and the assertions with their levels; not the last answer,
   * what was learned, the terminator or the call log.
   */
  public Solver(Solver original) { this(original, original.manager); }

  /** A copy with each term translated for the manager. */
  public Solver(Solver original, TermManager manager) { this(manager.newSolver(original), manager); }

  private Solver(long box, TermManager manager) {
    super(box);
    this.manager = manager;
    watch(this);
  }

  /** Frees it and its parsers, after ending its running check. Terms and proofs stay valid. */
  @Override
  public void close() {
    deletePointer();
  }

  public TermManager getTermManager() { return manager; }

  // Options.

  /** Options may change at any time. An unknown one throws {@link ApiUnsupportedException}. */
  public native void setOption(String name, String value);
  public native String getOption(String name);
  public native String[] getOptionNames();
  public native OptionInfo getOptionInfo(String name);
  /** Never needed, and without effect on the search. */
  public native void setLogic(String logic);
  public native boolean isLogicSet();
  public native String getLogic();
  public native String getVersion();

  // Declarations.

  /** Unless it is fresh, this acts as {@link TermManager#getUninterpretedSort}. */
  public native Sort declareSort(String symbol, int arity, boolean fresh);
  /** Unless it is fresh, this acts as {@link TermManager#getConst}. */
  public native Term declareFun(String symbol, Sort[] domain, Sort sort, boolean fresh);
  public native Sort declareDatatype(String symbol, DatatypeConstructorDecl... constructors);
  /** A symbol that stands for the body. It is expanded only where it is used, and never into a tree. */
  public native Term defineFun(String symbol, Term[] variables, Sort sort, Term body);
  /** Asserts, untracked and at the current level, that a declared function equals its body. */
  public native Term defineFunRec(Term function, Term[] variables, Term body);
  public native void defineFunsRec(Term[] functions, Term[][] variables, Term[] bodies);
  /** For separation logic. It stands until a reset, and can be changed only while nothing is asserted. */
  public native void declareSepHeap(Sort location, Sort data);

  public Sort declareSort(String symbol, int arity) { return declareSort(symbol, arity, true); }

  public Term declareFun(String symbol, Sort[] domain, Sort sort) {
    return declareFun(symbol, domain, sort, true);
  }

  // Assertions.

  public native void assertFormula(Term formula);
  /** An assertion that unsat cores take for granted, like an unnamed one in SMT-LIB. */
  public native void assertUntracked(Term formula);
  public native Term[] getAssertions();
  /** The assertions as SMT-LIB commands, after the declarations that they need. Levels are left out. */
  @Override public native String toString();
  public native void push(int levels);
  public native void pop(int levels);
  public native long getNumAssertions();
  public native long getNumLevels();
  public native void resetAssertions();
  /** Also forgets the logic and the heap. Options keep their values. */
  public native void reset();

  public void push() { push(1); }

  public void pop() { pop(1); }

  // Checks. Interrupting the thread ends one with unknown, and the thread stays interrupted.

  /** Sat only after the assertions have been evaluated to true in the model. */
  public native Result checkSat();
  public native Result checkSatAssuming(Term... assumptions);
  /**
   * Sat with a model whose values the enumeration has not had yet, and unsat once there is none. After
   * unknown it may be tried again. It asserts nothing, and the assertions must stay the same between calls.
   */
  public native Result checkSatNext(Enumeration enumeration);
  /**
   * Makes the running check answer unknown, and returns false if none is running. Call it from any thread.
   */
  public native boolean interrupt();

  public Result checkSatAssuming(Collection<Term> assumptions) {
    return checkSatAssuming(assumptions.toArray(Term[] ::new));
  }

  /**
   * The terminator is asked thousands of times a second during a check, in its thread, whether to act as
   * {@link #interrupt}. It cannot use the objects of this solver's manager. If it throws, the check ends and
   * throws the same. Null removes it.
   */
  public void setTerminator(BooleanSupplier shouldStop) { terminator = shouldStop; }

  // After sat, until the assertions change.

  public native Term getValue(Term term);
  public native Term[] getValue(Term[] terms);
  public native Term[] getModelDomainElements(Sort sort);
  /**
   * Subformulas of the assertions and assumptions, negated if false, down to the atoms that make them true.
   */
  public native Term[] getJustification();
  /**
   * Asserts that the justification does not hold, or that some constant of the assertions has another value.
   */
  public native void blockModel(BlockModelsMode mode);
  public native void blockModelValues(Term... terms);
  /** {@code sep.emp}, a {@code pto}, or a {@code sep} of those. */
  public native Term getValueSepHeap();
  public native Term getValueSepNil();
  /** As the reply to {@code get-model}, for these sorts and symbols. */
  public native String getModel(Sort[] sorts, Term[] symbols);

  public List<Term> getValue(List<Term> terms) { return List.of(getValue(terms.toArray(Term[] ::new))); }

  public void blockModel() { blockModel(BlockModelsMode.LITERALS); }

  // After unsat, until the assertions change.

  /**
   * The tracked assertions and assumptions that the refutation used. Needs "produce-unsat-cores" or a proof.
   */
  public native Term[] getUnsatCore();
  public native Term[] getUnsatAssumptions();
  /**
   * One proof, of false from the assertions and the assumptions. Needs "produce-proofs" or "check-proofs".
   */
  public native Proof[] getProof();
  /**
   * Each partition lists assertions, and the last also has those that none lists. They are the nodes of a
   * tree: each but the last has a later one as its parent, which is the next if no parents are given. For
   * each but the last, gives a formula over the symbols that its subtree shares with the rest, which follows
   * from the partition and the formulas of its children. For the last, false follows.
   */
  public native Term[] getInterpolants(Term[][] partitions, int... parents);

  // Optimisation. An objective belongs to the current level. With any, a check looks for a model that is
  // best, as "opt.priority" says; at a limit it answers unknown, and has the best model so far.

  /** Of an integer, a real or an unsigned bit-vector. Gives a position in {@link #getObjectives}. */
  public native int minimize(Term term);
  public native int maximize(Term term);
  /** The soft constraints of one group make one objective. The weight is a number. */
  public native int assertSoft(Term formula, Term weight, String group);
  /** With the weight one, in the group "". */
  public native int assertSoft(Term formula);
  /** With the bounds that the last check found, if it still stands. */
  public native Objective[] getObjectives();

  public int assertSoft(Term formula, Term weight) { return assertSoft(formula, weight, ""); }

  // Synthesis. What these declare and add belongs to the current level. The assertions count as assumptions,
  // and a solution must hold for all values of the declared symbols.

  public native Term declareSygusVar(String symbol, Sort sort);
  /** Both arrays come from {@link TermManager#mkVar}. The first non-terminal is the start symbol. */
  public native Grammar mkGrammar(Term[] parameters, Term... nonTerminals);
  public native Term synthFun(String symbol, Term[] parameters, Sort sort);
  public native Term synthFun(String symbol, Term[] parameters, Sort sort, Grammar grammar);
  public native void addSygusConstraint(Term formula);
  public native void addSygusAssume(Term formula);
  /** That the invariant follows from pre, is kept by the transition, and implies post. All are functions. */
  public native void addSygusInvConstraint(Term invariant, Term pre, Term transition, Term post);
  public native Term[] getSygusConstraints();
  public native Term[] getSygusAssumptions();
  /** A solution only after a separate search has found no counterexample. */
  public native SynthResult checkSynth();
  /** One that differs from all since {@link #checkSynth}. */
  public native SynthResult checkSynthNext();
  /** A lambda, if the function has parameters. */
  public native Term getSynthSolution(Term function);
  public native Term[] getSynthSolutions(Term... functions);

  // These give the null term if there is nothing to find, or at a limit.

  /** In the grammar of the last {@link #synthFun}. */
  public native Term findSynth(FindSynthTarget target);
  public native Term findSynth(FindSynthTarget target, Grammar grammar);
  public native Term findSynthNext();
  /** A formula that the assertions imply and that implies the goal, over the symbols that both have. */
  public native Term getInterpolant(Term goal);
  public native Term getInterpolant(Term goal, Grammar grammar);
  /** It is equivalent to no earlier one. */
  public native Term getInterpolantNext();
  /** A formula that is consistent with the assertions, and with them implies the goal. */
  public native Term getAbduct(Term goal);
  public native Term getAbduct(Term goal, Grammar grammar);
  /** It is equivalent to no earlier one. */
  public native Term getAbductNext();

  // At any time.

  /** As the reply to {@code get-proof}: all steps up to this one. */
  public native String proofToString(Proof proof);
  /** Whether such a text refutes the assertions and the assumptions. Only the kernel runs. */
  public native CheckReport checkProof(String text, Term... assumptions);
  /**
   * Whether they hold if each declared symbol means what the result of {@link #defineFun} with its name does.
   * With a heap, the definitions also have its formula, and the equation of {@code sep.nil} with its value.
   */
  public native CheckReport checkModel(Term[] definitions, Term... assumptions);
  /** For each quantifier, the count and the terms of the instances in the last check, whatever its answer. */
  public native String getInstantiations();
  /** The work of the last check, by the formula that it is put down to. Needs produce-difficulty. */
  public Map<Term, Term> getDifficulty() { return Native.toMap(difficulty()); }
  private native Pair<Term[], Term[]> difficulty();
  /** Literals that follow from the assertions. Needs produce-learned-literals. */
  public native Term[] getLearnedLiterals(LearnedLitType type);
  public Term[] getLearnedLiterals() { return getLearnedLiterals(LearnedLitType.INPUT); }
  /** At a limit, unknown and few assertions that reach it on their own; with unsat, a core. */
  public Pair<Result, Term[]> getTimeoutCore() { return getTimeoutCoreAssuming(new Term[0]); }
  /** Likewise, but it chooses among the assumptions if there are any. */
  public native Pair<Result, Term[]> getTimeoutCoreAssuming(Term[] assumptions);
  /** An equivalent formula without quantifiers, over linear arithmetic, bit-vectors or Bool. */
  public native Term getQuantifierElimination(Term formula);
  /**
   * One disjunct of the elimination of an exists, which the assertions allow; false if there is none. For a
   * forall, one conjunct that they do not imply; true if there is none.
   */
  public native Term getQuantifierEliminationDisjunct(Term quantifier);
  /** At most so many conjunctions over the assertions' symbols, of which any values satisfy exactly one. */
  public native Term[] split(int count, SplitMode mode);
  public Term[] split(int count) { return split(count, SplitMode.LOOKAHEAD); }
  /** An equivalent term in normal form, whatever is asserted. */
  public native Term simplify(Term term);

  /** The counters, in the order of their names. */
  public Map<String, Long> getStatistics() {
    Pair<String[], long[]> counters = counters();
    return Native.toMap(
        new Pair<>(counters.first, LongStream.of(counters.second).boxed().toArray(Long[] ::new)));
  }

  boolean shouldStop() {
    BooleanSupplier current = terminator;
    return Thread.currentThread().isInterrupted() || (current != null && current.getAsBoolean());
  }

  /** Makes each check poll {@link #shouldStop}. */
  private native void watch(Object self);
  private native Pair<String[], long[]> counters();
}
