// Output for scripts. Each function gives a whole line; docs/terminal.md has the shapes.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "tollens/parser.hpp"

namespace tollens::cli {

/// An object with the format's version, this type and these fields. Invalid UTF-8 becomes U+FFFD.
std::string jsonLine(std::string_view type, const nlohmann::ordered_json& fields);

std::string jsonOfReply(const parser::Reply& reply);
std::string jsonOfVerdict(const std::string& verdict, const std::string& reason);
std::string jsonOfTimeout();
/// The operator and option tables, for tools such as the fuzzer.
std::string jsonOfTables(const Solver& solver);

}  // namespace tollens::cli
