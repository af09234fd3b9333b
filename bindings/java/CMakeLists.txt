# What Maven needs for the jar, in java/ of the build directory: the enums and the native libraries.
find_package(JNI REQUIRED OPTIONAL_COMPONENTS JVM)
include(${PROJECT_SOURCE_DIR}/cmake/Enums.cmake)

set(output ${PROJECT_BINARY_DIR}/java)

# Writes the Java twin of a C++ enum. The ordinal of a constant is its value in C++.
function(tollens_write_java_enum header name package java_name summary)
  tollens_read_enum(members ${PROJECT_SOURCE_DIR}/include/tollens/${header} ${name})
  list(JOIN members ",\n  " constants)
  string(REPLACE . / folder ${package})
  file(CONFIGURE OUTPUT ${output}/enums/${folder}/${java_name}.java @ONLY CONTENT [[
package @package@;

/** @summary@ Generated from tollens/@header@, which explains the constants. */
public enum @java_name@ {
  @constants@
}
]])
endfunction()

tollens_write_java_enum(kind.hpp Kind tollens Kind "The kinds of terms.")
tollens_write_java_enum(kind.hpp RoundingMode tollens RoundingMode "How floats are rounded.")
tollens_write_java_enum(kind.hpp UnknownExplanation tollens UnknownExplanation "Why a check gave up.")
tollens_write_java_enum(proof_rule.hpp ProofRule tollens ProofRule "The rules of proofs.")
tollens_write_java_enum(proof_rule.hpp Status tollens CheckStatus "The kernel's verdict.")
tollens_write_java_enum(tollens.hpp BlockModelsMode tollens.modes BlockModelsMode "How a model is excluded.")
tollens_write_java_enum(services.hpp FindSynthTarget tollens.modes FindSynthTarget "What findSynth looks for.")
tollens_write_java_enum(services.hpp SplitMode tollens.modes SplitMode "How split chooses what to split on.")
tollens_write_java_enum(profile.hpp LearnedLitType tollens.modes LearnedLitType "Where a literal was learned.")
tollens_write_java_enum(parser.hpp InputLanguage tollens.modes InputLanguage "The languages of input.")

file(GLOB jni_sources CONFIGURE_DEPENDS src/main/cpp/*.cpp)
add_library(jni_objects OBJECT ${jni_sources})
target_include_directories(jni_objects PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(jni_objects PRIVATE JNI::JNI Boost::headers)

add_library(tollens_java MODULE $<TARGET_OBJECTS:jni_objects> $<TARGET_OBJECTS:tollens_objects>)
get_target_property(core_libraries libtollens LINK_LIBRARIES)
target_link_libraries(tollens_java PRIVATE ${core_libraries})
# Unlike a RUNPATH, an RPATH also finds what the libraries beside it need. lifetime.cpp explains the wrap.
set_target_properties(tollens_java PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN
                                              LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(tollens_java PRIVATE LINKER:--disable-new-dtags,--no-undefined,--strip-all,--wrap=__cxa_atexit
                                         LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
add_custom_command(TARGET tollens_java POST_BUILD
                   COMMAND ${CMAKE_COMMAND} -DLIBRARY=$<TARGET_FILE:tollens_java> -DFOLDER=${output}/native
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/Bundle.cmake)
