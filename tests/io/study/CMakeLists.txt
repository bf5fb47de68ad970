kilnflow_test(study_tests SOURCES numerics_test.cpp study_file_test.cpp study_tables_test.cpp
  LIBRARIES kilnflow_io GTest::gtest_main)
