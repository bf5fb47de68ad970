kilnflow_test(test_case
  SOURCES bad_input_test.cpp case_file_test.cpp overrides_test.cpp placement_test.cpp profile_test.cpp
    quantity_test.cpp resolved_test.cpp
  LIBRARIES kilnflow_io GTest::gtest_main)
