set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
add_custom_target(c_tests)
add_dependencies(tests c_tests)

function(add_c_test name source)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_compile_options(${name} PRIVATE -O0 -pedantic-errors)
  target_link_libraries(${name} PRIVATE libtollens Threads::Threads)
  add_dependencies(c_tests ${name})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *_test.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_c_test(c_${name} ${source})
  list(APPEND programs $<TARGET_FILE:c_${name}>)
endforeach()
add_use_test(c_tests_use_every_function "${programs}" "^tollens_" "")

# C can do all that C++ can. It lacks only these shorthands, and the two reports that the command gives as JSON.
set(shorthands "operator<<" "Result::toString" "::(begin|end)\\(" "::(not|and|or|xor|imp|eq|ite)Term" "Int32Value"
               "substitute\\(tollens" "Sort::get(TupleLength|.+Arity)" "Datatype::is(Tuple|Record)"
               "Solver::(explain|getProfile)")
list(JOIN shorthands "|" shorthands)
add_use_test(c_offers_every_function $<TARGET_OBJECTS:capi_objects> "^tollens::" "${private_methods}|${shorthands}")
