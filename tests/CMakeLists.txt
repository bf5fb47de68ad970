find_package(GTest REQUIRED)

set(test_seconds 600)
if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  set(test_seconds 3600)
  include(sanitize.cmake)
endif()

# Open MPI refuses to run as root (as in containers) and to oversubscribe unless told to.
set(KILNFLOW_MPI_ENVIRONMENT
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_pml=ob1)

# kilnflow_test(NAME SOURCES files... LIBRARIES targets...) builds a GoogleTest program and runs it as one CTest test.
function(kilnflow_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name} ${TEST_SOURCES})
  target_link_libraries(${name} PRIVATE ${TEST_LIBRARIES} GTest::gtest)
  target_compile_options(${name} PRIVATE $<$<NOT:$<CONFIG:Sanitize>>:-O1>)  # the time goes into the libraries
  target_compile_definitions(${name} PRIVATE KILNFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${KILNFLOW_MPI_ENVIRONMENT}" TIMEOUT ${test_seconds})
endfunction()

add_subdirectory(mesh)
add_subdirectory(physics)
add_subdirectory(solver)
add_subdirectory(io)
add_subdirectory(system)
