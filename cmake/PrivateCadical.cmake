# A shared CaDiCaL's symbols would bind to a host's own copy, which may be of another version. So nullsat links a copy
# in which they are renamed. This sets nullsat_cadical_file, and nullsat_cadical_namespace for the code that calls it.
set(nullsat_cadical_file ${NULLSAT_cadical_LIBRARY})
set(nullsat_cadical_namespace CaDiCaL)
if(NOT NULLSAT_cadical_LIBRARY MATCHES "\\.so[.0-9]*$")
  return()
endif()

find_program(NULLSAT_PATCHELF patchelf HINTS ${PROJECT_SOURCE_DIR}/.deps/python/bin)
execute_process(COMMAND ${NULLSAT_PATCHELF} --help OUTPUT_VARIABLE help ERROR_VARIABLE help)
if(NOT help MATCHES "rename-dynamic-symbols")
  message(WARNING "Without patchelf 0.18 or later, nullsat's CaDiCaL can clash with a host's own.")
  return()
endif()

set(nullsat_cadical_file ${PROJECT_BINARY_DIR}/libnullsat_cadical.so)
set(nullsat_cadical_namespace NullsatCaDiCaL)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${NULLSAT_cadical_LIBRARY})
if(EXISTS ${nullsat_cadical_file} AND NOT ${NULLSAT_cadical_LIBRARY} IS_NEWER_THAN ${nullsat_cadical_file})
  return()
endif()

execute_process(COMMAND ${CMAKE_NM} -D --defined-only -j ${NULLSAT_cadical_LIBRARY} OUTPUT_VARIABLE symbols
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^\n]+" symbols "${symbols}")
set(renames "")
foreach(symbol IN LISTS symbols)
  string(REPLACE 7CaDiCaL 14NullsatCaDiCaL renamed ${symbol})
  if(renamed STREQUAL symbol)
    set(renamed hidden_by_nullsat_${symbol})
  endif()
  string(APPEND renames "${symbol} ${renamed}\n")
endforeach()
file(WRITE ${PROJECT_BINARY_DIR}/cadical-symbols.txt "${renames}")
execute_process(COMMAND ${NULLSAT_PATCHELF} --rename-dynamic-symbols ${PROJECT_BINARY_DIR}/cadical-symbols.txt
                        --set-soname libnullsat_cadical.so --output ${nullsat_cadical_file} ${NULLSAT_cadical_LIBRARY}
                COMMAND_ERROR_IS_FATAL ANY)
