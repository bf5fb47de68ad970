#pragma once

#include <Eigen/Core>
#include <optional>
#include <string>
#include <vector>

#include "solver/fit/experiment.hpp"

namespace kilnflow::solver::fit {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

[[nodiscard]] inline VectorXd as_column(const std::vector<double>& values) {
  return Eigen::Map<const VectorXd>(values.data(), std::ssize(values));
}
[[nodiscard]] inline std::vector<double> as_list(const MatrixXd& columns) {
  return {columns.data(), columns.data() + columns.size()};
}

/// The meshes of a part of a search, as their coarsenings.
struct Stage {
  int values = 0;
  int slopes = 0;

  /// Else it only supplies a start.
  [[nodiscard]] bool is_final() const { return values == 0; }
  [[nodiscard]] bool borrows_slopes() const { return slopes != values; }
  friend bool operator==(Stage, Stage) = default;
};

/// The results of some points, one after the other, as a function of the variables' positions.
class Response {
 public:
  /// A result's change is compared with its size, or with its floor if that is larger. The floors may be left out.
  Response(const Experiment& experiment, std::vector<Variable> variables, std::vector<std::size_t> points,
           VectorXd floors = {});

  [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }
  [[nodiscard]] std::vector<double> inputs(const VectorXd& at) const;
  /// Nothing if a point fails.
  [[nodiscard]] std::optional<VectorXd> values(const VectorXd& at, int coarsening);
  /// Those of a coarser mesh are scaled by the ratios of the results. Nothing if that mesh gives quite other results.
  [[nodiscard]] std::optional<MatrixXd> slopes(const VectorXd& at, Stage stage);
  /// Of the last trial that failed.
  [[nodiscard]] const std::string& failure() const { return failure_; }

 private:
  struct Difference;

  /// At each of the places; the first is the one `beside` which the others lie.
  [[nodiscard]] std::vector<std::optional<VectorXd>> solve(const std::vector<VectorXd>& places, int coarsening);
  /// By finite differences that stand above the noise, and step around a failure or a jump.
  [[nodiscard]] std::optional<MatrixXd> slopes_on(const VectorXd& at, int coarsening);
  [[nodiscard]] double first_step(Index variable, double position) const;
  void judge(Difference& difference, double position, const VectorXd& base, const std::optional<VectorXd>& found);

  const Experiment& experiment_;
  std::vector<Variable> variables_;
  std::vector<std::size_t> points_;
  VectorXd floors_;
  std::vector<double> least_steps_;  // which have proved necessary
  std::string failure_;
};

/// Corrects slopes along a step, so that they give the change that it has brought (Broyden 1965).
inline void learn(MatrixXd& slopes, const VectorXd& step, const VectorXd& change) {
  slopes += (change - slopes * step) * (step.transpose() / step.squaredNorm());
}

}  // namespace kilnflow::solver::fit
