#include "physics/radiation/quadrature.hpp"

#include <boost/math/special_functions/legendre.hpp>
#include <cmath>
#include <numbers>

namespace kilnflow::physics {

Quadrature::Quadrature(int order) {
  using std::numbers::pi;
  const auto add_cone = [&](double node) {
    const double slope = boost::math::legendre_p_prime(order / 2, node);
    const double angle = 0.25 * pi * (1.0 + node);
    cones.push_back({std::sin(angle) / ((1.0 - node * node) * slope * slope), std::cos(angle), std::sin(angle)});
  };
  for (const double node : boost::math::legendre_p_zeros<double>(order / 2)) {
    add_cone(node);
    if (node > 0.0) add_cone(-node);
  }
  // The rule has these moments almost right; scaled, they hold to round-off, and with them the conservation of energy.
  Cone sums{};
  for (const Cone& cone : cones) {
    sums.weight += cone.weight;
    sums.axial += cone.weight * cone.axial;
    sums.lateral += cone.weight * cone.lateral;
  }
  for (Cone& cone : cones) {
    cone.weight /= sums.weight;
    cone.axial *= 0.5 * sums.weight / sums.axial;
    cone.lateral *= 0.25 * pi * sums.weight / sums.lateral;
  }

  const double width = pi / order;
  for (int wedge = 0; wedge < order; ++wedge) {
    const double from = wedge * width;
    const double to = from + width;
    wedges.push_back({.radial = (std::sin(from) - std::sin(to)) / width,
                      .tangential = (std::cos(from) - std::cos(to)) / width,
                      .turning = wedge + 1 < order ? std::sin(to) / width : 0.0});
  }
}

}  // namespace kilnflow::physics
