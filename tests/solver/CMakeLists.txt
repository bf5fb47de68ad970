kilnflow_test(solver_tests
  SOURCES ../petsc_main.cpp adiabatic_outlet_test.cpp buoyancy_test.cpp cross_flow_test.cpp manufactured_3d_test.cpp
    manufactured_test.cpp packed_field_test.cpp radiating_slab_test.cpp
  LIBRARIES kilnflow_solver)

# A program of its own, because it replaces malloc, as the address sanitizer does too.
if(NOT CMAKE_BUILD_TYPE STREQUAL Sanitize)
  kilnflow_test(allocation_test SOURCES ../petsc_main.cpp allocation_test.cpp LIBRARIES kilnflow_solver)
endif()

kilnflow_test(simulation_test SOURCES ../petsc_main.cpp simulation_test.cpp LIBRARIES kilnflow_solver)
