# One library for each folder, which links only those that it may include. scripts/check-layers holds the same order.
kilnflow_library(kilnflow_linear linear LINKS kilnflow_mesh kilnflow_physics)
kilnflow_library(kilnflow_domain domain BATCHED LINKS kilnflow_linear)
kilnflow_library(kilnflow_fv fv LINKS kilnflow_domain)

# All models, and the iteration, start from the same context.
add_library(kilnflow_context_headers OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
target_link_libraries(kilnflow_context_headers PRIVATE kilnflow_fv)
target_compile_options(kilnflow_context_headers PRIVATE ${kilnflow_hot_options})
target_precompile_headers(kilnflow_context_headers PRIVATE <fmt/format.h> model/gas_composition.hpp model/report.hpp)
set_target_properties(kilnflow_context_headers PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

kilnflow_library(kilnflow_model model HEADERS context LINKS kilnflow_fv)

file(GLOB model_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/models models/*)
foreach(folder IN LISTS model_folders)
  kilnflow_library(kilnflow_models_${folder} models/${folder} HEADERS context LINKS kilnflow_model)
  list(APPEND models kilnflow_models_${folder})
endforeach()

kilnflow_library(kilnflow_steady steady HEADERS context LINKS kilnflow_model PRIVATE_LINKS Eigen3::Eigen)
kilnflow_library(kilnflow_plant plant BATCHED LINKS kilnflow_physics PRIVATE_LINKS Eigen3::Eigen)
kilnflow_library(kilnflow_search fit COLD BATCHED LINKS kilnflow_physics PRIVATE_LINKS Eigen3::Eigen)
kilnflow_library(kilnflow_solver run BATCHED LINKS ${models} kilnflow_steady kilnflow_plant)

# GCC notes that wide vectors are passed differently without AVX; these never leave their file.
set_source_files_properties(linear/radial_lines.cpp PROPERTIES COMPILE_OPTIONS -Wno-psabi)
