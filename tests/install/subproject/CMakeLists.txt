# A host that builds nullsat as part of itself: from the git URL in NULLSAT_URL, or else from the folder NULLSAT_DIR.
cmake_minimum_required(VERSION 3.21)
project(host C CXX)

if(NULLSAT_URL)
  include(FetchContent)
  FetchContent_Declare(nullsat GIT_REPOSITORY ${NULLSAT_URL} GIT_TAG ${NULLSAT_TAG})
  FetchContent_MakeAvailable(nullsat)
else()
  add_subdirectory(${NULLSAT_DIR} _deps/nullsat-build EXCLUDE_FROM_ALL)
endif()

set(examples ${CMAKE_CURRENT_SOURCE_DIR}/../../../docs/examples)
add_executable(sample ${examples}/sample.cpp)
target_link_libraries(sample PRIVATE nullsat::module)
if(NOT NULLSAT_MINIMAL)
  add_executable(c_api ${examples}/c_api.c)
  target_link_libraries(c_api PRIVATE nullsat::c)
endif()
