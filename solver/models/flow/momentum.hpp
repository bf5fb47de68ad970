#pragma once

#include "solver/model/context.hpp"
#include "solver/model/potential.hpp"
#include "solver/models/flow/sloping_walls.hpp"

namespace kilnflow::solver {

/// The momentum equations on the staggered grid, with the full stress tensor. That of the swirl balances angular
/// momentum, so it is conserved exactly.
class Momentum {
 public:
  explicit Momentum(Context& context);

  /// The faces on which a component is solved.
  [[nodiscard]] const Box& faces(Direction component) const { return faces_[component]; }
  [[nodiscard]] const Potential& potential() const { return potential_; }
  [[nodiscard]] double reference_density() const;
  [[nodiscard]] const SlopingWalls& sloping_walls() const { return sloping_walls_; }

  /// Fills the workspace's equations, with the present pressure in their residuals.
  Residual assemble();

 private:
  /// What passes the bounds of a component's volumes along one direction.
  struct Bounds {
    explicit Bounds(ScratchPool& pool) : flow(pool), conductance(pool) {}

    Scratch flow;
    Scratch conductance;
  };

  /// These three return the size of their forces.
  double add_pressure_and_forces(Direction component, double reference_density);
  double add_boundaries(Direction component);
  double add_injections(Direction component);
  void add_transport_along(Direction component);
  void add_transport_across(Direction component, Direction across);
  void add_transport(Direction component, Direction direction, Bounds& bounds,
                     const Field* expected_difference = nullptr);
  void add_stress(Direction component, Direction direction, const Field& force);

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
    return [viscosity = viscosity_, step = grid.stride(first), side = grid.stride(second),
            share = grid.along(first).upper_share, side_share = grid.along(second).upper_share](At at) {
      return blend(blend(viscosity[at - side - step], viscosity[at - side], share(at)),
                   blend(viscosity[at - step], viscosity[at], share(at)), side_share(at));
    };
  }

  const Region& region_;
  const FlowState& flow_;
  const GasState& properties_;
  const WallStates& walls_;
  const Injections& injections_;
  Workspace& work_;
  std::array<Box, 3> faces_;
  std::array<Field, 3> force_;  // on each volume; empty if the case has none
  double total_force_ = 0.0;
  Potential potential_;
  SlopingWalls sloping_walls_;
  const double* viscosity_ = nullptr;  // molecular plus eddy, during assembly
  std::vector<double> ring_forces_;
};

}  // namespace kilnflow::solver
