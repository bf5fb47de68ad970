#pragma once

#include <array>
#include <optional>

namespace kilnflow::physics {

/// What three meshes say of the error of a result, by the procedure of Celik et al., J. Fluids Eng. 130 (2008) 078001.
struct GridConvergence {
  enum class Behaviour { monotone, oscillating, diverging, unchanged };

  Behaviour behaviour = Behaviour::unchanged;
  std::optional<double> order;
  std::optional<double> extrapolated;  // to cells of no size; only if monotone
  std::optional<double> index;         // the finest value's uncertainty, as a share of it
};

/// Both run from the finest mesh to the coarsest. The cell sizes may be in any unit, and their ratios may differ.
[[nodiscard]] GridConvergence grid_convergence(const std::array<double, 3>& sizes, const std::array<double, 3>& values);

}  // namespace kilnflow::physics
