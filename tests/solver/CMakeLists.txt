file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(REMOVE_ITEM tests allocation_test.cpp)
list(FILTER tests EXCLUDE REGEX "^fit/")
kilnflow_test(solver_tests SOURCES ../petsc_main.cpp ${tests} LIBRARIES kilnflow_solver)
kilnflow_test(search_tests SOURCES fit/calibration_test.cpp fit/optimisation_test.cpp
  LIBRARIES kilnflow_search GTest::gtest_main)

# A program of its own, because it replaces malloc, as the address sanitizer does too.
if(NOT CMAKE_BUILD_TYPE STREQUAL Sanitize)
  kilnflow_test(allocation_test SOURCES ../petsc_main.cpp allocation_test.cpp LIBRARIES kilnflow_solver)
endif()
