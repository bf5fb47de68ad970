# The fuzzers, which scripts/fuzz builds and runs. They are a project of their own because libFuzzer needs Clang.
# The readers are instrumented. The solver and the physics, which a case's reader calls, come from the ordinary build.
cmake_minimum_required(VERSION 3.22)
project(kilnflow_fuzzers LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
get_filename_component(top ${PROJECT_SOURCE_DIR}/../.. ABSOLUTE)
set(KILNFLOW_BUILD ${top}/build CACHE PATH "The ordinary build")

find_package(MPI REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(yaml-cpp REQUIRED)

set(skipped ${PROJECT_SOURCE_DIR}/library_headers.txt)
include_directories(${top})
add_compile_definitions(OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX _GLIBCXX_ASSERTIONS)
add_compile_options(-w -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow
  -fno-sanitize-recover=all -fsanitize-ignorelist=${skipped} -fsanitize-coverage-ignorelist=${skipped})
add_link_options(-fsanitize=fuzzer,address,undefined)
link_libraries(Eigen3::Eigen fmt::fmt ICU::uc)

# What handles each byte is worth optimising. The declarations of keys would take minutes.
set(value_sources text/csv_cells.cpp text/csv_number.cpp text/notation.cpp text/quantity.cpp text/text.cpp
  text/unit_table.cpp text/units.cpp schema/csv.cpp schema/csv_table.cpp schema/diagnostics.cpp schema/keys.cpp
  schema/spelling.cpp)
list(TRANSFORM value_sources PREPEND ${top}/io/)
add_library(value_readers STATIC ${value_sources} ${top}/tests/io/case/value_properties.cpp)
target_compile_options(value_readers PRIVATE -O1)

foreach(name unit csv)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE value_readers)
endforeach()

file(GLOB_RECURSE case_sources CONFIGURE_DEPENDS ${top}/io/text/*.cpp ${top}/io/schema/*.cpp ${top}/io/case/*.cpp)
list(REMOVE_ITEM case_sources ${value_sources})
list(FILTER case_sources EXCLUDE REGEX "/(reference|json_schema)\\.cpp$")
add_executable(case_fuzzer case_fuzzer.cpp ${top}/tests/io/case/case_properties.cpp ${case_sources})
file(GLOB_RECURSE built CONFIGURE_DEPENDS ${KILNFLOW_BUILD}/solver/*.a ${KILNFLOW_BUILD}/mesh/*.a
  ${KILNFLOW_BUILD}/physics/*.a)
target_link_libraries(case_fuzzer PRIVATE value_readers yaml-cpp -Wl,--start-group ${built} -Wl,--end-group
  PkgConfig::PETSC MPI::MPI_C)
target_precompile_headers(case_fuzzer PRIVATE <any> <fmt/format.h> <functional> <map> <set> ${top}/solver/run/case.hpp)
