kilnflow_library(kilnflow_mesh . LINKS MPI::MPI_C PkgConfig::PETSC)
