#pragma once

#include "solver/domain/region.hpp"
#include "solver/fv/workspace.hpp"
#include "solver/model/gas_state.hpp"
#include "solver/model/potential.hpp"

namespace kilnflow::solver {

/// The momentum equations on the staggered grid, with the full stress tensor. That of the swirl balances angular
/// momentum, so it is conserved exactly.
class Momentum {
 public:
  Momentum(const Region& region, const FlowState& flow, const Properties& properties, const WallStates& walls,
           Workspace& work);

  /// The faces on which a component is solved.
  [[nodiscard]] const Box& faces(Direction component) const { return faces_[component]; }
  [[nodiscard]] const Potential& potential() const { return potential_; }

  /// Fills the workspace's equations, with the present pressure in their residuals.
  Residual assemble();

 private:
  /// These two return the size of their forces.
  double add_pressure_and_forces(Direction component, double reference_density);
  double add_boundaries(Direction component);
  void add_transport_along(Direction component);
  void add_transport_across(Direction component, Direction across);
  void add_transport(Direction component, Direction direction, const Field* expected_difference = nullptr);
  void add_stress(Direction component, Direction direction, const Field& force);
  [[nodiscard]] double reference_density() const;

  // What the curvature of the coordinates adds; in curvature.cpp.
  void add_hoop_and_centrifugal();
  void add_swirl_along_radius();
  void add_radial_around();
  void add_swirl_around();
  // In axis.cpp.
  void mend_radial_near_axis();
  void mend_swirl_near_axis();

  /// On the edge between the lower faces of a cell in two directions.
  [[nodiscard]] auto edge_viscosity(Direction first, Direction second) const {
    const Grid& grid = region_.grid;
    return [viscosity = viscosity_.data(), step = grid.stride(first), side = grid.stride(second),
            share = grid.along(first).upper_share, side_share = grid.along(second).upper_share](At at) {
      return blend(blend(viscosity[at - side - step], viscosity[at - side], share(at)),
                   blend(viscosity[at - step], viscosity[at], share(at)), side_share(at));
    };
  }

  const Region& region_;
  const FlowState& flow_;
  const Properties& properties_;
  const WallStates& walls_;
  Workspace& work_;
  std::array<Box, 3> faces_;
  std::array<Field, 3> force_;  // on each volume; empty if the case has none
  double total_force_ = 0.0;
  Potential potential_;
  Field& viscosity_;  // molecular plus eddy, during assembly
  std::vector<double> ring_forces_;
};

[[nodiscard]] inline bool has_buoyancy(const Case& problem) {
  return problem.domain.gravity != 0.0 && !problem.fluid && !problem.interior.frozen;
}

/// How much faster than a wall the gas in the cell next to it turns, as a speed at the wall, for a given swirl
/// velocity. A gas that turns with the wall as one body does not slip.
[[nodiscard]] inline double swirl_slip(const Grid& grid, const BoundaryFace& face, double rotation, double swirl) {
  return (swirl * grid.inverse_radius()[face.cell.r] - rotation) * grid.face_centre(face.face, face.normal)[along_r];
}

/// The speed of the gas in a cell along the wall next to it, relative to that wall.
[[nodiscard]] double slip_speed(const Region& region, const FlowState& flow, const Wall& wall,
                                const BoundaryFace& face);

}  // namespace kilnflow::solver
