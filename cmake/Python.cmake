# The extension nullsat._native and, under pip, all that a wheel holds beside the Python sources.
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  nullsat_lacks("the headers of Python 3.10 or later" python3-dev)
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(nullsat_python NB_SUPPRESS_WARNINGS)
nullsat_add_folder(nullsat_python ${PROJECT_SOURCE_DIR}/solver/src/python)
nullsat_compile_options(nullsat_python)
set_target_properties(nullsat_python PROPERTIES OUTPUT_NAME _native)
target_link_libraries(nullsat_python PRIVATE nullsat_solver Threads::Threads)
target_link_options(nullsat_python PRIVATE $<$<NOT:$<PLATFORM_ID:Darwin>>:LINKER:--exclude-libs,ALL>)

if(NOT SKBUILD)
  return()
endif()

install(TARGETS nullsat_python DESTINATION nullsat)
install(TARGETS nullsat DESTINATION nullsat/bin)
set(origin $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
set_target_properties(nullsat_python PROPERTIES INSTALL_RPATH ${origin}/lib INSTALL_RPATH_USE_LINK_PATH ON)
set_target_properties(nullsat PROPERTIES INSTALL_RPATH ${origin}/../lib INSTALL_RPATH_USE_LINK_PATH ON)
# What lies in the build folder is gone once pip is done.
cmake_path(IS_PREFIX PROJECT_BINARY_DIR ${nullsat_cadical_file} is_temporary)
if(is_temporary)
  install(CODE "file(INSTALL \"${nullsat_cadical_file}\" DESTINATION \"\${CMAKE_INSTALL_PREFIX}/nullsat/lib\"
                     USE_SOURCE_PERMISSIONS FOLLOW_SYMLINK_CHAIN)")
endif()

set(notices ${SKBUILD_METADATA_DIR}/licenses)
nullsat_install_notices(${notices})
nullsat_install_notice(${notices} icu ${NULLSAT_icu_INCLUDE_DIR}/../share/doc/libicu-dev/copyright)
file(GLOB nanobind_licence ${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE)
nullsat_install_notice(${notices} nanobind ${nanobind_licence})
# nanobind's hash table has its notice only at the top of its headers.
file(READ ${NB_DIR}/ext/robin_map/include/tsl/robin_map.h header)
string(REGEX REPLACE "\\*/.*" "*/\n" header "${header}")
file(WRITE ${PROJECT_BINARY_DIR}/robin-map.txt "${header}")
nullsat_install_notice(${notices} robin-map ${PROJECT_BINARY_DIR}/robin-map.txt)
if(NULLSAT_NOTICES)
  install(DIRECTORY ${NULLSAT_NOTICES}/ DESTINATION ${notices})
endif()
