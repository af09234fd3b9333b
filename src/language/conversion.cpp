#include "language/conversion.hpp"

#include <sstream>

#include "language/smtlib/command.hpp"

namespace tollens::parser {
namespace {

using smtlib::TokenType;

void writeTokens(std::string_view command, std::ostream& out) {
  std::istringstream text{std::string(command)};
  smtlib::Lexer lexer(text);
  TokenType previous = TokenType::Open;
  for (smtlib::Token token = lexer.next(); token.type != TokenType::End; token = lexer.next()) {
    if (previous != TokenType::Open && token.type != TokenType::Close) out << ' ';
    out << lexer.text(token);
    previous = token.type;
  }
  out << '\n';
}

/// One that would need an answer only introduces its names.
void executeUnsolved(smtlib::ParsedCommand& command, smtlib::Session& session) {
  if (smtlib::needsAnswer(command.name))
    command.action = [](smtlib::Session& /*session*/) { return std::string(); };
  smtlib::Reader::at(command.offset, [&] { execute(command, session); });
}

}  // namespace

bool readUpToCheck(smtlib::Reader& reader) {
  std::ostream nowhere(nullptr);
  smtlib::Session session(reader.solver(), reader.script(), nowhere, nowhere);
  bool isAtCheck = false;
  session.insteadOfCheck = [&](const std::vector<Term>& assumptions) {
    for (const Term& assumption : assumptions) reader.solver().assertFormula(assumption);
    isAtCheck = true;
  };
  reader.script().exited = false;
  for (smtlib::ParsedCommand command; !isAtCheck && !reader.script().exited && parseCommand(reader, command);)
    executeUnsolved(command, session);
  return isAtCheck;
}

RunSummary reprintScript(smtlib::Reader& reader, std::ostream& out, std::ostream& diagnostics) {
  std::ostream nowhere(nullptr);
  smtlib::Session session(reader.solver(), reader.script(), nowhere, nowhere);
  session.insteadOfCheck = [](const std::vector<Term>& /*assumptions*/) {};
  reader.script().exited = false;
  try {
    for (smtlib::ParsedCommand command; !reader.script().exited && out && parseCommand(reader, command);) {
      executeUnsolved(command, session);
      writeTokens(reader.lexer().text(command.offset, reader.lexer().offset()), out);
    }
  } catch (const smtlib::InputError& error) {
    diagnostics << reader.locate(error).what() << '\n';
    return {.errors = 1};
  }
  return {};
}

}  // namespace tollens::parser
