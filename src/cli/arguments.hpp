// The command line.
#pragma once

#include <span>
#include <string>

#include "tollens/tollens.hpp"

namespace tollens::cli {

struct Verb;

struct Arguments {
  bool has(const std::string& option) const { return options.contains(option); }
  /// Empty unless it was given.
  std::string text(const std::string& option) const { return has(option) ? options.at(option) : ""; }
  std::uint32_t number(const std::string& option, std::uint32_t otherwise = 0) const;
  /// The first one, which is empty for standard input.
  std::string file() const { return files.empty() || files[0] == "-" ? "" : files[0]; }

  const Verb* verb = nullptr;
  std::vector<std::string> files;
  std::map<std::string, std::string> options;  ///< The command's own, by their names without dashes.
};

/// Sets the solver's options. Throws ApiException on a wrong command line.
Arguments parseArguments(std::span<const std::string> words, Solver& solver);

}  // namespace tollens::cli
