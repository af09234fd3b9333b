#include "cli/help.hpp"

#include <algorithm>

#include "cli/verbs.hpp"

namespace tollens::cli {
namespace {

constexpr std::size_t kExampleWidth = 39;
constexpr std::size_t kShortUsageWidth = 16;
constexpr std::size_t kUsageWidth = 29;

std::string helpLine(const std::string& usage, std::string_view help, std::size_t width) {
  return "  " + usage + std::string(width - std::min(usage.size(), width - 2), ' ') + std::string(help) +
         "\n";
}

std::string placeholderOf(const OptionInfo& option) {
  if (option.type == "bool") return "";
  if (option.type != "mode") return option.type == "number" ? " N" : " TEXT";
  std::string choices;
  for (const std::string& mode : option.modes) choices.append(choices.empty() ? " " : "|").append(mode);
  return choices;
}

std::string lineOf(const OptionInfo& option, std::size_t width) {
  return helpLine("--" + option.name + placeholderOf(option), option.help, width);
}

std::string lineOf(const CommandOption& option, std::size_t width) {
  const bool isSpecial = !option.verbs.empty() && !option.verbs.starts_with(verbs()[0].name);
  const std::string scope = isSpecial ? "for " + std::string(option.verbs) + ": " : "";
  const std::string value = option.value.empty() ? "" : " " + std::string(option.value);
  return helpLine("--" + std::string(option.name) + value, scope + std::string(option.help), width);
}

std::string invocationOf(const Verb& verb, std::string_view rest) {
  return "tollens " + (&verb == verbs().data() ? "" : std::string(verb.name) + " ") + std::string(rest);
}

}  // namespace

std::string shortHelp(const Solver& solver) {
  const auto exampleOf = [](const Verb& verb) {
    return helpLine(invocationOf(verb, verb.example), verb.help, kExampleWidth);
  };
  std::string text = "Examples:\n" + exampleOf(verbs()[0]);
  text += helpLine("tollens", "type commands, or pipe them in", kExampleWidth);
  text += helpLine("tollens --timeout 5000 problem.smt2", "give each check five seconds", kExampleWidth);
  text += helpLine("tollens --proof out problem.smt2", "also save each proof or model", kExampleWidth);
  for (const Verb& verb : verbs().subspan(1)) text += exampleOf(verb);
  text += "\nMain options:\n";
  for (const char* name : {"timeout", "memory", "jobs", "check-proofs"})
    text += lineOf(solver.getOptionInfo(name), kShortUsageWidth);
  for (const std::string_view name : {"json", "stats", "version", "help-all"})
    text += lineOf(*std::ranges::find(commandOptions(), name, &CommandOption::name), kShortUsageWidth);
  return text + "\nTollens is an SMT solver that needs no option, and checks its own answers.\n";
}

std::string fullHelp(const Solver& solver) {
  std::string text = "Usage, with options anywhere after the verb:\n";
  for (const Verb& verb : verbs())
    text += helpLine(invocationOf(verb, verb.operands), verb.help, kUsageWidth);
  text += "\nOptions of the solver, which a script sets as in (set-option :timeout 5000):\n";
  for (const std::string& name : solver.getOptionNames()) {
    const OptionInfo option = solver.getOptionInfo(name);
    if (option.role != "script" && !option.help.starts_with("no effect")) text += lineOf(option, kUsageWidth);
  }
  text += "\nOptions of the command:\n";
  for (const CommandOption& option : commandOptions()) text += lineOf(option, kUsageWidth);
  return text +
         "\nExit status: 0 whatever the answers, 1 after bad input, 2 for a wrong command line,\n"
         "3 after a failed self-check. For check: 0 if valid, 1 if invalid or incomplete.\n";
}

}  // namespace tollens::cli
