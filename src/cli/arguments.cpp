#include "cli/arguments.hpp"
#include <charconv>
#include <optional>

namespace tollens::cli {
namespace {

/// `--name=value`, `--name value`, or for a flag `--name` and `--no-name`. Returns the words that it used.
std::size_t setOption(std::span<const std::string> words, Solver& solver) {
  const std::string word = words[0].substr(2);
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

/// The value of `--name=value` or `--name value`, if that is the word at hand.
std::optional<std::string> valueOf(const std::string& name, std::span<const std::string> words,
                                   std::size_t& position) {
  const std::string& word = words[position];
  if (word != name && !word.starts_with(name + "=")) return std::nullopt;
  std::string value = word != name                ? word.substr(name.size() + 1)
                      : ++position < words.size() ? words[position]
                                                  : "";
  if (value.empty()) throw ApiException(name + " needs a value");
  return value;
}

std::uint32_t numberIn(std::string_view text, const std::string& meaning) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || end != text.end())
    throw ApiException("'" + std::string(text) + "' is no " + meaning);
  return number;
}

/// Returns whether the word at hand is an option of `split`.
bool readSplitOption(std::span<const std::string> words, std::size_t& position, Arguments& arguments) {
  if (const auto count = valueOf("--cubes", words, position)) {
    arguments.cubes = numberIn(*count, "number of cubes");
    return true;
  }
  const auto mode = valueOf("--by", words, position);
  if (!mode) return false;
  if (mode != "lookahead" && mode != "activity")
    throw ApiException("--by takes lookahead or activity, not '" + *mode + "'");
  arguments.splitMode = mode == "activity" ? modes::SplitMode::ACTIVITY : modes::SplitMode::LOOKAHEAD;
  return true;
}

}  // namespace

Arguments parseArguments(std::span<const std::string> words, Solver& solver) {
  Arguments arguments;
  std::vector<std::string> files;
  const std::string_view verb = words.empty() ? "" : std::string_view(words[0]);
  const bool checks = verb == "check";
  if (verb == "convert") arguments.task = Arguments::Task::Convert;
  if (verb == "split") arguments.task = Arguments::Task::Split;
  for (std::size_t i = checks || arguments.task != Arguments::Task::Solve ? 1 : 0; i < words.size(); ++i) {
    if (verb == "split" && readSplitOption(words, i, arguments)) continue;
    const std::string& word = words[i];
    if (word == "--help" || word == "-h") {
      arguments.task = Arguments::Task::Help;
    } else if (word == "--version") {
      arguments.task = Arguments::Task::Version;
    } else if (word == "--describe") {
      arguments.task = Arguments::Task::Describe;
    } else if (word == "--stats") {
      arguments.statistics = true;
    } else if (const auto file = checks ? std::nullopt : valueOf("--proof", words, i)) {
      arguments.evidence = *file;
    } else if (const auto language = valueOf("--lang", words, i)) {
      arguments.language = *language;
    } else if (const auto limit = valueOf("--total-timeout", words, i)) {
      arguments.totalMilliseconds = numberIn(*limit, "time limit");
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
