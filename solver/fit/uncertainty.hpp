#pragma once

#include "solver/fit/calibration.hpp"
#include "solver/fit/response.hpp"

namespace kilnflow::solver::fit {

/// The weighted residuals of a fit, those of the readings and then one for each prior, and their slopes.
class Misfit {
 public:
  explicit Misfit(const Calibration& calibration);

  [[nodiscard]] const VectorXd& sigmas() const { return sigmas_; }
  [[nodiscard]] int degrees_of_freedom() const;
  /// By which variances grow if χ² is larger than it should be.
  [[nodiscard]] double scatter(double chi_square) const;
  [[nodiscard]] VectorXd residuals(const VectorXd& at, const VectorXd& values) const;
  [[nodiscard]] MatrixXd slopes(const VectorXd& at, const MatrixXd& of_values) const;

 private:
  const std::vector<Parameter>& parameters_;
  std::vector<Index> priors_;
  VectorXd readings_;
  VectorXd sigmas_;
};

/// Enters all that follows from the values and the slopes at the minimum. Returns the covariance of the positions.
MatrixXd assess(const Calibration& calibration, const VectorXd& at, const VectorXd& values, const MatrixXd& slopes,
                Fitted& fitted);

/// Results with these values and slopes, as uncertain as the parameters make them.
[[nodiscard]] std::vector<Estimate> propagated(const VectorXd& values, const MatrixXd& slopes,
                                               const MatrixXd& covariance);

}  // namespace kilnflow::solver::fit
