add_library(kilnflow_mesh STATIC grading.cpp session.cpp)
target_link_libraries(kilnflow_mesh PUBLIC kilnflow_options MPI::MPI_C PkgConfig::PETSC)
