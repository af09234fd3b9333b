// The files that a command line names.
#pragma once

#include <fstream>
#include <optional>

#include "cli/arguments.hpp"
#include "tollens/parser.hpp"

namespace tollens::cli {

parser::InputLanguage languageOf(const Arguments& arguments);
/// As messages call the first file, or standard input.
std::string inputName(const Arguments& arguments);
/// Gives the parser the first file, or standard input.
void openInput(const Arguments& arguments, parser::InputParser& input);
/// All of it, and uncompressed.
std::string readInput(const Arguments& arguments);
/// The input as SMT-LIB 2, after which the solver is reset. Nothing if errors were reported.
std::optional<std::string> convertInput(const Arguments& arguments, parser::InputParser& input);
/// The file that this option names, which must not be the input. Closed if the option was not given.
std::ofstream openOutput(const Arguments& arguments, const std::string& option);
/// Throws ApiException, with the cause that `errno` holds.
[[noreturn]] void failTo(const std::string& action);

}  // namespace tollens::cli
