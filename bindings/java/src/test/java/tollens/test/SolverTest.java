package tollens.test;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tollens.modes.InputLanguage.SMT_LIB_2_6;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tollens.ApiException;
import tollens.ApiUnsupportedException;
import tollens.Enumeration;
import tollens.InputParser;
import tollens.Kind;
import tollens.OptionInfo;
import tollens.Result;
import tollens.Solver;
import tollens.Sort;
import tollens.Term;
import tollens.TermManager;
import tollens.modes.BlockModelsMode;

class SolverTest extends Fixture {
  @Test
  void optionsComeFromTheTable() {
    solver.setOption("seed", "7");
    assertEquals("7", solver.getOption("random-seed"));
    assertTrue(List.of(solver.getOptionNames()).contains("timeout"));
    OptionInfo seed = solver.getOptionInfo("seed");
    assertEquals(List.of("random-seed", List.of("seed"), "number", "search", "0", "7"),
        List.of(
            seed.name(), seed.aliases(), seed.type(), seed.role(), seed.defaultValue(), seed.currentValue()));
    assertTrue(seed.maximum() >= Integer.MAX_VALUE);
    assertContains("search", seed.help());
    assertEquals(List.of("normal", "quick", "exhaustive"), solver.getOptionInfo("effort").modes());
    assertFails(ApiUnsupportedException.class, "colour", () -> solver.setOption("colour", "blue"));
  }

  @Test
  void theJarHasTheVersionOfTheSolver() {
    assertEquals(System.getProperty("tollens.version"), solver.getVersion());
  }

  @Test
  void resultsAreValues() {
    Result sat = solver.checkSat();
    Result unsat = solver.checkSatAssuming(List.of(p, p.notTerm()));
    assertText("[sat, unsat, null]", List.of(sat, unsat, new Result()));
    assertValueSemantics(sat, solver.checkSat(), unsat);
    assertTrue(new Result().isNull());
    assertFalse(sat.isNull() || sat.isUnsat() || sat.isUnknown());
    assertEquals("", sat.getUnknownDetail());
  }

  @Test
  void levelsHoldAssertions() {
    add("(< x y)");
    solver.push(2);
    add("(< y x)");
    assertEquals(2, solver.getNumLevels());
    assertTrue(solver.checkSat().isUnsat());
    solver.pop();
    assertArrayEquals(array(term("(< x y)")), solver.getAssertions());
    assertContains("(assert (< x y))", solver.toString());
    assertThrows(ApiException.class, () -> solver.pop(2));
    assertTrue(solver.checkSat().isSat());
  }

  @Test
  void onlyAResetForgetsTheLogic() {
    solver.setLogic("QF_LIA");
    add("false");
    solver.resetAssertions();
    assertTrue(solver.checkSat().isSat());
    assertEquals("QF_LIA", solver.getLogic());
    solver.reset();
    assertFalse(solver.isLogicSet());
  }

  @Test
  void modelsGiveValues() {
    add("(= (+ x y) 5)", "(= (- x y) 1)");
    assertThrows(ApiException.class, () -> solver.getValue(x));
    assertTrue(solver.checkSat().isSat());
    assertEquals(List.of(tm.mkInteger(3), tm.mkInteger(2)), solver.getValue(List.of(x, y)));
    assertContains("(define-fun x () Int 3)", solver.getModel(new Sort[0], array(x)));
    assertTrue(List.of(solver.getJustification()).contains(term("(= (+ x y) 5)")));
  }

  @Test
  void declaredSortsHaveDomains() {
    Sort sort = solver.declareSort("U", 0);
    Term a = solver.declareFun("a", new Sort[0], sort);
    Term b = solver.declareFun("b", new Sort[0], sort);
    assertTrue(solver.checkSatAssuming(a.eqTerm(b).notTerm()).isSat());
    assertEquals(Set.of(solver.getValue(array(a, b))), Set.of(solver.getModelDomainElements(sort)));
    assertEquals(tm.getUninterpretedSort("V"), solver.declareSort("V", 0, false));
    assertEquals(tm.getConst(sort, "c"), solver.declareFun("c", new Sort[0], sort, false));
  }

