add_library(kilnflow_solver STATIC case.cpp)
target_link_libraries(kilnflow_solver PUBLIC kilnflow_mesh kilnflow_physics fmt::fmt)
