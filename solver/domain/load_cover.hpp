#pragma once

#include <memory>

#include "physics/units/heating/moving_load.hpp"

namespace kilnflow::solver {

/// A moving load before a wall. The gas sees the two as one grey surface.
struct LoadCover {
  std::shared_ptr<const physics::heating::MovingLoadUnit> unit;  // the same on all walls that it passes
  bool towards_z_max = false;
  double share = 1.0;            // of the wall's area
  double wall_emissivity = 0.8;  // of the rest

  [[nodiscard]] double emissivity() const {
    return (1.0 - share) * wall_emissivity + share * unit->settings().emissivity;
  }
};

}  // namespace kilnflow::solver
