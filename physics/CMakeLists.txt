add_library(kilnflow_physics STATIC numerics/table.cpp)
target_link_libraries(kilnflow_physics PUBLIC kilnflow_options Boost::headers)
