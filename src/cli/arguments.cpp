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
  std::vector<std::string> files;
  const bool checks = !words.empty() && std::string_view(words[0]) == "check";
  for (std::size_t i = checks ? 1 : 0; i < words.size(); ++i) {
    const std::string word = words[i];
    if (word == "--help" || word == "-h") {
      arguments.task = Arguments::Task::Help;
    } else if (word == "--version") {
      arguments.task = Arguments::Task::Version;
    } else if (word == "--describe") {
      arguments.task = Arguments::Task::Describe;
    } else if (word == "--stats") {
      arguments.statistics = true;
    } else if (!checks && (word == "--proof" || word.starts_with("--proof="))) {
      arguments.evidence = word != "--proof"    ? word.substr(word.find('=') + 1)
                           : ++i < words.size() ? words[i]
                                                : "";
      if (arguments.evidence.empty()) throw ApiException("--proof needs the name of a file");
    } else if (word.starts_with("--")) {
      i += setOption(words.subspan(i), solver) - 1;
    } else if (word.starts_with('-') && word != "-") {
      throw ApiException("there is no option '" + word + "'");
    } else {
      files.push_back(word);
    }
  }
  if (checks && arguments.task == Arguments::Task::Solve) {
    if (files.size() != 2) throw ApiException("check takes two files: the problem, and its proof or model");
    arguments.task = Arguments::Task::Check;
    arguments.evidence = files[1];
  } else if (files.size() > 1) {
    throw ApiException("only one file can be given, and '" + files[1] + "' is the second");
  }
  if (!files.empty() && files[0] != "-") arguments.file = files[0];
  return arguments;
}

}  // namespace tollens::cli
