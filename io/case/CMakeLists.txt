find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(kilnflow_case OBJECT
  boundary_keys.cpp boundary_place.cpp case_file.cpp case_keys.cpp csv.cpp diagnostics.cpp document.cpp forms.cpp
  geometry.cpp heat.cpp keys.cpp models.cpp overlap.cpp overrides.cpp placement.cpp profile.cpp quantity.cpp
  reference.cpp solid_keys.cpp solid_place.cpp streams.cpp symmetry.cpp text.cpp turbulence_keys.cpp)
target_sources(kilnflow_case PRIVATE
  units/burner_keys.cpp
  set_point.cpp
  units/cooler_keys.cpp
  units/fitting_keys.cpp
  units/gas_path_keys.cpp
  units/bath_keys.cpp
  reaction_keys.cpp
  units/network.cpp
  units/port_keys.cpp
  units/recuperator_keys.cpp
  units/regenerator_keys.cpp
  units/registry.cpp
  units/scan_keys.cpp)
target_sources(kilnflow_case PRIVATE csv_cells.cpp csv_number.cpp csv_table.cpp json_schema.cpp memory.cpp spelling.cpp)
target_sources(kilnflow_case PRIVATE default_models.cpp flame_keys.cpp model_text.cpp)
target_sources(kilnflow_case PRIVATE
  lining_keys.cpp
  units/kiln_keys.cpp
  units/kiln_lining_keys.cpp
  units/kiln_material_keys.cpp
  units/lump_keys.cpp
  units/shaft_keys.cpp)
target_sources(kilnflow_case PRIVATE
  schedule_keys.cpp
  transient.cpp
  units/load_keys.cpp
  units/radiant_tube_keys.cpp
  units/transient_lining_keys.cpp)
target_link_libraries(kilnflow_case PUBLIC kilnflow_solver yaml-cpp PRIVATE nlohmann_json::nlohmann_json)
target_sources(kilnflow_case PRIVATE notation.cpp)
target_link_libraries(kilnflow_case PUBLIC kilnflow_solver yaml-cpp)
target_compile_options(kilnflow_case PRIVATE $<$<CONFIG:Release>:-O1>)  # reading takes a millisecond; building does not

target_sources(kilnflow_io PRIVATE $<TARGET_OBJECTS:kilnflow_case>)
target_link_libraries(kilnflow_io PRIVATE yaml-cpp)
