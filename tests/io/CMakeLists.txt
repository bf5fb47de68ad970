find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel IOXML)

# io_test(FOLDER LIBRARY...) makes the test FOLDER_tests of all the files in a folder.
function(io_test folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/failing_ranks\\.cpp$")
  kilnflow_test(${folder}_tests SOURCES ${sources} LIBRARIES ${ARGN})
endfunction()

io_test(text kilnflow_text GTest::gtest_main)
io_test(case kilnflow_case GTest::gtest_main)
io_test(results kilnflow_report VTK::CommonCore VTK::CommonDataModel VTK::IOXML)
io_test(report kilnflow_report GTest::gtest_main)
io_test(api kilnflow_api)
target_sources(api_tests PRIVATE ../petsc_main.cpp)
io_test(study kilnflow_study GTest::gtest_main)
io_test(fit kilnflow_fit GTest::gtest_main)
io_test(cli kilnflow_cli GTest::gtest_main)

# The system tests start this on several ranks.
add_executable(failing_ranks api/failing_ranks.cpp)
target_link_libraries(failing_ranks PRIVATE kilnflow_api)

# scripts/fuzz builds these with Clang. Here they are only kept compiling, and known to the linter.
file(GLOB fuzzers ${PROJECT_SOURCE_DIR}/tests/fuzz/*.cpp)
add_library(fuzzer_entries OBJECT ${fuzzers})
target_link_libraries(fuzzer_entries PRIVATE kilnflow_options)
