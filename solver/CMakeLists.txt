kilnflow_library(kilnflow_solver . LINKS kilnflow_mesh kilnflow_physics PRIVATE_LINKS Eigen3::Eigen)
# GCC notes that wide vectors are passed differently without AVX; these never leave their file.
set_source_files_properties(linear/radial_lines.cpp PROPERTIES COMPILE_OPTIONS -Wno-psabi)
