# Defines nullsat::NAME from a header and libraries that have no CMake package of their own.
function(nullsat_import name header)
  if(TARGET nullsat::${name})
    return()
  endif()
  find_path(NULLSAT_${name}_INCLUDE_DIR ${header} REQUIRED)
  add_library(nullsat::${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(nullsat::${name} INTERFACE ${NULLSAT_${name}_INCLUDE_DIR})
  foreach(library IN LISTS ARGN)
    find_library(NULLSAT_${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(nullsat::${name} INTERFACE ${NULLSAT_${library}_LIBRARY})
  endforeach()
endfunction()

nullsat_import(gmp gmp.h gmpxx gmp)

if(NULLSAT_MINIMAL)
  find_package(Boost 1.74 REQUIRED)
  return()
endif()

set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(Threads REQUIRED)

# FLINT 3 contains Arb; beside FLINT 2 it is a library of its own.
find_path(NULLSAT_flint_INCLUDE_DIR flint/flint.h REQUIRED)
if(EXISTS ${NULLSAT_flint_INCLUDE_DIR}/flint/arb.h)
  nullsat_import(flint flint/flint.h flint mpfr gmp)
else()
  nullsat_import(flint flint/flint.h flint-arb flint mpfr gmp)
endif()

nullsat_import(cadical cadical.hpp cadical)
# This callback took its present form in CaDiCaL 2.1.
file(STRINGS ${NULLSAT_cadical_INCLUDE_DIR}/cadical.hpp NULLSAT_CADICAL_PROPAGATOR
     REGEX "notify_assignment *\\(const std::vector")
if(NULLSAT_CADICAL_PROPAGATOR)
  set(NULLSAT_CADICAL_PROPAGATOR ON)
else()
  set(NULLSAT_CADICAL_PROPAGATOR OFF)
endif()
