find_package(GTest REQUIRED)

# The internal layers are tested on their objects, and the public interface through the shared library.
function(add_unit_tests name folder)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} EXCLUDE_FROM_ALL ${files})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE GTest::gtest_main Threads::Threads ${ARGN})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

add_unit_tests(unit_tests unit tollens_objects flint_objects gmpxx ${MPFR_SHARED} ${ZLIB_SHARED})
add_unit_tests(api_tests api libtollens)
add_unit_tests(thread_tests threads libtollens)
target_compile_definitions(thread_tests PRIVATE TOLLENS_SCRIPTS="${CMAKE_CURRENT_SOURCE_DIR}/scripts")
add_custom_target(tests DEPENDS unit_tests api_tests thread_tests)

enable_language(C)
include(Examples.cmake)

# A test that the programs or object files in `users` call each exported function that the patterns select.
function(add_use_test name users names except)
  add_test(NAME ${name}
           COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:libtollens> "-DUSERS=${users}"
                   "-DNAMES=${names}" "-DEXCEPT=${except}"
                   -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/uses_every_function.cmake)
endfunction()

# The library exports these with their classes.
string(JOIN "|" private_methods "Solver::(add|idle|startLog|optimizer|synthesis|continueSynthesis|resultOf)\\(" "Enumeration::State"
       "Grammar::positionOf" "Proof::shared" "InputParser::reader" "ParserException::")
add_subdirectory(c)
add_subdirectory(calls)
