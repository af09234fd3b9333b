// Text formatting. The arguments are type-erased, so that only format.cpp compiles the body of {fmt}.
#pragma once

#include <fmt/core.h>

#include <string>

#include "tollens/exception.hpp"

namespace tollens::internal {

std::string formatErased(fmt::string_view pattern, fmt::format_args arguments);

template <class... Arguments>
std::string format(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
  return formatErased(pattern, fmt::make_format_args(arguments...));
}

/// Reports bad input or misuse.
template <class... Arguments>
[[noreturn]] void reject(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
  throw ApiException(formatErased(pattern, fmt::make_format_args(arguments...)));
}

}  // namespace tollens::internal
