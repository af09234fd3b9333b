// The replies that several commands give, or that differ between dialects.
#pragma once

#include "language/smtlib/command.hpp"

namespace tollens::parser::smtlib {

/// As the reply to `(get-info :all-statistics)`.
std::string formatStatistics(const Session& session);
/// The value of `:reason-unknown`.
std::string formatReason(const Session& session, const Result& result);
/// As the reply to `get-value`.
std::string formatValues(Session& session, const std::vector<std::string>& names,
                         const std::vector<Term>& terms);
std::string formatModel(Session& session);
/// The same, but in a box that of the objective at this position.
std::string formatModelOf(Session& session, std::uint64_t objective);

}  // namespace tollens::parser::smtlib
