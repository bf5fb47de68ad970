#pragma once

#include <cmath>

#include "physics/numerics/elementary.hpp"
#include "physics/turbulence/eddies.hpp"

namespace kilnflow::physics {

/// The one-equation model of Wolfshtein (1969) with the lengths of Chen and Patel (1988), which stands in for the
/// epsilon equation where viscosity damps the eddies. Viscosities are kinematic.
class InnerLayer {
 public:
  InnerLayer(double k, double wall_distance, double viscosity)
      : k_(k), speed_(std::sqrt(k)), length_(slope * wall_distance), reynolds_(speed_ * wall_distance / viscosity) {}

  /// Tends to 2 nu k/y^2 at the wall.
  [[nodiscard]] double dissipation() const {
    return k_ * speed_ / (length_ * elementary::saturation(reynolds_ * (0.5 / slope)));
  }

  [[nodiscard]] double eddy_viscosity() const {
    return c_mu * speed_ * length_ * elementary::saturation(reynolds_ * (1.0 / 70.0));
  }

  /// The weight of the two-equation model, after Jongen (1998): from 1 % to 99 % over Reynolds numbers of 60 +- 10.
  [[nodiscard]] double outer_share() const {
    constexpr double steepness = 2.2976 / 10.0;  // atanh(0.98) over the half-width
    return 0.5 + 0.5 * elementary::tanh(steepness * (reynolds_ - 60.0));
  }

 private:
  static constexpr double slope = kappa / 0.16431676725154984;  // over c_mu^(3/4)

  double k_;
  double speed_;
  double length_;
  double reynolds_;
};

}  // namespace kilnflow::physics
