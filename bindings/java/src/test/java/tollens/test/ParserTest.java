package tollens.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tollens.modes.InputLanguage.SMT_LIB_2_6;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tollens.ApiException;
import tollens.CheckStatus;
import tollens.Command;
import tollens.InputParser;
import tollens.ParserException;
import tollens.RunSettings;
import tollens.RunSummary;
import tollens.Solver;
import tollens.Tollens;
import tollens.modes.InputLanguage;

class ParserTest extends Fixture {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream diagnostics = new ByteArrayOutputStream();

  private static InputStream streamOf(String text) { return new ByteArrayInputStream(text.getBytes(UTF_8)); }

  @Test
  void commandsOutliveTheirParser() {
    List<Command> commands = new ArrayList<>();
    try (InputParser parser = parserOf("(assert (= x 2)) (check-sat) (get-value (x))")) {
      assertSame(solver, parser.getSolver());
      assertSame(symbols, parser.getSymbolManager());
      for (Command next = parser.nextCommand(); !next.isNull(); next = parser.nextCommand())
        commands.add(next);
      assertTrue(parser.done());
    }
    assertEquals("assert", commands.get(0).getCommandName());
    assertEquals(List.of("", "sat\n", "((x 2))\n"),
        commands.stream().map(command -> command.invoke(solver, symbols)).toList());
  }

  @Test
  void symbolsGoBothWays() {
    symbols.bind("Byte", tm.mkBitVectorSort(8));
    parserOf("(declare-sort U 0) (declare-const b Byte) (assert (! (< x y) :named less))").run(out, out);
    assertText("[U]", List.of(symbols.getDeclaredSorts()));
    assertEquals(8, symbols.getDeclaredTerms()[0].getSort().getBitVectorSize());
    assertEquals(Map.of(term("(< x y)"), "less"), symbols.getNamedTerms());
  }

  @Test
  void errorsHaveTheirPlace() {
    InputParser parser = parserOf("\n (+ x é) y");
    ParserException error = assertThrows(ParserException.class, parser::nextTerm);
    assertEquals(List.of("text", 2L, 7L), List.of(error.getFilename(), error.getLine(), error.getColumn()));
    assertContains("text:2:7: ", error.getMessage());
    assertEquals(y, parser.nextTerm());
  }

  @Test
  void inputComesPieceByPiece() {
    InputParser parser = new InputParser(solver, symbols);
    parser.setIncrementalStringInput(SMT_LIB_2_6, "pieces");
    assertTrue(parser.nextTerm().isNull());
    parser.appendIncrementalStringInput("(not p)");
    assertEquals(p.notTerm(), parser.nextTerm());
  }

  @Test
  void aParserKeepsItsStreamAlive() {
    InputParser parser = new InputParser(solver, symbols);
    parser.setStreamInput(SMT_LIB_2_6, streamOf("(assert p)".repeat(2000) + "(echo \"é\")"), "stream");
    System.gc();
    assertEquals(new RunSummary(0, false, false), parser.run(out, out));
    assertEquals("\"é\"\n", out.toString(UTF_8));
  }

  @Test
  void filesHaveALanguage(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("problem.cnf.gz");
    try (OutputStream stream = new GZIPOutputStream(Files.newOutputStream(file))) {
      stream.write("p cnf 1 2\n1 0\n-1 0\n".getBytes(UTF_8));
    }
    InputLanguage language = Tollens.languageOfFile(file.toString());
    assertEquals(Tollens.languageNamed("dimacs"), language);
    InputParser parser = new InputParser(solver);
    parser.setFileInput(language, file.toString());
    parser.run(out, diagnostics);
    assertContains("UNSATISFIABLE", out.toString());
    assertFails(ApiException.class, "absent", () -> parser.setFileInput(language, folder + "/absent"));
  }

  @Test
  void theProblemOfACheckIsSplit() {
    InputParser parser = parserOf("(declare-const a Int) (check-sat-assuming ((or (< a 0) (> (* a a) 9))))");
    assertTrue(parser.readUpToCheck());
    assertFalse(parser.readUpToCheck());
    assertEquals(2, parser.getSolver().split(2).length);
    assertFails(ApiException.class, "number of cubes", () -> parser.getSolver().split(0));
  }

