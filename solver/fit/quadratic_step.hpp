#pragma once

#include "solver/fit/response.hpp"

namespace kilnflow::solver::fit {

/// The least of gradient·d + d·curvature·d / 2, with excesses + slopes·d ≤ 0 and low ≤ d ≤ high.
struct QuadraticProgramme {
  VectorXd gradient;
  MatrixXd curvature;  // positive definite
  VectorXd excesses;
  MatrixXd slopes;
  VectorXd low;
  VectorXd high;
};

struct QuadraticStep {
  VectorXd step;
  VectorXd multipliers;
  bool is_feasible = true;  // else the step is that which exceeds the constraints least
};

/// By the method of multipliers (Powell 1969), each round of which is a problem of least squares.
[[nodiscard]] QuadraticStep solve(const QuadraticProgramme& programme);

}  // namespace kilnflow::solver::fit
