#include "physics/numerics/grid_convergence.hpp"

#include <cmath>

#include "physics/numerics/root.hpp"

namespace kilnflow::physics {

GridConvergence grid_convergence(const std::array<double, 3>& sizes, const std::array<double, 3>& values) {
  using Behaviour = GridConvergence::Behaviour;
  constexpr double safety_factor = 1.25;
  constexpr double rounding = 1e-9;
  const double fine_change = values[1] - values[0];
  const double coarse_change = values[2] - values[1];
  if (std::abs(fine_change) <= rounding * std::abs(values[0])) return {};

  const double fine_ratio = sizes[1] / sizes[0];
  const double coarse_ratio = sizes[2] / sizes[1];
  const bool is_monotone = (fine_change > 0.0) == (coarse_change > 0.0);
  const double sign = is_monotone ? 1.0 : -1.0;
  // Their equation 3, without its outer absolute value, which would give a positive order to changes that grow.
  const auto mismatch = [&](double order) {
    const double fine = std::pow(fine_ratio, order);
    return fine * (std::pow(coarse_ratio, order) - sign) / (fine - sign) - std::abs(coarse_change / fine_change);
  };
  constexpr double lowest_order = 1e-3;
  constexpr double highest_order = 50.0;
  if (mismatch(lowest_order) >= 0.0) return {.behaviour = Behaviour::diverging};
  const double order = find_root(mismatch, lowest_order, highest_order);
  if (std::isnan(order)) return {};  // the finer change is nothing beside the coarser

  const double error = fine_change / (std::pow(fine_ratio, order) - 1.0);
  GridConvergence result{is_monotone ? Behaviour::monotone : Behaviour::oscillating, order};
  if (is_monotone) result.extrapolated = values[0] - error;
  if (values[0] != 0.0) result.index = safety_factor * std::abs(error / values[0]);
  return result;
}

}  // namespace kilnflow::physics