  @Test
  void functionsAreDefined() {
    Term n = tm.mkVar(integer, "n");
    Term twice = tm.mkTerm(Kind.ADD, n, n);
    Term f = solver.defineFun("f", array(n), integer, twice);
    assertEquals(Kind.LAMBDA, f.getDefinition().getKind());
    symbols.bind("f", f);
    solver.defineFunRec(declare("g", f.getSort()), array(n), twice);
    solver.defineFunsRec(array(declare("h", f.getSort())), new Term[][] {{n}}, array(twice));
    assertTrue(solver.checkSatAssuming(term("(distinct (f (g (h 1))) 8)")).isUnsat());
  }

  @Test
  void blockedModelsDoNotReturn() {
    add("(xor p q)");
    List<Runnable> ways = List.of(solver::blockModel,
        () -> solver.blockModel(BlockModelsMode.VALUES), () -> solver.blockModelValues(p));
    for (Runnable block : ways) {
      solver.push();
      for (int i = 0; i < 2; ++i) {
        assertTrue(solver.checkSat().isSat());
        block.run();
      }
      assertTrue(solver.checkSat().isUnsat());
      solver.pop();
    }
  }

  @Test
  void enumerationProjects() {
    add("(<= 1 x 3)", "(< x y)");
    try (Enumeration values = new Enumeration(tm, x)) {
      List<Integer> found = new ArrayList<>();
      while (solver.checkSatNext(values).isSat()) found.add(values.getValues()[0].getInt32Value());
      assertEquals(List.of(1, 2, 3), found.stream().sorted().toList());
      assertEquals(3, values.getCount());
      assertArrayEquals(array(x), values.getTerms());
    }
  }

  @Test
  void copiesAreIndependent() {
    add("(= x 4)");
    try (Solver copy = new Solver(solver); TermManager other = new TermManager()) {
      Solver translated = new Solver(solver, other);
      assertSame(other, translated.getTermManager());
      solver.close();
      copy.assertFormula(x.eqTerm(tm.mkInteger(5)));
      assertTrue(copy.checkSat().isUnsat());
      Term twin = other.translate(x);
      tm.close();
      assertTrue(translated.checkSat().isSat());
      assertEquals(4, translated.getValue(twin).getInt32Value());
    }
  }

  @Test
  void coresLeaveOutWhatIsUntracked() {
    solver.setOption("produce-unsat-cores", "true");
    solver.setOption("minimal-unsat-cores", "true");
    solver.assertUntracked(term("(< x y)"));
    add("(=> p (< y x))", "(> x 0)");
    assertTrue(solver.checkSatAssuming(p, q).isUnsat());
    assertEquals(Set.of(term("(=> p (< y x))"), p), Set.of(solver.getUnsatCore()));
    assertArrayEquals(array(p), solver.getUnsatAssumptions());
  }

  @Test
  void heapsHaveValues() {
    solver.declareSepHeap(integer, integer);
    add("(pto x 7)", "(= x 3)");
    assertTrue(solver.checkSat().isSat());
    assertText("(pto 3 7)", solver.getValueSepHeap());
    assertEquals(solver.getValue(tm.mkSepNil(integer)), solver.getValueSepNil());
    assertTrue(tm.mkSepEmp().mentionsHeap());
    assertFalse(p.mentionsHeap());
  }

  @Test
  void quantifiersAreEliminated() {
    Term between = term("(exists ((z Int)) (and (< x z) (< z y)))");
    for (Term result :
        array(solver.getQuantifierElimination(between), solver.getQuantifierEliminationDisjunct(between)))
      assertTrue(solver.checkSatAssuming(result.xorTerm(term("(< (+ x 1) y)"))).isUnsat());
  }

  @Test
  void instancesAreReported() {
    declare("f", tm.mkPredicateSort(integer));
    add("(forall ((z Int)) (f z))", "(not (f 42))");
    assertTrue(solver.checkSat().isUnsat());
    assertContains("42", solver.getInstantiations());
  }

  @Test
  void statisticsCountChecks() {
    solver.checkSat();
    solver.checkSat();
    assertEquals(2, solver.getStatistics().get("solver.checks"));
  }

  @Test
  void theCallLogReplays(@TempDir Path folder) {
    String log = folder.resolve("calls.smt2").toString();
    solver.setOption("call-log", log);
    add("(< x y)");
    solver.checkSat();
    solver.checkSatAssuming(term("(< y x)"));
    solver.close();

    InputParser parser = new InputParser(new Solver(tm));
    parser.setFileInput(SMT_LIB_2_6, log);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    parser.run(out, out);
    assertText("sat\nunsat\n", out);
  }
}
