kilnflow_test(mesh_tests
  SOURCES ../petsc_main.cpp grading_test.cpp grid_test.cpp nesting_test.cpp arena_test.cpp partition_test.cpp
  LIBRARIES kilnflow_mesh)

# Six ranks cut each direction in two and in three, and two directions at once; eight cut all three.
foreach(ranks 6 8)
  add_test(NAME mesh_tests_on_${ranks}_ranks
    COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:mesh_tests>
      --gtest_filter=DividedGrid.* --gtest_brief=1)
  set_tests_properties(mesh_tests_on_${ranks}_ranks PROPERTIES
    ENVIRONMENT "${KILNFLOW_MPI_ENVIRONMENT};OMPI_MCA_mpi_yield_when_idle=1" TIMEOUT ${test_seconds})
endforeach()
