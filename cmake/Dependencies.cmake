include(${CMAKE_CURRENT_LIST_DIR}/Import.cmake)

function(nullsat_lacks what package)
  message(FATAL_ERROR "nullsat cannot find ${what}. On Debian and Ubuntu, install ${package}. "
                      "To use another copy, add its prefix to CMAKE_PREFIX_PATH.")
endfunction()

# Imports a dependency, and notes how, for the installed package to do the same.
macro(nullsat_depend name package header)
  nullsat_import(${name} HEADER ${header} LIBRARIES ${ARGN})
  if(nullsat_MISSING)
    list(JOIN nullsat_MISSING ", " missing)
    nullsat_lacks("${missing}" "${package}")
  endif()
  set(nullsat_${name}_libraries ${ARGN})
endmacro()

# The same for one that has a CMake package.
macro(nullsat_find name package)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    nullsat_lacks(${name} ${package})
  endif()
endmacro()

nullsat_depend(gmp libgmp-dev gmp.h gmpxx gmp)
nullsat_depend(icu libicu-dev unicode/ucnv.h icuuc)
nullsat_find(Boost libboost-dev 1.74)

if(NULLSAT_MINIMAL)
  return()
endif()

find_package(Threads REQUIRED)
nullsat_find(CLI11 libcli11-dev 2.1)
nullsat_find(nlohmann_json nlohmann-json3-dev 3.9)
nullsat_find(Eigen3 libeigen3-dev NO_MODULE)

# FLINT 3 contains Arb; beside FLINT 2 it is a library of its own.
find_path(NULLSAT_flint_INCLUDE_DIR flint/flint.h)
if(EXISTS ${NULLSAT_flint_INCLUDE_DIR}/flint/arb.h)
  nullsat_depend(flint libflint-dev flint/flint.h flint mpfr gmp)
else()
  nullsat_depend(flint "libflint-dev (and, if that is older than 3, libflint-arb-dev)" flint/flint.h
                 flint-arb flint mpfr gmp)
endif()

if(SKBUILD)
  # pip comes without ./do, and installs no system package.
  execute_process(COMMAND bash -c "set -e && root=$1 && source cmake/setup.sh && fetch_cadical" - ${PROJECT_BINARY_DIR}
                  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  list(APPEND CMAKE_PREFIX_PATH ${PROJECT_BINARY_DIR}/.deps/cadical)
endif()
nullsat_depend(cadical "libcadical-dev, or micromamba for a newer one" cadical.hpp cadical)
include(${CMAKE_CURRENT_LIST_DIR}/PrivateCadical.cmake)
add_library(nullsat::own_cadical INTERFACE IMPORTED GLOBAL)
target_include_directories(nullsat::own_cadical INTERFACE ${NULLSAT_cadical_INCLUDE_DIR})
target_link_libraries(nullsat::own_cadical INTERFACE ${nullsat_cadical_file})
# This callback took its present form in CaDiCaL 2.1.
file(STRINGS ${NULLSAT_cadical_INCLUDE_DIR}/cadical.hpp NULLSAT_CADICAL_PROPAGATOR
     REGEX "notify_assignment *\\(const std::vector")
if(NULLSAT_CADICAL_PROPAGATOR)
  set(NULLSAT_CADICAL_PROPAGATOR ON)
else()
  set(NULLSAT_CADICAL_PROPAGATOR OFF)
endif()
