#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace kilnflow::solver {

class Archive;

/// The first method of Broyden (1965): the slopes of a few residuals by as many unknowns, corrected after each step so
/// that they would have foreseen it. They outlast a change of the function, such as a finer mesh.
///
/// A fixed-point iteration needs only `step`. A search that chooses its own trials uses the parts of that.
class Broyden {
 public:
  using Vector = std::vector<double>;

  /// No `step` exceeds the largest residual by more than `most_gain`.
  explicit Broyden(double most_gain = HUGE_VAL) : most_gain_(most_gain) {}

  /// The step towards x = G(x) from `point`, where G(x) - x is `residual`. The first is the residual itself.
  [[nodiscard]] Vector step(const Vector& point, const Vector& residual);
  /// The next point is not to be compared with the last.
  void drop_point() { point_.clear(); }
  void drop_slope() { start(0); }

  /// With the slopes of a G that is constant: -1 on the diagonal.
  void start(std::size_t size);
  [[nodiscard]] double slope(std::size_t residual, std::size_t unknown) const {
    return slopes_[unknown * size_ + residual];
  }
  void set_slope(std::size_t residual, std::size_t unknown, double value);
  /// The largest slope, without its sign.
  [[nodiscard]] double steepest() const;
  /// The change of the residuals that the slopes give for a step.
  [[nodiscard]] Vector foreseen(const Vector& step) const;
  /// Changes the slopes along `step` alone, so that they give `change` for it.
  void learn(const Vector& step, const Vector& change);
  /// The step that would bring the residuals to zero, but for those of the `held` unknowns, which stay as they are.
  /// Empty if the slopes give none.
  [[nodiscard]] Vector newton_step(const Vector& residual, const std::vector<std::size_t>& held = {}) const;

  void serialise(Archive& archive, const std::string& name);

 private:
  void learn_from(const Vector& point, const Vector& residual);

  double most_gain_;
  std::size_t size_ = 0;
  Vector slopes_;  // by columns
  /// It follows each correction until a slope is set, and so spares a plant's hundreds of unknowns a factorisation.
  Vector inverse_;
  Vector point_;
  Vector residual_;
};

}  // namespace kilnflow::solver
