package tollens;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import tollens.modes.InputLanguage;

/**
 * Reads whole scripts in any language, and single commands or terms in SMT-LIB 2.
 *
 * <p>Streams carry UTF-8, are never closed, and cannot use the objects of the solver's manager. What one
 * throws ends the call and is thrown by it, an IOException inside an UncheckedIOException.
 */
public final class InputParser extends NativeObject implements AutoCloseable {
  static { Native.register(InputParser.class); }

  private final Solver solver;
  private final SymbolManager symbols;
  /** Keeps the stream from the collector, as the native reference is weak. */
  private InputStream stream;

  /** With a SymbolManager of its own. */
  public InputParser(Solver solver) { this(solver, new SymbolManager(solver.getTermManager())); }

  public InputParser(Solver solver, SymbolManager symbols) {
    super(symbols.newParser(solver));
    this.solver = solver;
    this.symbols = symbols;
  }

  /** Its solver, its symbols and the commands that it has read stay valid. */
  @Override
  public void close() {
    deletePointer();
  }

  public Solver getSolver() { return solver; }

  public SymbolManager getSymbolManager() { return symbols; }

  /** The file may be compressed with gzip. */
  public native void setFileInput(InputLanguage language, String filename);
  public native void setStringInput(InputLanguage language, String input, String name);
  /** An empty SMT-LIB input, to which whole commands or terms can be appended at any time. */
  public native void setIncrementalStringInput(InputLanguage language, String name);
  public native void appendIncrementalStringInput(String input);

  /** Never waits for input beyond the end of the command at hand. */
  public void setStreamInput(InputLanguage language, InputStream input, String name) {
    setStream(language, requireNonNull(input, "input"), name);
    stream = input;
  }

  /** The null command at the end. After a {@link ParserException}, reading goes on behind the faulty text. */
  public native Command nextCommand();
  /** The null term at the end. */
  public native Term nextTerm();
  public native boolean done();

  /**
   * Invokes all remaining commands, until {@code exit}. The streams are what the script calls stdout and
   * stderr. In SMT-LIB 2 an error gets its reply, and the run goes on. In the other languages it goes to the
   * diagnostics, and ends the run.
   */
  public RunSummary run(OutputStream out, OutputStream diagnostics, RunSettings settings) {
    return run(requireNonNull(out, "out"), requireNonNull(diagnostics, "diagnostics"), settings.dialogue(),
        settings.showSource(), settings.evidence());
  }

  public RunSummary run(OutputStream out, OutputStream diagnostics) {
    return run(out, diagnostics, new RunSettings(false, false, null));
  }

  /** Invokes the commands before the next check, and asserts its assumptions. False if there is none. */
  public native boolean readUpToCheck();

  /** Solves nothing, and writes the input as an SMT-LIB 2 script. The first error ends it. */
  public RunSummary convert(OutputStream out, OutputStream diagnostics) {
    return convertTo(requireNonNull(out, "out"), requireNonNull(diagnostics, "diagnostics"));
  }

  /** Solves nothing, and verifies each check against the next proof or model in the evidence. */
  public CheckReport check(InputStream evidence, String name) {
    return checkAgainst(requireNonNull(evidence, "evidence"), name);
  }

  private native void setStream(InputLanguage language, InputStream input, String name);
  private native RunSummary run(OutputStream out, OutputStream diagnostics, boolean dialogue,
      boolean showSource, OutputStream evidence);
  private native RunSummary convertTo(OutputStream out, OutputStream diagnostics);
  private native CheckReport checkAgainst(InputStream evidence, String name);
}
