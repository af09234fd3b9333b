// Converting SMT-LIB 2 to itself.
#pragma once

#include <iosfwd>

#include "tollens/parser.hpp"

namespace tollens::parser {

/// Checks each command, and writes it on a line of its own, without comments.
RunSummary reprintScript(smtlib::Reader& reader, std::ostream& out, std::ostream& diagnostics);

/// As `InputParser::readUpToCheck`, but it throws InputError.
bool readUpToCheck(smtlib::Reader& reader);

}  // namespace tollens::parser
