# The notices that must travel with a package. Those of libraries that came from elsewhere than ./do takes them are
# left out, as their place is not known.

# Installs the first of the further arguments that exists.
function(nullsat_install_notice folder library)
  foreach(notice IN LISTS ARGN)
    if(EXISTS ${notice})
      file(REAL_PATH ${notice} notice)
      install(FILES ${notice} DESTINATION ${folder} RENAME LICENSE.${library})
      return()
    endif()
  endforeach()
endfunction()

# For CaDiCaL, and the libraries that are compiled in. Boost asks for none in a binary.
function(nullsat_install_notices folder)
  nullsat_install_notice(${folder} cadical ${NULLSAT_cadical_INCLUDE_DIR}/../LICENSE
                         ${NULLSAT_cadical_INCLUDE_DIR}/../share/doc/libcadical-dev/copyright)
  nullsat_install_notice(${folder} cli11 ${CLI11_DIR}/../../doc/libcli11-dev/copyright)
  nullsat_install_notice(${folder} json ${nlohmann_json_DIR}/../../doc/nlohmann-json3-dev/copyright)
  nullsat_install_notice(${folder} eigen ${Eigen3_DIR}/../../doc/libeigen3-dev/copyright)
endfunction()
