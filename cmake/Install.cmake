# What cmake --install puts under a prefix. Paths within it are relative, so the prefix can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/nullsat)
set(private_dir ${CMAKE_INSTALL_LIBDIR}/nullsat)

# Builds all that is installed, and no tests.
add_custom_target(nullsat_package)

function(nullsat_install_layer layer)
  add_dependencies(nullsat_package nullsat_${layer})
  install(TARGETS nullsat_${layer} EXPORT nullsat INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY ${layer}/include/ TYPE INCLUDE ${ARGN})
endfunction()

# The linker flags of a dependency, for pkg-config.
function(nullsat_link_flags result name)
  set(flags "")
  foreach(library IN LISTS nullsat_${name}_libraries)
    cmake_path(GET NULLSAT_${library}_LIBRARY PARENT_PATH folder)
    if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      string(APPEND flags " -L${folder} -Wl,-rpath,${folder}")
    endif()
    string(APPEND flags " -l${library}")
  endforeach()
  set(${result} ${flags} PARENT_SCOPE)
endfunction()

function(nullsat_install_pc name)
  cmake_parse_arguments(pc "" "DESCRIPTION;REQUIRES;LIBS;CFLAGS" "" ${ARGN})
  set(folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  file(RELATIVE_PATH pc_include_dir ${folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/nullsat.pc.in pkgconfig/${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/pkgconfig/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

# Copies a CaDiCaL from outside the system's folders, such as the one that ./do fetches into the checkout.
function(nullsat_bundle_cadical)
  cmake_path(GET nullsat_cadical_file PARENT_PATH folder)
  if(folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
    return()
  endif()
  install(CODE "file(INSTALL \"${nullsat_cadical_file}\" DESTINATION \"${private_dir_at_install}\"
                     USE_SOURCE_PERMISSIONS FOLLOW_SYMLINK_CHAIN)")
  cmake_path(GET nullsat_cadical_file FILENAME file)
  set(bundled_cadical ${file} PARENT_SCOPE)

  file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/nullsat)
  set(origin $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
  set_property(TARGET nullsat APPEND PROPERTY INSTALL_RPATH ${origin}/${from_program})
  set_property(TARGET nullsat_c APPEND PROPERTY INSTALL_RPATH ${origin}/nullsat)
endfunction()

set(private_dir_at_install ${private_dir})
cmake_path(ABSOLUTE_PATH private_dir_at_install BASE_DIRECTORY "\${CMAKE_INSTALL_PREFIX}")
nullsat_link_flags(gmp_flags gmp)
nullsat_link_flags(icu_flags icu)
nullsat_install_pc(nullsat-module DESCRIPTION "Theory solvers for nonlinear arithmetic" REQUIRES nullsat-core
                   LIBS -lnullsat_module)
set(core_description "Numbers, polynomials and Groebner bases")

if(NULLSAT_MINIMAL)
  nullsat_install_layer(module REGEX "/nullsat/module/witness\\.hpp$" EXCLUDE)
  nullsat_install_layer(core REGEX "/nullsat/core/(ideal|reduction_ring|solve|detail/ring_[a-z]+)\\.hpp$" EXCLUDE)
  nullsat_install_pc(nullsat-core DESCRIPTION ${core_description} LIBS "-lnullsat_core${gmp_flags}${icu_flags}"
                     CFLAGS "-std=c++20 -DNULLSAT_MINIMAL")
else()
  nullsat_install_layer(module)
  nullsat_install_layer(core)
  nullsat_install_layer(solver)
  install(TARGETS nullsat nullsat_c EXPORT nullsat INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  add_dependencies(nullsat_package nullsat nullsat_c)
  set_target_properties(nullsat nullsat_c PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  nullsat_bundle_cadical()

  cmake_path(GET NULLSAT_flint_LIBRARY PARENT_PATH flint_dir)
  nullsat_link_flags(flint_flags flint)
  set(cadical_flags " -lcadical")
  if(bundled_cadical)
    set(cadical_flags " -L\${libdir}/nullsat -Wl,-rpath,\${libdir}/nullsat -l:${bundled_cadical}")
  endif()
  nullsat_install_pc(nullsat-core DESCRIPTION ${core_description}
                     LIBS "-lnullsat_core${flint_flags}${gmp_flags}${icu_flags} -pthread" CFLAGS -std=c++20)
  nullsat_install_pc(nullsat-solver DESCRIPTION "An SMT-LIB solver for QF_NRA" REQUIRES nullsat-module
                     LIBS "-lnullsat_solver${cadical_flags}")
  nullsat_install_pc(nullsat DESCRIPTION "The C interface of nullsat" LIBS -lnullsat)

  if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT nullsat.1 COMMAND nullsat --man > nullsat.1 DEPENDS nullsat)
    add_custom_target(nullsat_manual ALL DEPENDS nullsat.1)
    add_dependencies(nullsat_package nullsat_manual)
    install(FILES ${PROJECT_BINARY_DIR}/nullsat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
  nullsat_install_notices(${CMAKE_INSTALL_DOCDIR})
  install(DIRECTORY solver/share/ DESTINATION ${CMAKE_INSTALL_DATADIR}/nullsat USE_SOURCE_PERMISSIONS)
endif()

install(FILES LICENSE TYPE DOC)
install(DIRECTORY docs/ TYPE DOC PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)

cmake_path(GET NULLSAT_gmp_LIBRARY PARENT_PATH gmp_dir)
cmake_path(GET NULLSAT_icuuc_LIBRARY PARENT_PATH icu_dir)
configure_file(cmake/nullsatConfig.cmake.in package/nullsatConfig.cmake @ONLY)
write_basic_package_version_file(package/nullsatConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/nullsatConfig.cmake ${PROJECT_BINARY_DIR}/package/nullsatConfigVersion.cmake
        cmake/Import.cmake DESTINATION ${config_dir})
install(EXPORT nullsat NAMESPACE nullsat:: FILE nullsatTargets.cmake DESTINATION ${config_dir})
