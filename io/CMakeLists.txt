# One library for each folder. It may use those that it links and no other; scripts/check-layers holds the includes.
#   text <- schema <- case ------------------+
#   text <- formats <- results <- report <- api <- study <- fit <- cli
#                                       api <- python
find_package(CLI11 REQUIRED)
set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 1.10.7 REQUIRED COMPONENTS C)  # for H5Pset_file_locking
if(NOT HDF5_IS_PARALLEL)
  message(FATAL_ERROR "kilnflow needs the parallel build of HDF5 (on Debian: libhdf5-openmpi-dev)")
endif()
find_package(ICU 61 REQUIRED COMPONENTS uc)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel CommonMisc IOCore IOXML)
find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)  # its name from 0.8 on
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
find_package(ZLIB REQUIRED)

kilnflow_library(kilnflow_text text COLD BATCHED LINKS kilnflow_physics PRIVATE_LINKS ICU::uc)
kilnflow_library(kilnflow_schema schema COLD BATCHED LINKS kilnflow_text PRIVATE_LINKS yaml-cpp::yaml-cpp)
kilnflow_library(kilnflow_case case COLD BATCHED LINKS kilnflow_schema kilnflow_solver
  PRIVATE_LINKS Eigen3::Eigen nlohmann_json::nlohmann_json)

kilnflow_library(kilnflow_formats formats BATCHED LINKS kilnflow_text kilnflow_solver HDF5::HDF5
  PRIVATE_LINKS VTK::CommonCore VTK::CommonDataModel VTK::CommonMisc VTK::IOXML ZLIB::ZLIB)
kilnflow_library(kilnflow_results results COLD BATCHED LINKS kilnflow_formats nlohmann_json::nlohmann_json
  PRIVATE_LINKS Threads::Threads)
kilnflow_library(kilnflow_report report COLD BATCHED LINKS kilnflow_results PRIVATE_LINKS VTK::IOCore)

kilnflow_library(kilnflow_api api COLD BATCHED LINKS kilnflow_case kilnflow_report)
kilnflow_library(kilnflow_study study COLD BATCHED LINKS kilnflow_api)
kilnflow_library(kilnflow_fit fit COLD BATCHED LINKS kilnflow_study kilnflow_search)
kilnflow_library(kilnflow_cli cli COLD BATCHED EXCEPT cli/main.cpp LINKS kilnflow_fit PRIVATE_LINKS CLI11::CLI11)
# CLI11 is all in headers and runs once; optimising it would make it the slowest file to build.
set_source_files_properties(cli/syntax.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

include(results/version.cmake)
include(report/page.cmake)
include(cli/templates.cmake)

add_executable(kilnflow cli/main.cpp)
target_link_libraries(kilnflow PRIVATE kilnflow_cli)
target_link_options(kilnflow PRIVATE LINKER:--as-needed)  # each shared library adds to the start of every run
set_target_properties(kilnflow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# All that is installed.
add_custom_target(kilnflow_product)
add_dependencies(kilnflow_product kilnflow)
include(python/package.cmake)
