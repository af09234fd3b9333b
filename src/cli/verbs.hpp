// What the command can do. The command line, the help, the man page and the completions follow two tables.
#pragma once

#include "cli/arguments.hpp"
#include "tollens/parser.hpp"

namespace tollens::cli {

enum ExitStatus : std::uint8_t {
  kSuccess = 0,
  kInputError = 1,
  kUsageError = 2,
  kSelfCheckFailed = 3,
  kInterrupted = 130,
};

struct Verb {
  std::string_view name;
  std::string_view operands;
  std::string_view example;  ///< What follows the name.
  std::string_view help;
  /// The parser has no input yet, and its solver has the options. Throws ApiException for kUsageError.
  ExitStatus (*run)(const Arguments& arguments, parser::InputParser& input);
  std::size_t mostFiles = 1;
};

/// An option of the command, and not of the solver.
struct CommandOption {
  std::string_view name;
  std::string_view value;  ///< Empty for a flag; N or MS for a number; FILE; a|b; or any other word.
  std::string_view verbs;  ///< Those that take it, as a|b. Empty for all.
  std::string_view help;
};

/// The first is meant if none is named.
std::span<const Verb> verbs();
std::span<const CommandOption> commandOptions();

ExitStatus solve(const Arguments& arguments, parser::InputParser& input);
ExitStatus explain(const Arguments& arguments, parser::InputParser& input);
ExitStatus stability(const Arguments& arguments, parser::InputParser& input);
ExitStatus check(const Arguments& arguments, parser::InputParser& input);
ExitStatus convert(const Arguments& arguments, parser::InputParser& input);
ExitStatus split(const Arguments& arguments, parser::InputParser& input);
ExitStatus shrink(const Arguments& arguments, parser::InputParser& input);

}  // namespace tollens::cli
