// The commands about the solver itself: its logic, options and information.
#include <algorithm>

#include "language/smtlib/command.hpp"
#include "language/smtlib/replies.hpp"

namespace tollens::parser::smtlib {
namespace {

constexpr const char* kUnsupported = "unsupported";

std::string readKeyword(Reader& reader) {
  return std::string(reader.lexer().text(reader.expect(TokenType::Keyword, "a keyword")).substr(1));
}

/// Nothing for an option that does not exist.
std::optional<OptionInfo> findOption(const Solver& solver, const std::string& name) {
  try {
    return solver.getOptionInfo(name);
  } catch (const ApiUnsupportedException&) {
    return std::nullopt;
  }
}

/// Whether the name is made of the parts of logics' names. What it then allows is never enforced.
bool isLogic(std::string_view name) {
  constexpr std::string_view kParts[] = {"ALL_SUPPORTED",
                                         "ALL",
                                         "QF_",
                                         "HO_",
                                         "SEP_",
                                         "AX",
                                         "A",
                                         "UF",
                                         "BV",
                                         "FP",
                                         "FS",
                                         "FF",
                                         "DT",
                                         "S",
                                         "C",
                                         "T",
                                         "IDL",
                                         "RDL",
                                         "LIRA",
                                         "LIA",
                                         "LRA",
                                         "NIRA",
                                         "NIA",
                                         "NRA"};
  do {
    const auto* part = std::ranges::find_if(kParts, [&](std::string_view p) { return name.starts_with(p); });
    if (part == std::end(kParts)) return false;
    name.remove_prefix(part->size());
  } while (!name.empty());
  return true;
}

Action setLogic(Reader& reader) {
  return [logic = std::string(reader.lexer().name(reader.expectSymbol()))](Session& session) {
    if (!isLogic(logic)) return std::string(kUnsupported);
    session.solver.setLogic(logic);
    session.script.appliesPartially |= logic.starts_with("HO_");
    session.script.numeralsAreReal =
        logic.ends_with("LRA") || logic.ends_with("NRA") || logic.ends_with("NRAT") || logic.ends_with("RDL");
    return std::string();
  };
}

Action setOption(Reader& reader) {
  const std::string name = readKeyword(reader);
  const std::string value = reader.peek().type == TokenType::Close ? "" : reader.attributeValue();
  return [name, value](Session& session) -> std::string {
    Solver& solver = session.solver;
    if (session.script.startOptions.empty()) {
      for (const std::string& own : solver.getOptionNames())
        session.script.startOptions.emplace(own, solver.getOption(own));
    }
    if (name.starts_with("global-decl") && (value == "true") != session.script.globalDeclarations &&
        solver.getNumLevels() > 0)
      throw ApiException("global-declarations cannot change after a push");
    if (name == "regular-output-channel" || name == "diagnostic-output-channel") {
      if (session.insteadOfCheck) return {};
      session.openChannel(value);
    }
    try {
      solver.setOption(name, value);
    } catch (const ApiUnsupportedException&) {
      return kUnsupported;
    }
    session.readOptions();
    return {};
  };
}

Action getOption(Reader& reader) {
  return [name = readKeyword(reader)](Session& session) -> std::string {
    const std::optional<OptionInfo> option = findOption(session.solver, name);
    if (!option) return kUnsupported;
    return option->type == "string" ? quoteString(option->currentValue) : option->currentValue;
  };
}

/// No information changes what the solver does; least of all `:status`.
Action setInfo(Reader& reader) {
  readKeyword(reader);
  if (reader.peek().type != TokenType::Close) reader.expression();
  return [](Session& /*session*/) { return std::string(); };
}

/// Empty for a flag that Tollens does not know.
std::string infoValue(const Session& session, const std::string& flag) {
  const Dialect dialect = session.script.dialect;
  if (flag == "name")
    return quoteString(dialect == Dialect::Z3 ? "Z3" : dialect == Dialect::Cvc5 ? "cvc5" : "Tollens");
  if (flag == "version") return quoteString(session.solver.getVersion());
  if (flag == "rlimit" && dialect == Dialect::Z3)
    return std::to_string(session.solver.getStatistics().at("solver.resource-units"));
  if (flag == "authors") return quoteString("The Tollens project");
  if (flag == "error-behavior") return "continued-execution";
  if (flag == "assertion-stack-levels") return std::to_string(session.solver.getNumLevels());
  if (flag != "reason-unknown") return {};
  if (session.script.reasonUnknown.empty() && dialect == Dialect::Z3) return quoteString("");
  if (session.script.reasonUnknown.empty())
    throw ApiException("there is no :reason-unknown, since the last answer was another");
  return session.script.reasonUnknown;
}

Action getInfo(Reader& reader) {
  return [flag = readKeyword(reader)](Session& session) -> std::string {
    if (flag == "all-statistics") {
      if (session.format)
        session.parts = {.type = Reply::Type::STATISTICS, .statistics = session.solver.getStatistics()};
      return formatStatistics(session);
    }
    const std::string value = infoValue(session, flag);
    return value.empty() ? kUnsupported : "(:" + flag + " " + value + ")";
  };
}

Action echo(Reader& reader) {
  const Token literal = reader.expect(TokenType::String, "a string");
  std::string text(reader.script().dialect == Dialect::Z3 ? reader.contentsOf(literal)
                                                          : reader.lexer().text(literal));
  return [text](Session& session) {
    if (text.empty()) session.reply(text);
    return text;
  };
}

Action exitScript(Reader& /*reader*/) {
  return [](Session& session) {
    session.script.exited = true;
    return std::string();
  };
}

constexpr CommandSpec kCommands[] = {
    {"set-logic", setLogic}, {"set-option", setOption}, {"get-option", getOption},
    {"set-info", setInfo},   {"get-info", getInfo},     {"echo", echo},
    {"exit", exitScript},
};

}  // namespace

std::span<const CommandSpec> settingCommands() { return kCommands; }

}  // namespace tollens::parser::smtlib
