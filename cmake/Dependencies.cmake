include(${CMAKE_CURRENT_LIST_DIR}/Import.cmake)

# Imports a dependency, and notes how, for the installed package to do the same.
macro(nullsat_depend name header)
  nullsat_import(${name} HEADER ${header} LIBRARIES ${ARGN})
  if(nullsat_MISSING)
    message(FATAL_ERROR "nullsat cannot find ${nullsat_MISSING}. Install it, or add its prefix to CMAKE_PREFIX_PATH.")
  endif()
  set(nullsat_${name}_libraries ${ARGN})
endmacro()

nullsat_depend(gmp gmp.h gmpxx gmp)
nullsat_depend(icu unicode/ucnv.h icuuc)
find_package(Boost 1.74 REQUIRED)

if(NULLSAT_MINIMAL)
  return()
endif()

find_package(Threads REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

# FLINT 3 contains Arb; beside FLINT 2 it is a library of its own.
find_path(NULLSAT_flint_INCLUDE_DIR flint/flint.h REQUIRED)
if(EXISTS ${NULLSAT_flint_INCLUDE_DIR}/flint/arb.h)
  nullsat_depend(flint flint/flint.h flint mpfr gmp)
else()
  nullsat_depend(flint flint/flint.h flint-arb flint mpfr gmp)
endif()

nullsat_depend(cadical cadical.hpp cadical)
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
