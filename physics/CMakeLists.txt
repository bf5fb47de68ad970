kilnflow_library(kilnflow_physics . PRIVATE_LINKS Eigen3::Eigen)
