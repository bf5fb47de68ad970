#pragma once

#include <Eigen/Core>

namespace kilnflow::solver {

/// The update of Broyden (1965), for a matrix of slopes or for its inverse. The matrix was to map a vector v to
/// another, and fell short of that by `miss`. With `weights` * v = 1 it then does; the divisor may be in `miss`
/// instead.
inline void broyden_update(Eigen::Ref<Eigen::MatrixXd> matrix, const Eigen::VectorXd& miss,
                           const Eigen::RowVectorXd& weights) {
  matrix += miss.lazyProduct(weights);
}

}  // namespace kilnflow::solver
