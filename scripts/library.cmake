# How the libraries are compiled. Most of a file's time would go into the same headers and the same templates.

# Code is hot if a run spends time in it. GCC cannot use a header precompiled at another optimisation, so there are two.
set(kilnflow_hot_options $<$<CONFIG:Sanitize>:-O1>)
set(kilnflow_cold_options $<$<CONFIG:Release>:-Og>)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/empty.cpp CONTENT "")
foreach(kind hot cold)
  add_library(kilnflow_${kind}_headers OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
  target_link_libraries(kilnflow_${kind}_headers PRIVATE kilnflow_options Boost::headers fmt::fmt)
  target_compile_options(kilnflow_${kind}_headers PRIVATE ${kilnflow_${kind}_options})
  target_precompile_headers(kilnflow_${kind}_headers PRIVATE
    <algorithm> <array> <chrono> <cmath> <functional> <limits> <map> <memory> <numbers> <numeric> <optional> <set>
    <span> <stdexcept> <string> <string_view> <utility> <variant> <vector> <fmt/format.h>)
  set_target_properties(kilnflow_${kind}_headers PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()
target_precompile_headers(kilnflow_hot_headers PRIVATE <boost/math/tools/toms748_solve.hpp>)
target_precompile_headers(kilnflow_cold_headers PRIVATE <any> <filesystem>)

# kilnflow_library(NAME FOLDER [COLD] [BATCHED] [HEADERS kind] [EXCEPT files...] [LINKS targets...]
#                  [PRIVATE_LINKS targets...])
# makes a static library of the .cpp files in FOLDER and below it.
#   COLD     optimises less.
#   BATCHED  compiles several files as one, so no two may define the same name in their unnamed namespaces. It is not
#            for files with vectorised loops: these inline all that they see, which changes their rounding.
#   HEADERS  takes the precompiled header of the target kilnflow_KIND_headers in place of the common one.
function(kilnflow_library name folder)
  cmake_parse_arguments(LIBRARY "COLD;BATCHED" "HEADERS" "EXCEPT;LINKS;PRIVATE_LINKS" ${ARGN})
  set(kind hot)
  if(LIBRARY_COLD)
    set(kind cold)
  endif()
  cmake_path(ABSOLUTE_PATH folder NORMALIZE)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
  list(REMOVE_ITEM sources ${LIBRARY_EXCEPT})

  # The second target is in no build. It gives clang-tidy and editors a plain command for each file.
  add_library(${name} STATIC ${sources})
  add_library(${name}_files OBJECT EXCLUDE_FROM_ALL ${sources})
  foreach(target ${name} ${name}_files)
    target_link_libraries(${target} PUBLIC kilnflow_options Boost::headers fmt::fmt ${LIBRARY_LINKS}
      PRIVATE ${LIBRARY_PRIVATE_LINKS})
    target_compile_options(${target} PRIVATE ${kilnflow_${kind}_options})
  endforeach()
  if(LIBRARY_HEADERS)
    set(kind ${LIBRARY_HEADERS})
  endif()
  target_precompile_headers(${name} REUSE_FROM kilnflow_${kind}_headers)
  set_target_properties(${name} PROPERTIES
    EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD ${LIBRARY_BATCHED} UNITY_BUILD_BATCH_SIZE 16)
endfunction()
