find_package(Eigen3 REQUIRED NO_MODULE)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(kilnflow_solver STATIC ${sources})
target_link_libraries(kilnflow_solver PUBLIC kilnflow_mesh kilnflow_physics fmt::fmt PRIVATE Eigen3::Eigen)
# GCC notes that wide vectors are passed differently without AVX; these never leave their file.
set_source_files_properties(linear/radial_lines.cpp PROPERTIES COMPILE_OPTIONS -Wno-psabi)
