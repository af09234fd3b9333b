# The texts that begin each proof for LFSC and for Lean, and the style sheet of `explain`, as headers.
set(signature_files terms logic equality arithmetic quantifiers structures words rules)
list(TRANSFORM signature_files PREPEND ${PROJECT_SOURCE_DIR}/src/foreign/signature/)
list(TRANSFORM signature_files APPEND .plf)
set(prelude_file ${PROJECT_SOURCE_DIR}/src/foreign/prelude.lean)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${signature_files} ${prelude_file})

set(signature "")
foreach(path ${signature_files})
  file(READ ${path} part)
  string(APPEND signature "${part}\n")
endforeach()
file(READ ${prelude_file} prelude)
file(CONFIGURE OUTPUT generated/foreign/preambles.hpp @ONLY CONTENT [[
#pragma once

namespace tollens::internal::foreign {
inline constexpr char kLfscSignature[] = R"text(@signature@)text";
inline constexpr char kLeanPrelude[] = R"text(@prelude@)text";
}  // namespace tollens::internal::foreign
]])
set_source_files_properties(src/foreign/lfsc.cpp src/foreign/lean.cpp
                            PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/generated)

set(style_file ${PROJECT_SOURCE_DIR}/src/cli/explain/style.css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${style_file})
file(READ ${style_file} style)
file(CONFIGURE OUTPUT generated/cli/explain/style.hpp @ONLY CONTENT [[
#pragma once

namespace tollens::cli {
inline constexpr char kStyleSheet[] = R"text(@style@)text";
}  // namespace tollens::cli
]])
set_source_files_properties(src/cli/explain/page.cpp PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/generated)
