#pragma once

#include <vector>

#include "physics/turbulence/wall_laws.hpp"
#include "solver/domain/region.hpp"
#include "solver/fv/flow_state.hpp"

namespace kilnflow::solver {

struct WallFaceState {
  physics::WallResponse law{};
  double temperature = 0.0;
  double shell_temperature = 0.0;
  double convective = 0.0;  // W/m2 into the wall
  double radiative = 0.0;
  double convective_slope = 0.0;   // by the gas temperature, with the wall following
  double radiative_slope = 0.0;    // by the incident radiation, with the wall following
  double transmitted_share = 0.0;  // the share of a rise in both that the wall passes on
};

/// For each of the region's wall patches, the state of each near face.
using WallStates = std::vector<std::vector<WallFaceState>>;

/// How much faster than a wall the gas in the cell next to it turns, as a speed at the wall, for a given swirl
/// velocity. A gas that turns with the wall as one body does not slip.
[[nodiscard]] inline double swirl_slip(const Grid& grid, const BoundaryFace& face, double rotation, double swirl) {
  return (swirl * grid.inverse_radius()[face.cell.r] - rotation) * face.centre[along_r];
}

/// The speed of the gas in a cell along the wall next to it, relative to that wall.
[[nodiscard]] double slip_speed(const Region& region, const FlowState& flow, const Wall& wall,
                                const BoundaryFace& face);

}  // namespace kilnflow::solver
