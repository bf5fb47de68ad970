set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C)
if(NOT HDF5_IS_PARALLEL)
  message(FATAL_ERROR "kilnflow needs the parallel build of HDF5 (on Debian: libhdf5-openmpi-dev)")
endif()
find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel CommonMisc IOXML)
find_package(nlohmann_json REQUIRED)

target_sources(kilnflow_io PRIVATE
  collective.cpp csv_tables.cpp hdf5_fields.cpp hdf5_handle.cpp result_folder.cpp results.cpp run_record.cpp
  summary.cpp text_file.cpp vtk_common.cpp vtk_fields.cpp vtk_walls.cpp wall_table.cpp)
target_sources(kilnflow_io PRIVATE flame_summary.cpp own_files.cpp series.cpp)
target_sources(kilnflow_io PRIVATE hdf5_file.cpp ${CMAKE_CURRENT_BINARY_DIR}/commit.c)
# Looked up at every build. A new commit recompiles this one line, and nothing else.
add_custom_target(kilnflow_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/commit.c
    -P ${CMAKE_CURRENT_SOURCE_DIR}/commit.cmake
  BYPRODUCTS ${CMAKE_CURRENT_BINARY_DIR}/commit.c COMMENT "Looking up the commit" VERBATIM)
add_dependencies(kilnflow_io kilnflow_commit)
target_compile_definitions(kilnflow_io PRIVATE KILNFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(kilnflow_io PRIVATE
  HDF5::HDF5 VTK::CommonCore VTK::CommonDataModel VTK::CommonMisc VTK::IOXML nlohmann_json::nlohmann_json)
