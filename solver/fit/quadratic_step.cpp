#include "solver/fit/quadratic_step.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

#include "physics/numerics/least_squares.hpp"

namespace kilnflow::solver::fit {

QuadraticStep solve(const QuadraticProgramme& programme) {
  using Vector = std::vector<double>;
  constexpr int most_rounds = 60;
  constexpr double heaviest = 1e3;
  constexpr double kept = 1e-7;  // a distance from a constraint
  const Index size = programme.gradient.size();
  const Index count = programme.excesses.size();

  // The objective is scaled to a slope of about 1, and each constraint to a distance.
  const double scale = std::max(programme.gradient.norm(), programme.curvature.diagonal().maxCoeff());
  const Eigen::LLT<MatrixXd> factors(programme.curvature / scale);
  const MatrixXd root = factors.matrixU();
  const VectorXd offset = root * factors.solve(programme.gradient / scale);
  VectorXd to_distance = programme.slopes.rowwise().norm();
  for (double& factor : to_distance) factor = factor > 0.0 ? 1.0 / factor : 0.0;
  const MatrixXd normals = to_distance.asDiagonal() * programme.slopes;
  const VectorXd distances = to_distance.cwiseProduct(programme.excesses);

  double weight = 3.0;
  VectorXd multipliers = VectorXd::Zero(count);
  const auto penalties = [&](const VectorXd& step) -> VectorXd {
    return (weight * (distances + normals * step) + multipliers / weight).cwiseMax(0.0);
  };
  const auto residuals = [&](const Vector& step) {
    VectorXd all(size + count);
    all << root * as_column(step) + offset, penalties(as_column(step));
    return as_list(all);
  };
  const auto slopes = [&](const Vector& step) {
    const VectorXd are_felt = penalties(as_column(step)).cwiseSign();
    MatrixXd all(size + count, size);
    all.topRows(size) = root;
    all.bottomRows(count) = (weight * are_felt).asDiagonal() * normals;
    return as_list(all);
  };
  const physics::LeastSquares problem{.residuals = residuals,
                                      .slopes = slopes,
                                      .low = as_list(programme.low),
                                      .high = as_list(programme.high),
                                      .relative_gain = 1e-14};
  VectorXd step = VectorXd::Zero(size);
  bool is_feasible = false;
  for (int round = 0; round < most_rounds && !is_feasible; ++round) {
    step = as_column(physics::least_squares(problem, as_list(step)).at);
    const VectorXd next = weight * penalties(step);
    is_feasible = count == 0 || (next - multipliers).cwiseAbs().maxCoeff() <= kept * weight * weight;
    multipliers = next;
    if (round % 4 == 3) weight = std::min(3.0 * weight, heaviest);
  }
  for (Index row = 0; row < count; ++row)
    is_feasible = is_feasible && (to_distance[row] > 0.0 || programme.excesses[row] <= 0.0);
  return {step, scale * multipliers.cwiseProduct(to_distance), is_feasible};
}

}  // namespace kilnflow::solver::fit
