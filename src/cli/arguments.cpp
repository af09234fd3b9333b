#include "cli/arguments.hpp"

#include <algorithm>
#include <charconv>

#include "cli/verbs.hpp"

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

bool isListed(std::string_view word, std::string_view list) {
  return ("|" + std::string(list) + "|").find("|" + std::string(word) + "|") != std::string::npos;
}

/// Null if the word is for the solver. In a dialect, so is an option of another verb.
const CommandOption* findOwnOption(std::string_view word, const Verb& verb, const Solver& solver) {
  const std::string_view name = word.substr(2, word.find('=') - 2);
  const auto option = std::ranges::find(commandOptions(), name, &CommandOption::name);
  if (option == commandOptions().end()) return nullptr;
  if (option->verbs.empty() || isListed(verb.name, option->verbs)) return &*option;
  if (solver.getOption("dialect") != "tollens") return nullptr;
  throw ApiException("--" + std::string(name) + " is no option of " +
                     (&verb == verbs().data() ? "a plain run" : std::string(verb.name)));
}

/// Returns the words that it used.
std::size_t setOwnOption(const CommandOption& option, std::span<const std::string> words,
                         Arguments& arguments) {
  const std::string name(option.name);
  const std::size_t equals = words[0].find('=');
  const bool isApart = equals == std::string::npos;
  std::string& value = arguments.options[name];
  if (option.value.empty()) {
    if (!isApart) throw ApiException("--" + name + " takes no value");
    return 1;
  }
  value = !isApart ? words[0].substr(equals + 1) : words.size() > 1 ? words[1] : "";
  if (value.empty()) throw ApiException("--" + name + " needs a value");
  if (option.value == "N" || option.value == "MS") arguments.number(name);
  return isApart ? 2 : 1;
}

}  // namespace

std::uint32_t Arguments::number(const std::string& option, std::uint32_t otherwise) const {
  if (!has(option)) return otherwise;
  const std::string& digits = options.at(option);
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || *end != '\0')
    throw ApiException("--" + option + " takes a number below 2^32, not '" + digits + "'");
  return number;
}

Arguments parseArguments(std::span<const std::string> words, Solver& solver) {
  Arguments arguments{.verb = verbs().data()};
  for (const Verb& verb : verbs().subspan(1)) {
    if (!words.empty() && words[0] == verb.name) arguments.verb = &verb;
  }
  if (arguments.verb != verbs().data()) words = words.subspan(1);
  while (!words.empty()) {
    const std::string& word = words[0];
    std::size_t used = 1;
    if (word == "-h") {
      arguments.options["help"];
    } else if (word.starts_with("--")) {
      const CommandOption* const own = findOwnOption(word, *arguments.verb, solver);
      used = own != nullptr ? setOwnOption(*own, words, arguments) : setOption(words, solver);
    } else if (word.starts_with('-') && word != "-") {
      throw ApiException("there is no option '" + word + "'");
    } else {
      arguments.files.push_back(word);
    }
    words = words.subspan(used);
  }
  if (arguments.files.size() > arguments.verb->mostFiles)
    throw ApiException("'" + arguments.files[arguments.verb->mostFiles] + "' is one file too many");
  return arguments;
}

}  // namespace tollens::cli
