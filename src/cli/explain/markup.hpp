// The parts of the page that come from files of their own.
#pragma once

#include "cli/explain/account.hpp"

namespace tollens::cli {

/// Fit for the content of an element, and for an attribute in double quotes.
std::string escaped(std::string_view text);

// Each is empty if there is nothing to show.
/// The share of each theory, and the counts of conflicts and instances, over time.
std::string timelineOf(const Profile& profile);
std::string instantiationGraphOf(const Account& account);
/// With the anchor `L7` for line 7. Of a long script, only the lines around those that the account cites.
std::string listingOf(const Account& account);

}  // namespace tollens::cli
