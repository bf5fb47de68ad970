cmake_minimum_required(VERSION 3.22)
project(kilnflow VERSION 0.2.0 LANGUAGES C CXX)  # FindHDF5 needs C

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12)
  message(FATAL_ERROR "kilnflow needs GCC 12 or later, and this is ${CMAKE_CXX_COMPILER_VERSION}. "
    "scripts/install-with-conda brings a compiler of its own, without root.")
endif()

find_package(GTest QUIET)
option(KILNFLOW_TESTS "Build the tests" ${GTest_FOUND})
option(KILNFLOW_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(MPI REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc)
find_package(Boost 1.70 REQUIRED CONFIG)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)

# The math flags let loops with sqrt and selections vectorise; unlike -ffast-math they keep NaN detectable.
add_library(kilnflow_options INTERFACE)
target_include_directories(kilnflow_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_definitions(kilnflow_options INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_compile_options(kilnflow_options INTERFACE
  -Wall -Wextra -Wshadow -Wno-missing-field-initializers $<$<BOOL:${KILNFLOW_WERROR}>:-Werror>
  -fopenmp-simd -fno-math-errno -fno-trapping-math -ffp-contract=fast)
# The Python module links the same libraries as the program. Hidden symbols cannot be interposed, so they still inline.
target_compile_options(kilnflow_options INTERFACE -fPIC -fvisibility=hidden)
# All files share the precompiled headers, so all need the flags that these libraries ask of some.
target_compile_options(kilnflow_options INTERFACE
  ${PETSC_CFLAGS_OTHER} $<TARGET_PROPERTY:MPI::MPI_C,INTERFACE_COMPILE_OPTIONS>)

include(scripts/library.cmake)
add_subdirectory(mesh)
add_subdirectory(physics)
add_subdirectory(solver)
add_subdirectory(io)
add_subdirectory(scripts/install)

if(KILNFLOW_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
