// A command is parsed into an action, which a Session then runs.
#pragma once

#include <functional>
#include <iosfwd>

#include "language/reply.hpp"
#include "language/smtlib/reader.hpp"

namespace tollens::parser::smtlib {

/// A solver and a script, with the streams that stand for stdout and stderr.
class Session {
 public:
  Session(Solver& solver, Script& script, std::ostream& out, std::ostream& diagnostics)
      : solver(solver), script(script), out_(out), diagnostics_(diagnostics) {}

  /// Brings the script's copies of its options up to date.
  void readOptions();
  /// The level at which a declaration is made.
  std::uint64_t declarationLevel() const;
  /// The axiom holds for as long as a declaration would.
  void assertDefinition(const Term& axiom);
  /// Opens the file for an output channel. Throws if it cannot be written.
  void openChannel(const std::string& name);
  /// Writes a line to the regular channel, and flushes it. Returns whether anyone still reads.
  bool reply(std::string_view text);
  bool replyError(const ParserException& error);
  void diagnose(std::string_view text);

  Solver& solver;
  Script& script;
  std::ostream* evidence = nullptr;  ///< Where each check leaves its proof or model, if anywhere.
  /// If set, it words each reply from its text and from what the command has left in `parts`.
  std::function<std::string(const Reply&)> format;
  Reply parts;
  std::string_view command;  ///< The name of the one at hand.
  /// If set, no check runs and no output channel opens.
  std::function<void(const std::vector<Term>& assumptions)> insteadOfCheck;

 private:
  std::ostream& channel(const std::string& name);

  std::ostream& out_;
  std::ostream& diagnostics_;
};

/// Returns its reply, or nothing for plain success. It throws ApiException before it changes anything.
using Action = std::function<std::string(Session&)>;

struct CommandSpec {
  std::string_view name;
  /// Reads all between the name and the closing parenthesis.
  Action (*parse)(Reader& reader);
};

std::span<const CommandSpec> declarationCommands();
std::span<const CommandSpec> datatypeCommands();
std::span<const CommandSpec> assertionCommands();
std::span<const CommandSpec> queryCommands();
std::span<const CommandSpec> settingCommands();
std::span<const CommandSpec> extensionCommands();
std::span<const CommandSpec> optimizationCommands();
std::span<const CommandSpec> interpolationCommands();
std::span<const CommandSpec> synthesisCommands();
std::span<const CommandSpec> diagnosisCommands();

std::vector<CommandSpec> allCommands();

struct ParsedCommand {
  std::string name;
  Offset offset = 0;
  Position position;
  std::string inputName;
  Action action;
  std::vector<ScopedNames<TermMeaning>::Binding> namedTerms;
  std::vector<Label> labels;
  std::vector<Term> axioms;  ///< Of the arrays that stand for its lambdas.
};

/// Fills `command` as far as it gets. False at the end of the input.
bool parseCommand(Reader& reader, ParsedCommand& command);

/// Runs it and replies. Returns whether anyone still reads.
bool execute(const ParsedCommand& command, Session& session);
/// Such a command cannot run where nothing is solved.
bool needsAnswer(std::string_view command);

std::string quoteString(std::string_view text);
/// Runs a check, and gives the reply.
std::string check(Session& session, const std::vector<Term>& assumptions);
/// The solver, unless its last answer was kept from the user.
Solver& answeringSolver(Session& session);

}  // namespace tollens::parser::smtlib
