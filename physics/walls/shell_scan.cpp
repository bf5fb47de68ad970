#include "physics/walls/shell_scan.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/constants.hpp"
#include "physics/walls/refractories.hpp"

namespace kilnflow::physics {

double WallCurve::temperature(double z) const {
  return normal_temperature + a0 * std::pow(z, a2 - 1.0) * std::exp(a1 * std::pow(z, a2));
}

double WallCurve::peak_position() const { return std::pow((1.0 - a2) / (a1 * a2), 1.0 / a2); }

// Eqs. 6.15 to 6.17, from the shell inwards. Across a layer, the integral of its conductivity over the temperature is
// the loss per radian times the logarithm of the radii's ratio.
CoatingEstimate estimate_coating(const Lining& lining, double shell_diameter, double shell_temperature,
                                 double wall_temperature) {
  double radius = 0.5 * shell_diameter;
  const double per_radian = radius * lining.shell.flux(shell_temperature, shell_diameter);
  CoatingEstimate estimate{.loss = 2.0 * std::numbers::pi * per_radian, .brick_temperature = shell_temperature};
  const auto depth_of_wall = [&](const Layer& layer) {
    const double integral = std::max(layer.conductivity.integral(estimate.brick_temperature, wall_temperature), 0.0);
    return -radius * std::expm1(-integral / per_radian);
  };
  const bool coated = lining.layers.front().is_coating;
  for (std::size_t index = lining.layers.size(); index-- > (coated ? 1 : 0);) {
    const Layer& layer = lining.layers[index];
    const double left = std::min(layer.thickness, depth_of_wall(layer));
    estimate.wear += layer.thickness - left;
    estimate.brick_temperature +=
        layer.conductivity.reach(estimate.brick_temperature, -per_radian * std::log1p(-left / radius));
    radius -= left;
  }
  if (estimate.wear == 0.0)
    estimate.coating = depth_of_wall(coated ? lining.layers.front() : refractory("coating", 0.0));
  return estimate;
}

}  // namespace kilnflow::physics
