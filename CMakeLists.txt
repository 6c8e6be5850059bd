cmake_minimum_required(VERSION 3.21)
project(nullsat VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An incremental Groebner-basis theory solver for nonlinear arithmetic")

option(NULLSAT_MINIMAL "Build only the polynomial core and the Groebner module, from GMP, Boost and ICU" OFF)
option(NULLSAT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(NULLSAT_INSTALL "Add the rules for cmake --install and cpack" ${PROJECT_IS_TOP_LEVEL})
option(NULLSAT_PYTHON "Build the Python extension, as pip does" OFF)
option(NULLSAT_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)
include(cmake/Notices.cmake)

if(NULLSAT_MINIMAL)
  nullsat_layer(core ROOMS number polynomial saturation support text value)
  nullsat_layer(module ROOMS bridge certificate contract methods/groebner portfolio proof strategy)
  target_compile_definitions(nullsat_core PUBLIC NULLSAT_MINIMAL)
else()
  nullsat_layer(core)
  nullsat_layer(module)
  nullsat_layer(solver EXCEPT python)
  target_link_libraries(nullsat_core PRIVATE nullsat::flint Threads::Threads)
  target_link_libraries(nullsat_module PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
  target_link_libraries(nullsat_solver PUBLIC nullsat_module PRIVATE nullsat::own_cadical
                        $<BUILD_INTERFACE:CLI11::CLI11> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  target_compile_definitions(nullsat_solver PRIVATE NULLSAT_PROPAGATOR=$<BOOL:${NULLSAT_CADICAL_PROPAGATOR}>
                                                    CaDiCaL=${nullsat_cadical_namespace})

  # The proof checker once more, alone, for whoever wants to link nothing else.
  add_library(nullsat_checker STATIC "$<FILTER:$<TARGET_OBJECTS:nullsat_solver>,INCLUDE,solver[/_]src[/_](checker|lexer)>")
  set_target_properties(nullsat_checker PROPERTIES LINKER_LANGUAGE CXX)
  target_link_libraries(nullsat_checker PUBLIC nullsat::gmp)
  add_dependencies(nullsat_checker nullsat_solver)

  add_executable(nullsat solver/src/cli/main.cpp)
  add_executable(nullsat::nullsat ALIAS nullsat)
  nullsat_compile_options(nullsat)
  target_link_libraries(nullsat PRIVATE nullsat_solver)

  nullsat_c_library()
  if(NULLSAT_PYTHON)
    include(cmake/Python.cmake)
  endif()
endif()
target_link_libraries(nullsat_core PUBLIC nullsat::gmp PRIVATE nullsat::icu)
target_link_libraries(nullsat_module PUBLIC nullsat_core)

if(NULLSAT_INSTALL)
  include(cmake/Install.cmake)
  include(cmake/Package.cmake)
endif()

if(NULLSAT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
