add_library(kilnflow_mesh STATIC
  axis.cpp
  distributed_array.cpp
  field.cpp
  grading.cpp
  grid.cpp
  layout.cpp
  nesting.cpp
  arena.cpp
  partition.cpp
  ring_coarsening.cpp
  session.cpp
  timing.cpp
  transfer.cpp)
target_link_libraries(kilnflow_mesh PUBLIC kilnflow_options MPI::MPI_C PkgConfig::PETSC)
