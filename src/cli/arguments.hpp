// The command line.
#pragma once

#include <span>
#include <string>

#include "tollens/tollens.hpp"

namespace tollens::cli {

struct Arguments {
  enum class Task : std::uint8_t { Solve, Convert, Check, Split, Help, Version, Describe };

  Task task = Task::Solve;
  std::string file;                     ///< Empty for standard input.
  std::string evidence;                 ///< The file of proofs and models to write, or to check.
  std::string language;                 ///< Empty unless it was named.
  std::uint64_t totalMilliseconds = 0;  ///< Zero for no limit.
  std::uint32_t cubes = 16;
  modes::SplitMode splitMode = modes::SplitMode::LOOKAHEAD;
  bool statistics = false;
};

/// Sets the solver's options. Throws ApiException on a wrong command line.
Arguments parseArguments(std::span<const std::string> words, Solver& solver);

std::string helpText(const Solver& solver);
/// The operator and option tables as JSON, for tools such as the fuzzer.
std::string describeTables(const Solver& solver);

}  // namespace tollens::cli
