#include "cli/script_run.hpp"

#include <algorithm>
#include <sstream>

#include "cli/files.hpp"
#include "cli/tokens.hpp"

namespace tollens::cli {
namespace {

constexpr const char* kDefaultTimeout = "10000";

/// The parser will find the same ones, up to the first error.
std::vector<Span> commandsOf(std::string_view text) {
  std::vector<Span> commands;
  std::size_t line = 1;
  const char* counted = text.data();
  const auto lineAt = [&](const char* place) {
    return line += std::count(std::exchange(counted, place), place, '\n');
  };
  const char* begin = nullptr;
  std::size_t depth = 0;
  for (Token token = takeToken(text); token.type != Token::Type::End; token = takeToken(text)) {
    if (token.type == Token::Type::Open && depth++ == 0) begin = token.text.data();
    if (token.type != Token::Type::Close || depth == 0) continue;
    if (--depth == 0) commands.push_back({{begin, text.data()}, lineAt(begin), lineAt(text.data())});
  }
  return commands;
}

/// The name of the command is word zero.
std::string_view wordOf(const Span& command, std::size_t position) {
  std::string_view rest = command.text.substr(1);
  for (Token token = takeToken(rest); token.type != Token::Type::End; token = takeToken(rest)) {
    if (token.type != Token::Type::Comment && position-- == 0) return withoutBars(token.text);
  }
  return {};
}

bool isCheck(const Span& command) { return wordOf(command, 0).starts_with("check-sat"); }
bool isExit(const Span& command) { return wordOf(command, 0) == "exit"; }

bool isLeftOut(const Span& command) {
  const std::string_view name = wordOf(command, 0);
  if (name == "set-option")
    return wordOf(command, 1).ends_with("-output-channel") || wordOf(command, 1) == ":call-log";
  if (command.text.find(":named") != std::string_view::npos) return false;  // The name lasts.
  return name.starts_with("get-") || name.starts_with("check-synth") || name.starts_with("find-synth") ||
         name == "eval" || name == "labels" || name == "simplify" || name == "echo";
}

}  // namespace

std::optional<Source> readSource(const Arguments& arguments, parser::InputParser& input) {
  const std::string name = inputName(arguments);
  if (languageOf(arguments) == parser::InputLanguage::SMT_LIB_2_6) return Source{name, readInput(arguments)};
  std::optional<std::string> script = convertInput(arguments, input);
  if (!script) return std::nullopt;
  return Source{name + ", converted", std::move(*script)};
}

ScriptRun::ScriptRun(const Source& source, Solver& solver)
    : solver_(solver), parser_(&solver), commands_(commandsOf(source.text)) {
  parser_.setStringInput(parser::InputLanguage::SMT_LIB_2_6, source.text, source.name);
  checksInAll_ = std::count_if(commands_.begin(), std::ranges::find_if(commands_, isExit), isCheck);
}

bool ScriptRun::advanceToCheck() {
  while (!(command_ = parser_.nextCommand()).isNull()) {
    const Span& span = commands_.at(next_++);
    if (isExit(span)) return false;
    if (isCheck(span)) break;
    if (isLeftOut(span)) continue;
    invoke();
    commandOfAssertion_.resize(solver_.getNumAssertions(), next_ - 1);
    if (wordOf(span, 0).starts_with("declare-")) declarations_[wordOf(span, 1)] = next_ - 1;
  }
  if (solver_.getOption("timeout") == "0" && solver_.getOption("rlimit") == "0")
    solver_.setOption("timeout", kDefaultTimeout);
  return !command_.isNull();
}

std::string ScriptRun::check() {
  const std::string reply = invoke();
  commandOfAssertion_.resize(solver_.getNumAssertions(), next_ - 1);
  return reply.substr(0, reply.find('\n'));
}

std::string ScriptRun::invoke() {
  constexpr std::string_view kError = "(error \"";
  std::ostringstream out;
  command_.invoke(&solver_, parser_.getSymbolManager(), out);
  std::string reply = out.str();
  if (!reply.starts_with(kError)) return reply;
  throw ApiException(reply.substr(kError.size(), reply.rfind('"') - kError.size()));
}

const Span& ScriptRun::sourceOf(std::size_t formula) const {
  return formula < commandOfAssertion_.size() ? commands_[commandOfAssertion_[formula]] : currentCommand();
}

const Span* ScriptRun::declarationOf(const std::string& name) const {
  const auto found = declarations_.find(name);
  return found != declarations_.end() ? &commands_[found->second] : nullptr;
}

}  // namespace tollens::cli
