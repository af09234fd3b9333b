"""The services, where the package `cvc5` has no counterpart to compare with."""

from fractions import Fraction

import pytest
from problems import factoring
from tollens import (
    ApiException,
    FindSynthTarget,
    Grammar,
    InputLanguage,
    InputParser,
    Kind,
    LearnedLitType,
    Solver,
    SynthResult,
    TermManager,
    UnknownExplanation,
)


def is_valid(tm, formula):
    return Solver(tm).checkSatAssuming(formula.notTerm()).isUnsat()


def test_objectives_and_their_bounds(tm, solver, x, p):
    r = tm.mkConst(tm.getRealSort(), "r")
    solver.setOption("opt.priority", "box")
    solver.assertFormula(tm.mkTerm(Kind.LT, r, tm.mkReal(3, 2)))
    positions = [solver.maximize(r), solver.minimize(x), solver.assertSoft(p, group="g")]
    assert [*positions, solver.assertSoft(p.notTerm(), tm.mkReal(1, 2), "g"), solver.assertSoft(p)] == [0, 1, 2, 2, 3]
    assert solver.checkSat().isSat()
    strict, unbounded, soft, _ = solver.getObjectives()
    assert (strict.term, strict.isMaximum, strict.isSoft) == (r, True, False)
    assert (strict.upper.infinity, strict.upper.value.getRealValue(), strict.upper.epsilon) == (0, Fraction(3, 2), -1)
    assert (unbounded.lower.infinity, unbounded.lower.value.isNull()) == (-1, True)
    assert str(unbounded.lower) == "(* (- 1) oo)" and strict.lower == strict.upper != unbounded.upper
    assert (soft.isSoft, soft.group, soft.lower.value.toPythonObj()) == (True, "g", Fraction(1, 2))


def test_a_sequence_and_a_tree_of_interpolants(tm, solver, x):
    y, z = (tm.mkConst(tm.getIntegerSort(), name) for name in "yz")
    parts = [tm.mkTerm(Kind.LT, *pair) for pair in ((x, y), (y, z), (z, x))]
    for part in parts:
        solver.assertFormula(part)
    assert solver.checkSat().isUnsat()
    first, second = solver.getInterpolants([part] for part in parts)
    assert is_valid(tm, first.andTerm(parts[1]).impTerm(second)) and y not in second.getSymbols()
    left, right = solver.getInterpolants([[part] for part in parts], parents=[2, 2])
    assert is_valid(tm, parts[1].impTerm(right)) and is_valid(tm, left.andTerm(right).impTerm(parts[2].notTerm()))


def test_an_interpolant_without_a_grammar_and_the_next(tm, solver, x):
    solver.assertFormula(tm.mkTerm(Kind.GT, x, tm.mkInteger(1)))
    goal = tm.mkTerm(Kind.GT, x, tm.mkInteger(0))
    first, second = solver.getInterpolant(goal, None), solver.getInterpolantNext()
    assert is_valid(tm, first.orTerm(second).impTerm(goal)) and not is_valid(tm, first.eqTerm(second))
    assert solver.getInterpolant(goal.notTerm()).isNull()


def test_the_terms_and_the_solutions_of_a_finite_grammar(tm, solver):
    a, start = tm.mkVar(tm.getIntegerSort(), "a"), tm.mkVar(tm.getIntegerSort(), "Start")
    grammar = solver.mkGrammar([a], [start])
    empty = solver.mkGrammar([a], [start])
    assert grammar == empty != Grammar()
    grammar.addRules(start, [a, tm.mkInteger(1)])
    assert grammar != empty
    f = solver.synthFun("f", [a], tm.getIntegerSort(), grammar)
    grammar.addAnyConstant(start)
    assert "(Constant Int)" in str(grammar)
    assert {str(solver.findSynth(FindSynthTarget.ENUM)), str(solver.findSynthNext())} == {"a", "1"}
    assert solver.findSynthNext().isNull()
    solver.addSygusConstraint(tm.mkTerm(Kind.APPLY_UF, f, tm.mkInteger(1)).eqTerm(tm.mkInteger(1)))
    assert solver.checkSynth() == solver.checkSynthNext() != SynthResult()
    assert solver.checkSynthNext().hasNoSolution()


def test_the_functions_of_a_script(solver):
    parser = InputParser(solver)
    parser.setStringInput(InputLanguage.SYGUS_2_1, "(synth-fun c () Int) (constraint (= (+ c c) 6))", "text")
    assert parser.run().errors == 0
    [c] = parser.getSymbolManager().getFunctionsToSynthesize()
    assert solver.checkSynth().hasSolution()
    assert solver.simplify(solver.getSynthSolution(c)).getIntegerValue() == 3


def test_a_terminator_stops_each_search(tm, solver):
    solver.setTerminator(lambda: True)
    assert solver.getAbduct(factoring(tm)).isNull()
    assert solver.getInterpolant(factoring(tm).notTerm()).isNull()
    solver.addSygusConstraint(factoring(tm).notTerm())
    assert solver.checkSynth().getUnknownExplanation() == UnknownExplanation.INTERRUPTED


def test_a_grammar_must_be_of_the_manager(solver, p):
    other = TermManager()
    foreign = Solver(other).mkGrammar([], [other.mkVar(other.getBooleanSort(), "Start")])
    for grammar in (foreign, Grammar()):
        with pytest.raises(ApiException):
            solver.getAbduct(p, grammar)


def test_the_hard_assertion_is_singled_out(tm, solver, x, p):
    for name, value in [("produce-difficulty", "true"), ("produce-learned-literals", "true"), ("rlimit", "2000000")]:
        solver.setOption(name, value)
    hard = factoring(tm)
    solver.assertFormula(p)
    assert solver.getTimeoutCoreAssuming(p.orTerm(p), hard)[1] == [hard]
    solver.assertFormula(hard)
    assert solver.checkSat().isUnknown()
    difficulty = solver.getDifficulty()
    assert max(difficulty, key=lambda formula: difficulty[formula].getIntegerValue()) == hard
    assert solver.getLearnedLiterals(LearnedLitType.PREPROCESS_SOLVED) + solver.getLearnedLiterals(
        LearnedLitType.PREPROCESS
    )
    result, core = solver.getTimeoutCore()
    assert (result.isUnknown(), core, solver.getNumAssertions()) == (True, [hard], 2)
