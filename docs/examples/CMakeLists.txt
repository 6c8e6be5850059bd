# The examples, built against an installed nullsat:
#   cmake -S docs/examples -B build/examples -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build/examples
cmake_minimum_required(VERSION 3.21)
project(nullsat_examples C CXX)

find_package(nullsat 0.1 REQUIRED)

foreach(name sample dpll own_module)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE nullsat::module)
endforeach()

if(NOT nullsat_MINIMAL)
  add_executable(c_api c_api.c)
  target_link_libraries(c_api PRIVATE nullsat::c)

  foreach(name smtlib terms)
    add_executable(${name} ${name}.cpp)
    target_link_libraries(${name} PRIVATE nullsat::solver)
  endforeach()
endif()

# The two hosts below are built if CMAKE_PREFIX_PATH leads to them too.
find_path(CADICAL_INCLUDE_DIR cadical.hpp)
find_library(CADICAL_LIBRARY cadical)
if(CADICAL_INCLUDE_DIR AND CADICAL_LIBRARY)
  file(STRINGS ${CADICAL_INCLUDE_DIR}/cadical.hpp is_recent REGEX "are_reasons_forgettable")
endif()
if(is_recent)
  foreach(name in_cadical two_theories)
    add_executable(${name} ${name}.cpp)
    target_include_directories(${name} PRIVATE ${CADICAL_INCLUDE_DIR})
    target_link_libraries(${name} PRIVATE nullsat::module ${CADICAL_LIBRARY})
  endforeach()
endif()

find_package(Z3 CONFIG QUIET)
if(Z3_FOUND)
  add_executable(in_z3 in_z3.cpp)
  target_link_libraries(in_z3 PRIVATE nullsat::module z3::libz3)
  # conda's Z3 brings a C++ runtime that may be newer than the linker's.
  target_link_options(in_z3 PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--allow-shlib-undefined>)
endif()