  @Test
  void theWorkOfACheckIsTraced() {
    InputParser parser =
        parserOf("(set-option :produce-difficulty true) (set-option :produce-learned-literals true)"
            + "(declare-const a Int) (assert (> (* a a) 9)) (check-sat)");
    assertTrue(parser.readUpToCheck());
    var traced = parser.getSolver();
    assertTrue(traced.checkSat().isSat());
    assertEquals(traced.getNumAssertions(), traced.getDifficulty().size());
    assertEquals(0, traced.getLearnedLiterals().length);
    assertEquals(1, traced.getLearnedLiterals(tollens.modes.LearnedLitType.PREPROCESS).length);
    traced.assertFormula(traced.getAssertions()[0].notTerm());
    assertTrue(traced.getTimeoutCore().first.isUnsat());
    assertEquals(2, traced.getTimeoutCore().second.length);
  }

  @Test
  void otherLanguagesAreConverted() {
    InputParser parser = new InputParser(solver);
    parser.setStringInput(InputLanguage.TPTP, "fof(a, axiom, rain & ~rain).", "problem");
    assertEquals(0, parser.convert(out, diagnostics).errors());
    assertContains("(check-sat)", out.toString());
  }

  @Test
  void aDialogueGoesOnAfterAnError() {
    RunSummary summary =
        parserOf("(assert (nto p)) (check-sat)").run(out, diagnostics, new RunSettings(true, true, null));
    assertEquals(1, summary.errors());
    assertFalse(summary.selfCheckFailed() || summary.interrupted());
    assertContains(")\nsat\n", out.toString());
    assertContains("^", diagnostics.toString());
  }

  @Test
  void evidenceIsChecked() {
    ByteArrayOutputStream evidence = new ByteArrayOutputStream();
    freshParser("(= z 2)").run(out, out, new RunSettings(false, false, evidence));
    assertEquals(
        CheckStatus.VALID, freshParser("(= z 2)").check(streamOf(evidence.toString()), "saved").status());
    assertEquals(
        CheckStatus.INVALID, freshParser("(= z 3)").check(streamOf(evidence.toString()), "saved").status());
  }

  /** A read that fails is not the end of the input: what came so far must get no answer. */
  @ParameterizedTest
  @CsvSource({"SMT_LIB_2_6, (assert p)", "DIMACS, p cnf 1 2", "TPTP, 'fof(a, axiom, rain).'"})
  void aFailedReadIsThrown(InputLanguage language, String start) {
    InputStream broken = new ByteArrayInputStream((start + "\n").getBytes(UTF_8)) {
      @Override
      public int read(byte[] chunk) throws IOException {
        if (available() == 0)
          throw new IOException("no more disk");
        return super.read(chunk);
      }
    };
    InputParser parser = new InputParser(solver, symbols);
    parser.setStreamInput(language, broken, "broken");
    assertFails(UncheckedIOException.class, "no more disk", () -> parser.run(out, out));
    assertText("", out);
    assertTrue(solver.checkSat().isSat());
  }

  @Test
  void aFailedWriteEndsTheRun() {
    OutputStream broken = new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        throw new IOException("no more disk");
      }
    };
    assertFails(UncheckedIOException.class, "no more disk",
        () -> parserOf("(check-sat) (assert false)").run(broken, out));
    assertTrue(solver.checkSat().isSat());
  }

  @Test
  void aStreamCannotCloseItsParser() {
    InputParser parser = parserOf("(check-sat)");
    OutputStream meddler = new OutputStream() {
      @Override
      public void write(int value) {
        parser.close();
      }
    };
    assertFails(IllegalStateException.class, "cannot use the TermManager", () -> parser.run(meddler, out));
    assertTrue(parser.nextCommand().isNull());
  }

  private InputParser freshParser(String formula) {
    InputParser parser = new InputParser(new Solver(tm));
    parser.setStringInput(
        SMT_LIB_2_6, "(declare-const z Int) (assert " + formula + ") (check-sat)", "problem");
    return parser;
  }
}
