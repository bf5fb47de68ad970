kilnflow_test(test_case
  SOURCES bad_input_test.cpp case_file_test.cpp overrides_test.cpp placement_test.cpp profile_test.cpp
    quantity_test.cpp resolved_test.cpp
    case_properties.cpp property_test.cpp saved_files_test.cpp value_properties.cpp
  LIBRARIES kilnflow_io GTest::gtest_main)

# scripts/fuzz builds these with Clang. Here they are only kept compiling, and known to the linter.
file(GLOB fuzzers ${PROJECT_SOURCE_DIR}/tests/fuzz/*.cpp)
add_library(fuzzer_entries OBJECT ${fuzzers})
target_link_libraries(fuzzer_entries PRIVATE kilnflow_options)
