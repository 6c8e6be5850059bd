# The fuzzers, each with a quick seeded share as a test. docs/testing.md says how to run them for longer.
option(NULLSAT_LIBFUZZER "Link the readers' fuzzers with libFuzzer, which needs Clang" OFF)

set(fuzz ${PROJECT_SOURCE_DIR}/tests/fuzz)

add_executable(fuzz_api ${fuzz}/api/main.cpp)
nullsat_add_folder(fuzz_api ${fuzz}/api)
nullsat_compile_options(fuzz_api)
target_link_libraries(fuzz_api PRIVATE nullsat_module)
file(GLOB traces CONFIGURE_DEPENDS ${fuzz}/traces/*.trace)
add_test(NAME fuzz/api COMMAND fuzz_api -runs=400 ${traces})

if(NULLSAT_LIBFUZZER)
  add_library(fuzz_driver INTERFACE)
  target_link_options(fuzz_driver INTERFACE -fsanitize=fuzzer)
else()
  add_library(fuzz_driver OBJECT ${fuzz}/readers/mutator.cpp)
  nullsat_compile_options(fuzz_driver)
endif()

foreach(reader smtlib ms certificate)
  add_executable(fuzz_${reader} ${fuzz}/readers/${reader}.cpp)
  nullsat_compile_options(fuzz_${reader})
  target_link_libraries(fuzz_${reader} PRIVATE nullsat_solver fuzz_driver)
  # libFuzzer keeps what it finds in the first folder, which must not be the one in the source tree.
  set(corpus ${CMAKE_CURRENT_BINARY_DIR}/corpus/${reader})
  file(MAKE_DIRECTORY ${corpus})
  add_test(NAME fuzz/${reader} COMMAND fuzz_${reader} -runs=1500 -seed=1 ${corpus} ${fuzz}/seeds/${reader})
endforeach()

add_executable(test_endurance)
nullsat_add_folder(test_endurance ${fuzz}/endurance)
nullsat_compile_options(test_endurance)
target_link_libraries(test_endurance PRIVATE nullsat_solver test_main Threads::Threads)
add_test(NAME fuzz/endurance COMMAND test_endurance)

add_custom_target(fuzzers DEPENDS fuzz_api fuzz_smtlib fuzz_ms fuzz_certificate)
