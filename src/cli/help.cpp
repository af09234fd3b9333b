// What the command says about itself, derived from the tables.
#include <algorithm>

#include "cli/arguments.hpp"

namespace tollens::cli {
namespace {

std::string helpLine(const std::string& usage, const std::string& help) {
  constexpr std::size_t kHelpColumn = 27;
  return "  " + usage + std::string(kHelpColumn - std::min(usage.size(), kHelpColumn - 2), ' ') + help + "\n";
}

std::string joined(const std::vector<std::string>& items, const std::string& separator) {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : separator).append(item);
  return text;
}

/// The man page and the shell completions are derived from these.
std::string placeholderOf(const OptionInfo& option) {
  if (option.type == "bool") return "";
  if (option.type == "mode") return " " + joined(option.modes, "|");
  return option.type == "number" ? " N" : " TEXT";
}

/// The tables hold no character that needs an escape.
std::string json(const std::string& text) { return '"' + text + '"'; }

std::string json(std::vector<std::string> items) {
  for (std::string& item : items) item = json(item);
  return "[" + joined(items, ", ") + "]";
}

std::string jsonObject(std::initializer_list<std::pair<std::string, std::string>> members) {
  std::vector<std::string> items;
  for (const auto& [key, value] : members) items.push_back(json(key) + ": " + value);
  return "{" + joined(items, ", ") + "}";
}

}  // namespace

std::string helpText(const Solver& solver) {
  std::string text =
      "Tollens, an SMT solver that checks its own answers.\n\n"
      "  tollens problem.smt2                   run an SMT-LIB 2.6 script\n"
      "  tollens --timeout 5000 problem.smt2    give each check five seconds\n"
      "  tollens                                answer commands from standard input\n"
      "  tollens --proof out problem.smt2       also save each answer's proof or model\n"
      "  tollens check problem.smt2 out         verify those, without solving\n"
      "  tollens convert problem.cvc            print another language as SMT-LIB 2\n"
      "  tollens split --cubes 64 problem.smt2  print cubes that cover the problem\n\n";
  for (const std::string& name : solver.getOptionNames()) {
    const OptionInfo option = solver.getOptionInfo(name);
    if (option.role == "script" || option.help.starts_with("no effect")) continue;
    text += helpLine("--" + name + placeholderOf(option), option.help);
  }
  text += helpLine("--proof FILE", "save the proof or the model of each check");
  text += helpLine("--lang smt2|sygus2|tptp|cvc|yices|smt1|dimacs", "else the extension decides");
  text += helpLine("--total-timeout N", "milliseconds after which it prints timeout and ends");
  text += helpLine("--dialect z3|cvc5", "take that solver's command line, as under a link of its name");
  text += helpLine("--cubes N", "for split: at most so many, 16 by default");
  text += helpLine("--by lookahead|activity", "for split: how to choose what to split on");
  text += helpLine("--stats", "print statistics to standard error at the end");
  text += helpLine("--describe", "print all operators and options as JSON");
  text += helpLine("--version", "print the version");
  text += helpLine("--help", "print a summary of the options");
  return text +
         "\nEach solver option also works in a script, as in (set-option :timeout 5000).\n"
         "Exit status: 0 whatever the answers, 1 after bad input, 2 for a wrong command line,\n"
         "3 after a failed self-check. For check: 0 if valid, 1 if invalid or incomplete.\n";
}

std::string describeTables(const Solver& solver) {
  std::vector<std::string> operators;
  for (const OperatorInfo& entry : getOperators()) {
    operators.push_back(jsonObject({{"kind", json(toString(entry.kind))},
                                    {"symbol", json(entry.symbol)},
                                    {"min_arity", std::to_string(entry.minArity)},
                                    {"max_arity", std::to_string(entry.maxArity)},
                                    {"signature", json(entry.signature)}}));
  }
  std::vector<std::string> options;
  for (const std::string& name : solver.getOptionNames()) {
    const OptionInfo option = solver.getOptionInfo(name);
    options.push_back(jsonObject({{"name", json(name)},
                                  {"aliases", json(option.aliases)},
                                  {"type", json(option.type)},
                                  {"role", json(option.role)},
                                  {"default", json(option.defaultValue)},
                                  {"maximum", std::to_string(option.maximum)},
                                  {"modes", json(option.modes)},
                                  {"help", json(option.help)}}));
  }
  return jsonObject({{"operators", "[\n" + joined(operators, ",\n") + "]"},
                     {"options", "[\n" + joined(options, ",\n") + "]"}}) +
         "\n";
}

}  // namespace tollens::cli
