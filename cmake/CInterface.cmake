# The C interface. It is part of the shared library alone.
include(${CMAKE_CURRENT_LIST_DIR}/Enums.cmake)

# Appends to `enums` the C twin of a C++ enum, and the number of its members.
function(tollens_append_c_enum header name c_name prefix)
  tollens_read_enum(members ${PROJECT_SOURCE_DIR}/include/tollens/${header} ${name})
  list(LENGTH members count)
  list(TRANSFORM members PREPEND "  TOLLENS_${prefix}_")
  list(JOIN members ",\n" lines)
  string(APPEND enums "\n/// ${name} of ${header}.\ntypedef TOLLENS_ENUM(${c_name}) {\n${lines}\n} ${c_name};\n"
                      "#define TOLLENS_${prefix}_COUNT ${count}\n")
  set(enums "${enums}" PARENT_SCOPE)
endfunction()

block()
  set(enums "")
  tollens_append_c_enum(kind.hpp Kind TollensKind KIND)
  tollens_append_c_enum(kind.hpp RoundingMode TollensRoundingMode RM)
  tollens_append_c_enum(kind.hpp UnknownExplanation TollensUnknownExplanation EXPLANATION)
  tollens_append_c_enum(proof_rule.hpp ProofRule TollensProofRule RULE)
  tollens_append_c_enum(proof_rule.hpp Status TollensCheckStatus CHECK)
  tollens_append_c_enum(tollens.hpp BlockModelsMode TollensBlockModelsMode BLOCK)
  tollens_append_c_enum(services.hpp FindSynthTarget TollensFindSynthTarget FIND)
  tollens_append_c_enum(services.hpp SplitMode TollensSplitMode SPLIT)
  tollens_append_c_enum(profile.hpp LearnedLitType TollensLearnedLitType LEARNED)
  tollens_append_c_enum(parser.hpp InputLanguage TollensInputLanguage LANGUAGE)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/tollens/enums.h @ONLY CONTENT [[
// Generated from the C++ headers, which explain the members. `tollens.h` includes this.
#pragma once

// NOLINTBEGIN
@enums@
// NOLINTEND
]])
endblock()

file(GLOB capi_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/capi/*.cpp)
add_library(capi_objects OBJECT ${capi_sources})
target_include_directories(capi_objects PRIVATE include src ${PROJECT_BINARY_DIR}/include)
# A definition that strays from its declaration would be a hidden C++ overload.
target_compile_options(capi_objects PRIVATE -Wmissing-declarations)
target_sources(libtollens PRIVATE $<TARGET_OBJECTS:capi_objects>)
target_include_directories(libtollens PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
