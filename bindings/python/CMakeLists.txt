# The Python package. It is laid out in python/ of the build directory, where it can be imported as it is.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/tollens)

include(${PROJECT_SOURCE_DIR}/cmake/Enums.cmake)
set(enum_names "#include <initializer_list>\n")
foreach(enum IN ITEMS kind/Kind kind/RoundingMode kind/UnknownExplanation proof_rule/ProofRule proof_rule/Status
                      tollens/BlockModelsMode services/FindSynthTarget services/SplitMode
                      profile/LearnedLitType parser/InputLanguage)
  cmake_path(GET enum PARENT_PATH header)
  cmake_path(GET enum FILENAME name)
  tollens_read_enum(members ${PROJECT_SOURCE_DIR}/include/tollens/${header}.hpp ${name})
  list(JOIN members "\", \"" members)
  string(APPEND enum_names "const std::initializer_list<const char*> k${name}Names = {\"${members}\"};\n")
endforeach()
file(CONFIGURE OUTPUT enum_names.hpp CONTENT "${enum_names}")

file(GLOB_RECURSE native_sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(tollens_python NB_SUPPRESS_WARNINGS NOMINSIZE ${native_sources})
set_target_properties(tollens_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
target_include_directories(tollens_python PRIVATE native ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(tollens_python PRIVATE tollens::tollens Boost::headers ${GMP_SHARED})

file(GLOB python_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/tollens tollens/*)
file(MAKE_DIRECTORY ${package})
foreach(name IN LISTS python_sources)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/tollens/${name} ${package}/${name} SYMBOLIC)
endforeach()

nanobind_add_stub(tollens_python_stub MODULE tollens._native OUTPUT ${package}/_native.pyi
                  PYTHON_PATH ${PROJECT_BINARY_DIR}/python DEPENDS tollens_python
                  PATTERN_FILE ${CMAKE_CURRENT_SOURCE_DIR}/stub.patterns)

if(SKBUILD)
  # A wheel holds no symbolic links, so the library goes without its version.
  set_property(TARGET libtollens PROPERTY VERSION)
  set_property(TARGET libtollens PROPERTY SOVERSION)
  set_target_properties(tollens_python PROPERTIES INSTALL_RPATH $ORIGIN)
  install(TARGETS tollens_python libtollens DESTINATION tollens COMPONENT python)
  install(TARGETS tollens tollens_flint DESTINATION tollens/bin COMPONENT python)
  install(FILES ${package}/_native.pyi DESTINATION tollens COMPONENT python)
  if(TOLLENS_NOTICES)
    install(DIRECTORY ${TOLLENS_NOTICES}/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses COMPONENT python)
  endif()
endif()
