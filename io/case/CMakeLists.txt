target_sources(kilnflow_io PRIVATE case_file.cpp)
