# The settings of everything that is compiled from this tree.
function(nullsat_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${NULLSAT_WERROR}>:-Werror>)
  # A parent project's flags must not reach the interval arithmetic, nor link in code that flushes subnormals to zero.
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off)
  target_link_options(${target} PRIVATE -fno-fast-math -fno-unsafe-math-optimizations)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 raises these on correct uses of std::string, std::optional and small_vector.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized -Wno-stringop-overread)
  endif()
  target_compile_definitions(${target} PRIVATE NULLSAT_VERSION="${PROJECT_VERSION}")
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:Boost::headers>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD_MODE GROUP)
endfunction()

# Adds a folder's sources to a target. A unity build compiles them as one file.
function(nullsat_add_folder target folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  file(RELATIVE_PATH group ${PROJECT_SOURCE_DIR} ${folder})
  string(MAKE_C_IDENTIFIER ${group} group)
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endfunction()

# The folders below `root` that hold sources, relative to it.
function(nullsat_list_rooms result root)
  file(GLOB_RECURSE rooms CONFIGURE_DEPENDS RELATIVE ${root} ${root}/*.cpp)
  list(TRANSFORM rooms REPLACE "/[^/]*$" "")
  list(REMOVE_DUPLICATES rooms)
  set(${result} ${rooms} PARENT_SCOPE)
endfunction()

# The library nullsat::LAYER, from the given rooms of LAYER/src or else from all but the exceptions.
function(nullsat_layer layer)
  cmake_parse_arguments(arg "" "" "ROOMS;EXCEPT" ${ARGN})
  set(root ${PROJECT_SOURCE_DIR}/${layer})
  if(NOT arg_ROOMS)
    nullsat_list_rooms(arg_ROOMS ${root}/src)
    list(REMOVE_ITEM arg_ROOMS ${arg_EXCEPT})
  endif()
  add_library(nullsat_${layer} STATIC)
  add_library(nullsat::${layer} ALIAS nullsat_${layer})
  set_target_properties(nullsat_${layer} PROPERTIES EXPORT_NAME ${layer} NULLSAT_ROOMS "${arg_ROOMS}"
                                                    POSITION_INDEPENDENT_CODE ON)
  # Without this, position-independent code may not inline its own functions.
  target_compile_options(nullsat_${layer} PRIVATE -fno-semantic-interposition)
  target_include_directories(nullsat_${layer} PUBLIC $<BUILD_INTERFACE:${root}/include>)
  nullsat_compile_options(nullsat_${layer})
  foreach(room IN LISTS arg_ROOMS)
    nullsat_add_folder(nullsat_${layer} ${root}/src/${room})
  endforeach()
endfunction()

# nullsat::c, the shared library libnullsat: the C API's objects, and whatever they need of the static layers.
function(nullsat_c_library)
  add_library(nullsat_c SHARED "$<FILTER:$<TARGET_OBJECTS:nullsat_solver>,INCLUDE,solver[/_]src[/_]capi>")
  add_library(nullsat::c ALIAS nullsat_c)
  target_include_directories(nullsat_c INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/solver/include>)
  target_link_libraries(nullsat_c PRIVATE nullsat_solver)
  if(NOT APPLE)
    # Only the C functions are exported, so that nothing inside can clash with the host's own symbols.
    target_link_options(nullsat_c PRIVATE -fno-fast-math -fno-unsafe-math-optimizations LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map
                        LINKER:--no-undefined)
  endif()
  set_target_properties(nullsat_c PROPERTIES OUTPUT_NAME nullsat EXPORT_NAME c LINKER_LANGUAGE CXX
                        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()
