find_package(CLI11 REQUIRED)

target_sources(kilnflow_io PRIVATE
  arguments.cpp case_overview.cpp check.cpp failure.cpp heat_balance.cpp load_case.cpp machine.cpp profile.cpp progress.cpp
  run.cpp run_report.cpp set_points.cpp solve_case.cpp text.cpp unit_report.cpp)
target_sources(kilnflow_io PRIVATE completion.cpp manual.cpp run_syntax.cpp syntax.cpp)
target_sources(kilnflow_io PRIVATE flame.cpp flame_report.cpp)
target_sources(kilnflow_io PRIVATE report.cpp result_names.cpp)
include(templates.cmake)
target_sources(kilnflow_io PRIVATE duration.cpp run_case.cpp)
target_sources(kilnflow_io PRIVATE load_study.cpp study.cpp study_report.cpp study_syntax.cpp study_team.cpp)
target_link_libraries(kilnflow_io PRIVATE CLI11::CLI11)
# CLI11 is all in headers and runs once; optimising it would make it the slowest file to build.
set_source_files_properties(syntax.cpp TARGET_DIRECTORY kilnflow_io PROPERTIES COMPILE_OPTIONS -O0)

add_executable(kilnflow main.cpp)
target_link_libraries(kilnflow PRIVATE kilnflow_io)
target_link_options(kilnflow PRIVATE LINKER:--as-needed)  # each shared library adds to the start of every run
set_target_properties(kilnflow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
