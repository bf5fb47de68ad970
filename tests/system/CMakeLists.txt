set(environment ${KILNFLOW_MPI_ENVIRONMENT} PYTHONDONTWRITEBYTECODE=1 KILNFLOW=$<TARGET_FILE:kilnflow>
  KILNFLOW_FAILING_RANKS=$<TARGET_FILE:failing_ranks> KILNFLOW_MPIEXEC=${MPIEXEC_EXECUTABLE}
  KILNFLOW_PACKAGE=${PROJECT_BINARY_DIR}/python)

# Each test_NAME.py is the CTest test system_NAME.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(module IN LISTS modules)
  string(REGEX REPLACE "^test_(.*)\\.py$" "system_\\1" name ${module})
  add_test(NAME ${name} COMMAND ${KILNFLOW_PYTHON} -m unittest -v ${module} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT ${test_seconds})
endforeach()
