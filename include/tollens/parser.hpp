// Reading input: whole scripts in any language, and single commands or terms in SMT-LIB 2.6.
#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tollens/tollens.hpp"

namespace tollens::parser {

namespace smtlib {
class Reader;
struct Script;
struct ParsedCommand;
}  // namespace smtlib

enum class InputLanguage : std::uint8_t { SMT_LIB_2_6, SMT_LIB_1_2, TPTP, CVC, YICES, DIMACS, SYGUS_2_1 };

/// From smt2 (or smt, smt2.6, smtlib2, smtlib2.6), sygus2, smt1, tptp, cvc, yices or dimacs. Else
/// throws ApiException.
TOLLENS_EXPORT InputLanguage languageNamed(std::string_view name);
/// By the extension in either case, before a final `.gz`. One that no other language has means SMT-LIB 2.
TOLLENS_EXPORT InputLanguage languageOfFile(std::string_view filename);

/// Bad input. `what()` is "file:line:column: cause", and the column counts characters from one.
class TOLLENS_EXPORT ParserException : public ApiException {
 public:
  ParserException(const std::string& cause, const std::string& filename, std::uint64_t line,
                  std::uint64_t column);

  std::string getFilename() const { return filename_; }
  std::uint64_t getLine() const { return line_; }
  std::uint64_t getColumn() const { return column_; }

 private:
  std::string filename_;
  std::uint64_t line_;
  std::uint64_t column_;
};

/// The names that a script has declared, and what else it remembers between commands.
class TOLLENS_EXPORT SymbolManager {
 public:
  explicit SymbolManager(TermManager& manager);
  ~SymbolManager();
  SymbolManager(const SymbolManager&) = delete;
  SymbolManager& operator=(const SymbolManager&) = delete;

  std::vector<Sort> getDeclaredSorts() const;
  std::vector<Term> getDeclaredTerms() const;
  std::vector<Term> getFunctionsToSynthesize() const;
  /// Those with a `:named` attribute, and their names.
  std::map<Term, std::string> getNamedTerms() const;
  /// Lets the input use a term or a sort of the program by that name. A datatype brings its members.
  void bind(const std::string& name, const Term& term);
  void bind(const std::string& name, const Sort& sort);

 private:
  friend class Command;
  friend class InputParser;
  std::unique_ptr<smtlib::Script> script_;
};

/// Parsing a command changes nothing; invoking it does.
class TOLLENS_EXPORT Command {
 public:
  bool isNull() const { return parsed_ == nullptr; }
  std::string getCommandName() const;

  /// Writes the reply, which may be an error, to `out` or to the channel that the script chose.
  void invoke(Solver* solver, SymbolManager* symbols, std::ostream& out);

 private:
  friend class InputParser;
  std::shared_ptr<smtlib::ParsedCommand> parsed_;
};

/// A reply in parts, for a program. Names, sorts and values are SMT-LIB text.
struct Reply {
  enum class Type : std::uint8_t { TEXT, ANSWER, MODEL, VALUES, CORE, STATISTICS, ERROR };
  struct Value {
    std::string name;  ///< A symbol, or the term that was asked for.
    std::string sort;
    std::string value;
  };

  Type type = Type::TEXT;
  std::string command;  ///< Empty if it is not known, and in the other languages.
  std::string text;     ///< As it would be written, without the last line end.
  std::string answer;   ///< sat, unsat or unknown.
  std::string reason;   ///< For unknown: one word, in any dialect.
  std::string detail;   ///< What else is known of the reason, or the cause of an error.
  std::vector<Value> values;
  std::vector<std::string> core;
  Statistics statistics;
  std::string file;  ///< Of an error, as are the line and the column.
  std::uint64_t line = 0;
  std::uint64_t column = 0;
};

/// What a running script may write next.
class Vocabulary {
 public:
  virtual ~Vocabulary() = default;
  virtual std::vector<std::string> getCommands() const = 0;
  /// The operators, symbols and sorts in scope, without bars. A name may come twice.
  virtual std::vector<std::string> getNames() const = 0;
};

struct RunSettings {
  /// Whether someone reads each reply before going on. If not, nobody saw an error in time, so an answer
  /// that a rejected command may have changed is given as unknown, and an interrupt ends the run.
  bool dialogue = false;
  /// Whether to follow each error with its source line, a caret and a suggestion, as diagnostics.
  bool showSource = false;
  /// Where to write the answer to each check, with its proof or its model, for `InputParser::check`.
  std::ostream* evidence = nullptr;
  /// If set, each reply and each error is replaced by what this returns, which includes any line end.
  std::function<std::string(const Reply&)> format;
  /// Called before SMT-LIB or SyGuS is read. The input stream may consult the argument until the run ends.
  std::function<void(const Vocabulary&)> onStart;
};

struct RunSummary {
  std::uint64_t errors = 0;
  bool selfCheckFailed = false;
  bool interrupted = false;
};

class TOLLENS_EXPORT InputParser {
 public:
  /// Both must outlive the parser. Without `symbols` it has a SymbolManager of its own.
  explicit InputParser(Solver* solver, SymbolManager* symbols = nullptr);
  ~InputParser();
  InputParser(const InputParser&) = delete;
  InputParser& operator=(const InputParser&) = delete;

  Solver* getSolver() { return solver_; }
  SymbolManager* getSymbolManager() { return symbols_; }

  /// The file may be compressed with gzip.
  void setFileInput(InputLanguage language, const std::string& filename);
  /// Never waits for input beyond the end of the command at hand.
  void setStreamInput(InputLanguage language, std::istream& input, const std::string& name);
  void setStringInput(InputLanguage language, const std::string& input, const std::string& name);

  /// An empty SMT-LIB input, to which whole commands or terms can be appended at any time.
  void setIncrementalStringInput(InputLanguage language, const std::string& name);
  void appendIncrementalStringInput(const std::string& input);

  /// These three, `readUpToCheck` and `check` need SMT-LIB 2 or SyGuS as the language.
  /// Null at the end of the input. After a ParserException, reading goes on behind the faulty text.
  Command nextCommand();
  Term nextTerm();
  bool done() const;

  /// Invokes all remaining commands, until `exit`. An error gets its reply, and the run goes on.
  /// `out` and `diagnostics` are what the script calls stdout and stderr.
  /// In the other languages errors go to `diagnostics`, the first in the text ends the run, and there is no
  /// evidence.
  RunSummary run(std::ostream& out, std::ostream& diagnostics, const RunSettings& settings = {});
  /// Invokes the commands before the next check, without replies or queries, and asserts that check's
  /// assumptions. False if there is no further check. Throws ParserException at the first error.
  bool readUpToCheck();
  /// Solves nothing, and writes the input as an SMT-LIB 2 script. The first error goes to `diagnostics` and
  /// ends it.
  RunSummary convert(std::ostream& out, std::ostream& diagnostics);
  /// Like `run`, but solves nothing and replies to nothing: each check is verified against the next proof or
  /// model in `evidence`. An error in either input makes the result invalid.
  CheckReport check(std::istream& evidence, const std::string& name);

 private:
  smtlib::Reader& reader() const;

  Solver* solver_;
  std::unique_ptr<SymbolManager> ownSymbols_;
  SymbolManager* symbols_;
  std::unique_ptr<std::istream> ownInput_;
  std::unique_ptr<smtlib::Reader> reader_;  ///< Null in the other languages.
  InputLanguage language_ = InputLanguage::SMT_LIB_2_6;
  std::istream* input_ = nullptr;
  std::string inputName_;
};

}  // namespace tollens::parser
