# Compiles the version and the commit into the program. The commit is looked up at every build, and a new one
# recompiles this one small file and nothing else.
set(version_file ${CMAKE_CURRENT_BINARY_DIR}/version.c)
add_custom_target(kilnflow_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION} -DOUTPUT=${version_file}
    -P ${CMAKE_CURRENT_LIST_DIR}/commit.cmake
  BYPRODUCTS ${version_file} COMMENT "Looking up the commit" VERBATIM)
target_sources(kilnflow_results PRIVATE ${version_file})
set_source_files_properties(${version_file} PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(kilnflow_results kilnflow_commit)
