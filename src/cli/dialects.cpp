#include "cli/dialects.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace tollens::cli {
namespace {

using Words = std::vector<std::string>;

bool isAmong(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::ranges::count(choices, word) > 0;
}

/// One of `-name`, `-name:value` and `module.name=value`, or a file. Empty if it means nothing here.
std::string translateZ3(const std::string& word) {
  if (!word.starts_with('-'))
    return word.find('=') != std::string::npos && !std::filesystem::exists(word) ? "--" + word : word;
  const std::size_t start = word.find_first_not_of('-');
  if (start == std::string::npos) return "";
  const std::size_t colon = std::min(word.find(':'), word.size());
  const std::string name = word.substr(start, colon - start);
  std::string value = word.substr(std::min(colon + 1, word.size()));
  if (isAmong(name, {"smt2", "in", "nw", "v", "log"})) return "";
  if (isAmong(name, {"version", "help", "help-all", "json"})) return "--" + name;
  if (isAmong(name, {"h", "?"})) return "--help";
  if (name == "T") return "--total-timeout=" + value + "000";
  if (name == "t") return "--timeout=" + value;
  if (name == "rs") return "--seed=" + value;
  if (name == "memory") return "--memory=" + value;
  if (name == "model") return "--dump-models";
  if (name == "dimacs") return "--lang=dimacs";
  if (name == "file") return value;
  if (name == "st") return "--stats";
  throw ApiException("there is no option '" + word + "'");
}

std::string translateCvc5(const std::string& word) {
  if (isAmong(word, {"-q", "-v"})) return "";
  if (word == "-i") return "--incremental";
  if (word == "-m") return "--produce-models";
  if (word == "-V") return "--version";
  if (word.starts_with("--stats")) return "--stats";
  if (word.starts_with("--tlimit=")) return "--total-timeout" + word.substr(word.find('='));
  if (word.starts_with("--input-language=") || word.starts_with("-L="))
    return "--lang" + word.substr(word.find('='));
  if (!word.starts_with("--") || word.find('=') != std::string::npos ||
      isAmong(word, {"--help", "--help-all", "--version", "--json"}))
    return word;
  return word.starts_with("--no-") ? "--" + word.substr(5) + "=false" : word + "=true";
}

/// Any other that has no `=` is a flag.
bool takesNextWordInCvc5(std::string_view word) {
  return isAmong(word, {"--lang", "-L", "--input-language", "--output-lang", "--tlimit", "--tlimit-per",
                        "--rlimit", "--rlimit-per", "--seed", "--sat-random-seed", "--force-logic",
                        "--decision", "--simplification", "--bitblast", "--bv-sat-solver", "--verbosity"});
}

}  // namespace

std::string chooseDialect(std::string_view program, Words& words) {
  const std::string name = std::filesystem::path(program).filename();
  std::string dialect = name.starts_with("z3") ? "z3" : name.starts_with("cvc") ? "cvc5" : "tollens";
  const auto given = std::ranges::find_if(
      words, [](const std::string& word) { return word == "--dialect" || word.starts_with("--dialect="); });
  if (given == words.end()) return dialect;
  const bool isApart = *given == "--dialect";
  if (isApart && given + 1 == words.end()) throw ApiException("--dialect needs a value");
  dialect = isApart ? given[1] : given->substr(given->find('=') + 1);
  words.erase(given, given + (isApart ? 2 : 1));
  return dialect;
}

Words translateWords(const std::string& dialect, const Words& words) {
  if (dialect == "tollens") return words;
  Words ours;
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::string word = words[i];
    if (dialect == "cvc5" && takesNextWordInCvc5(word) && i + 1 < words.size()) word += "=" + words[++i];
    ours.push_back(dialect == "z3" ? translateZ3(word) : translateCvc5(word));
  }
  std::erase(ours, "");
  return ours;
}

std::string versionText(Solver& solver) {
  const std::string dialect = solver.getOption("dialect");
  const std::string theirs = solver.getVersion();
  solver.setOption("dialect", "tollens");
  const std::string ours = "Tollens " + solver.getVersion();
  if (dialect == "z3") return "Z3 version " + theirs + " - 64 bit - as played by " + ours;
  return dialect == "cvc5" ? "This is cvc5 version " + theirs + " [as played by " + ours + "]" : ours;
}

void printStatistics(const Solver& solver) {
  const std::string dialect = solver.getOption("dialect");
  const Statistics statistics = solver.getStatistics();
  if (dialect == "z3") {
    std::cout << "(:rlimit-count " << statistics.at("solver.resource-units");
    for (const auto& [name, count] : statistics) std::cout << "\n :" << name << ' ' << count;
    std::cout << ")\n";
    return;
  }
  if (dialect == "cvc5")
    std::cerr << "resource::resourceUnitsUsed = " << statistics.at("solver.resource-units") << '\n';
  for (const auto& [name, count] : statistics) std::cerr << name << " = " << count << '\n';
}

}  // namespace tollens::cli
