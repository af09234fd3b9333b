// What the command says about itself, derived from the tables.
#pragma once

#include "tollens/tollens.hpp"

namespace tollens::cli {

/// It fits 24 lines of 80 columns.
std::string shortHelp(const Solver& solver);
/// cmake/HelpFiles.cmake derives the man page and the shell completions from its indented lines.
std::string fullHelp(const Solver& solver);

}  // namespace tollens::cli
