target_sources(kilnflow_io PRIVATE
  case_state.cpp file_copies.cpp mesh_study.cpp schedule.cpp study.cpp study_file.cpp study_folder.cpp study_keys.cpp
  study_results.cpp study_tables.cpp study_values.cpp)
# These run once for a whole study.
set_source_files_properties(study_file.cpp study_keys.cpp study_values.cpp TARGET_DIRECTORY kilnflow_io
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
