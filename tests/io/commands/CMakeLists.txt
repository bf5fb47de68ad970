kilnflow_test(commands_test SOURCES arguments_test.cpp display_test.cpp LIBRARIES kilnflow_io GTest::gtest_main)

# The system tests start this on several ranks.
add_executable(failing_ranks failing_ranks.cpp)
target_link_libraries(failing_ranks PRIVATE kilnflow_io)
