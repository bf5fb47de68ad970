#pragma once

#include <vector>

#include "solver/fv/unknown.hpp"

namespace kilnflow::solver {

/// Selective frequency damping (Åkervik et al. 2006; Jordi, Cotter and Sherwin 2014): every unknown is drawn towards
/// its own running mean. That stills a wake that sheds or a jet that flaps, which smaller steps would only resolve
/// better, and it leaves a steady state as it is.
class FrequencyDamping {
 public:
  FrequencyDamping(const mesh::Layout& layout, const std::vector<Unknown>& unknowns);

  /// The unknowns and their means, which must be mixed together.
  [[nodiscard]] const std::vector<Unknown>& state() const { return state_; }
  /// Sets the means to the present values.
  void restart();
  void serialise(Archive& archive);
  /// After a pass. Smaller steps make an oscillation take more iterations.
  void apply(double underrelaxation);

 private:
  std::vector<Field> means_;
  std::vector<Unknown> state_;
};

}  // namespace kilnflow::solver
