#include "language/smtlib/command.hpp"

#include <array>
#include <fstream>
#include "language/smtlib/replies.hpp"

namespace tollens::parser::smtlib {
namespace {

auto commandGroups() {
  return std::array{assertionCommands(),    declarationCommands(),   queryCommands(),
                    settingCommands(),      datatypeCommands(),      extensionCommands(),
                    optimizationCommands(), interpolationCommands(), synthesisCommands(),
                    diagnosisCommands()};
}

const CommandSpec& findCommand(Reader& reader, const Token& name) {
  for (const auto group : commandGroups()) {
    for (const CommandSpec& spec : group) {
      if (spec.name == reader.lexer().text(name)) return spec;
    }
  }
  reader.failUnknown(name, "command", allCommands());
}

/// A service that has no `Result` to say so throws when its self-check fails.
std::string perform(const ParsedCommand& command, Session& session) {
  try {
    return command.action(session);
  } catch (const ApiException& error) {
    session.script.summary.selfCheckFailed |= error.getMessage().starts_with("internal error");
    throw;
  }
}

}  // namespace

std::vector<CommandSpec> allCommands() {
  std::vector<CommandSpec> all;
  for (const auto group : commandGroups()) all.insert(all.end(), group.begin(), group.end());
  return all;
}

bool parseCommand(Reader& reader, ParsedCommand& command) {
  command.name.clear();
  const Token first = reader.begin();
  if (first.type == TokenType::End) return false;
  if (first.type != TokenType::Open) reader.failExpecting(first, "'(' and a command");
  command.offset = first.begin;
  command.position = reader.lexer().positionOf(first.begin);
  const Token name = reader.expect(TokenType::Symbol, "a command");
  command.name = reader.lexer().text(name);
  const CommandSpec& spec = findCommand(reader, name);
  command.action = Reader::at(first.begin, [&] { return spec.parse(reader); });
  reader.expectClose();
  reader.finish();
  const auto named = reader.namedTerms().bindings();
  command.namedTerms.assign(named.begin(), named.end());
  command.labels = reader.takeLabels();
  command.axioms = reader.takeAxioms();
  return true;
}

bool execute(const ParsedCommand& command, Session& session) {
  session.command = command.name;
  // A client that asked for `success` waits for it even after a `reset`, which turns it off.
  const bool printedSuccess = session.script.printsSuccess;
  const bool defines = command.name.starts_with("define-") || !command.namedTerms.empty();
  if (!command.axioms.empty() && (needsAnswer(command.name) || command.name == "simplify"))
    throw ApiException("a function in the place of an array has no value; assert that a constant equals it");
  for (const Term& axiom : command.axioms)
    defines ? session.assertDefinition(axiom) : session.solver.assertUntracked(axiom);
  const std::string reply = perform(command, session);
  for (const Label& label : command.labels)
    session.script.labels.emplace_back(label).level = session.declarationLevel();
  for (const auto& named : command.namedTerms) {
    session.script.terms.bind(named.name, named.meaning, session.declarationLevel());
  }
  if (!reply.empty()) return session.reply(reply);
  const bool wantsSuccess = session.script.printsSuccess || (printedSuccess && command.name == "reset");
  return !wantsSuccess || session.reply("success");
}

bool needsAnswer(std::string_view command) {
  return command.starts_with("get-") || command.starts_with("block-model") || command == "eval" ||
         command == "labels" || command.starts_with("check-synth") || command.starts_with("find-synth");
}

void Session::assertDefinition(const Term& axiom) {
  solver.assertUntracked(axiom);
  if (declarationLevel() == 0) script.globalAxioms.emplace_back(axiom, solver.getNumLevels());
}

std::uint64_t Session::declarationLevel() const {
  return script.globalDeclarations ? 0 : solver.getNumLevels();
}

void Session::openChannel(const std::string& name) {
  if (name == "stdout" || name == "stderr" || script.files.contains(name)) return;
  auto file = std::make_unique<std::ofstream>(name, std::ios::app);
  if (!*file) throw ApiException("cannot write to " + quoted(name));
  script.files.emplace(name, std::move(file));
}

std::ostream& Session::channel(const std::string& name) {
  if (name == "stdout") return out_;
  return name == "stderr" ? diagnostics_ : *script.files.at(name);
}

void Session::readOptions() {
  script.printsSuccess = solver.getOption("print-success") == "true";
  script.globalDeclarations = solver.getOption("global-declarations") == "true";
  const std::string dialect = solver.getOption("dialect");
  script.dialect = dialect == "z3" ? Dialect::Z3 : dialect == "cvc5" ? Dialect::Cvc5 : Dialect::Tollens;
  script.verbose = solver.getOption("verbosity") != "0";
  for (auto [option, chosen] : {std::pair("regular-output-channel", &script.regularChannel),
                                std::pair("diagnostic-output-channel", &script.diagnosticChannel)}) {
    openChannel(solver.getOption(option));
    *chosen = solver.getOption(option);
  }
}

bool Session::reply(std::string_view text) {
  std::ostream& out = channel(script.regularChannel);
  if (!format) return (out << text << '\n').flush().good();
  parts.command = command;
  parts.text = text;
  return (out << format(std::exchange(parts, {}))).flush().good();
}

bool Session::replyError(const ParserException& error) {
  ++script.summary.errors;
  parts = errorReply(error);
  return reply("(error " + quoteString(error.what()) + ")");
}

void Session::diagnose(std::string_view text) { (channel(script.diagnosticChannel) << text).flush(); }

std::string quoteString(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) literal.append(c == '"' ? 2 : 1, c);
  return literal + '"';
}

Solver& answeringSolver(Session& session) {
  if (session.script.answerWithheld)
    throw ApiException("the last answer was unknown, since a command was rejected");
  return session.solver;
}

}  // namespace tollens::parser::smtlib
