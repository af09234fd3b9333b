cmake_minimum_required(VERSION 3.25)
project(tollens VERSION 0.1.0 DESCRIPTION "An SMT solver that checks its own answers" LANGUAGES CXX)

set(TOLLENS_SANITIZE "" CACHE STRING "The sanitizers to build with, such as address,undefined")
option(TOLLENS_CRYPTOMINISAT "Offer CryptoMiniSat as a back end for bit-vectors" OFF)
option(TOLLENS_PYTHON "Build the Python package" OFF)
option(TOLLENS_JAVA "Build the native part of the Java library" OFF)
option(TOLLENS_TESTS "Offer the targets of the tests" ${PROJECT_IS_TOP_LEVEL})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(fmt 9 REQUIRED)
find_package(Boost 1.81 REQUIRED)
find_package(Threads REQUIRED)
find_library(GMP_SHARED gmp REQUIRED)
find_library(GMP_STATIC libgmp.a REQUIRED)

find_library(MPFR_SHARED mpfr REQUIRED)
find_library(MPFR_STATIC libmpfr.a REQUIRED)
find_library(FLINT flint REQUIRED)

find_library(ZLIB_SHARED z REQUIRED)
find_library(ZLIB_STATIC libz.a REQUIRED)
find_path(ZLIB_HEADERS zlib.h REQUIRED)

find_package(nlohmann_json 3.11 REQUIRED)
find_library(EDIT_STATIC libedit.a REQUIRED)
find_path(EDIT_HEADERS histedit.h REQUIRED)
find_library(TINFO_STATIC NAMES libtinfo.a libncurses.a REQUIRED)
set(edit_libraries ${EDIT_STATIC} ${TINFO_STATIC})
find_library(BSD_STATIC libbsd.a)
find_library(MD_STATIC libmd.a)
if(BSD_STATIC AND MD_STATIC)  # Debian's libedit needs them.
  list(APPEND edit_libraries ${BSD_STATIC} ${MD_STATIC})
endif()

find_library(CADICAL cadical REQUIRED)
find_path(CADICAL_HEADERS cadical.hpp REQUIRED)
find_path(SYMFPU_HEADERS symfpu/core/packing.h REQUIRED)

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()
find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -fno-semantic-interposition)
if(TOLLENS_SANITIZE)
  add_compile_options(-fsanitize=${TOLLENS_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${TOLLENS_SANITIZE})
endif()

# Compiled once, for the library, the command and the tests.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/src/(capi|cli|cli/[a-z]+|algebra/flint)/[^/]*$|/cryptominisat_backend.cpp$")
add_library(tollens_objects OBJECT ${sources})
target_include_directories(tollens_objects PUBLIC include src)
target_include_directories(tollens_objects SYSTEM PUBLIC $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
target_include_directories(tollens_objects SYSTEM PRIVATE ${CADICAL_HEADERS} ${SYMFPU_HEADERS} ${ZLIB_HEADERS})
target_link_libraries(tollens_objects PUBLIC Boost::headers Threads::Threads ${CADICAL} ${ZLIB_STATIC})
include(cmake/Preambles.cmake)
# The compiler parses the rules, in more steps than Clang allows by default.
set_source_files_properties(src/proof/simple_rules.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:Clang,AppleClang>:-fconstexpr-steps=20000000>)
set_source_files_properties(src/api/solver.cpp PROPERTIES COMPILE_DEFINITIONS TOLLENS_VERSION="${PROJECT_VERSION}")

# The library links FLINT. That would add 4 ms to each start of the command, which loads a module on first use.
add_library(flint_objects OBJECT src/algebra/flint/multivariate.cpp src/algebra/flint/univariate.cpp)
target_include_directories(flint_objects PUBLIC include src)
target_link_libraries(flint_objects PUBLIC Boost::headers ${FLINT} ${GMP_SHARED})
add_library(tollens_flint MODULE src/algebra/flint/module.cpp src/algebra/polynomial.cpp src/base/rational.cpp)
target_link_libraries(tollens_flint PRIVATE flint_objects)

if(TOLLENS_CRYPTOMINISAT)
  find_library(CRYPTOMINISAT cryptominisat5 REQUIRED)
  target_sources(tollens_objects PRIVATE src/sat/cryptominisat_backend.cpp)
  target_link_libraries(tollens_objects PUBLIC ${CRYPTOMINISAT})
  set_source_files_properties(src/base/options.cpp src/engine/bit_search.cpp
                              PROPERTIES COMPILE_DEFINITIONS TOLLENS_CRYPTOMINISAT)
endif()

add_library(libtollens SHARED $<TARGET_OBJECTS:tollens_objects>)
add_library(tollens::tollens ALIAS libtollens)
set_target_properties(libtollens PROPERTIES OUTPUT_NAME tollens VERSION ${PROJECT_VERSION} SOVERSION 0)
target_include_directories(libtollens PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(libtollens PUBLIC cxx_std_20)
target_link_libraries(libtollens PRIVATE ${CADICAL} $<$<BOOL:${TOLLENS_CRYPTOMINISAT}>:${CRYPTOMINISAT}>
                                         flint_objects ${MPFR_SHARED} ${ZLIB_SHARED} Threads::Threads
                                         -Wl,--exclude-libs,ALL)
include(cmake/CInterface.cmake)

# Loading shared libraries would take longer than most queries do.
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(tollens ${command_sources} src/algebra/flint/loader.cpp)
target_include_directories(tollens SYSTEM PRIVATE ${EDIT_HEADERS} ${ZLIB_HEADERS})
target_link_libraries(tollens PRIVATE tollens_objects ${MPFR_STATIC} ${GMP_STATIC} nlohmann_json::nlohmann_json
                                      fmt::fmt-header-only ${edit_libraries})
add_dependencies(tollens tollens_flint)
if(NOT TOLLENS_SANITIZE)
  target_link_options(tollens PRIVATE -static-libstdc++ -static-libgcc -Wl,--gc-sections)
endif()

if(TOLLENS_PYTHON)
  add_subdirectory(bindings/python)
endif()

if(TOLLENS_JAVA)
  add_subdirectory(bindings/java)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

if(TOLLENS_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_executable(precedence_benchmark EXCLUDE_FROM_ALL bench/precedence.cpp)
  target_link_libraries(precedence_benchmark PRIVATE libtollens)
endif()
