#pragma once

#include <string>
#include <vector>

namespace kilnflow::solver {

class Archive;

/// Steps towards a fixed point x = G(x) of a few numbers, by the first method of Broyden (1965). What it has learnt of
/// the slope outlasts a change of G, such as a finer mesh.
class Broyden {
 public:
  /// No step exceeds the largest residual by more than `most_gain`.
  explicit Broyden(double most_gain) : most_gain_(most_gain) {}

  /// The step from `point`, where G(x) - x is `residual`. The first is the residual itself.
  [[nodiscard]] std::vector<double> step(const std::vector<double>& point, const std::vector<double>& residual);
  /// The next point is not to be compared with the last.
  void drop_point() { point_.clear(); }
  void drop_slope() { inverse_.clear(); }
  void serialise(Archive& archive, const std::string& name);

 private:
  void learn(const std::vector<double>& point, const std::vector<double>& residual);

  double most_gain_;
  std::vector<double> inverse_;  // of I - dG/dx
  std::vector<double> point_;
  std::vector<double> residual_;
};

}  // namespace kilnflow::solver
