#include "cli/arguments.hpp"

namespace tollens::cli {
namespace {

/// `--name=value`, `--name value`, or for a flag `--name` and `--no-name`. Returns the words that it used.
std::size_t setOption(std::span<char* const> words, Solver& solver) {
  const std::string word = words[0] + 2;
  if (const std::size_t equals = word.find('='); equals != std::string::npos) {
    solver.setOption(word.substr(0, equals), word.substr(equals + 1));
  } else if (word.starts_with("no-") && solver.getOptionInfo(word.substr(3)).type == "bool") {
    solver.setOption(word.substr(3), "false");
  } else if (solver.getOptionInfo(word).type == "bool") {
    solver.setOption(word, "true");
  } else {
    if (words.size() < 2) throw ApiException("--" + word + " needs a value");
    solver.setOption(word, words[1]);
    return 2;
  }
  return 1;
}

}  // namespace

Arguments parseArguments(std::span<char* const> words, Solver& solver) {
  Arguments arguments;
  bool hasInput = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string word = words[i];
    if (word == "--help" || word == "-h") {
      arguments.task = Arguments::Task::Help;
    } else if (word == "--version") {
      arguments.task = Arguments::Task::Version;
    } else if (word == "--describe") {
      arguments.task = Arguments::Task::Describe;
    } else if (word == "--stats") {
      arguments.statistics = true;
    } else if (word.starts_with("--")) {
      i += setOption(words.subspan(i), solver) - 1;
    } else if (word.starts_with('-') && word != "-") {
      throw ApiException("there is no option '" + word + "'");
    } else {
      if (hasInput) throw ApiException("only one file can be given, and '" + word + "' is the second");
      hasInput = true;
      arguments.file = word == "-" ? "" : word;
    }
  }
  return arguments;
}

}  // namespace tollens::cli
