#pragma once

#include "solver/discretisation/workspace.hpp"
#include "solver/setup/region.hpp"
#include "solver/state.hpp"

namespace kilnflow::solver {

/// The momentum equations on the staggered grid, with the full stress tensor.
class Momentum {
 public:
  Momentum(const Region& region, const FlowState& flow, const Properties& properties, const WallStates& walls,
           Workspace& work);

  /// The faces on which a component is solved.
  [[nodiscard]] const Box& faces(Direction component) const { return faces_[component]; }

  /// Fills the workspace's equations, with the present pressure in their residuals.
  Residual assemble();

 private:
  void add_pressure_and_forces(Direction component);
  void add_transport_along(Direction component);
  void add_transport_across(Direction component, Direction across);
  /// Returns the size of the boundaries' forces.
  double add_boundaries(Direction component);

  const Region& region_;
  const FlowState& flow_;
  const Properties& properties_;
  const WallStates& walls_;
  Workspace& work_;
  std::array<Box, 3> faces_;
  std::array<Field, 3> force_;  // on each volume; empty if the case has none
  double total_force_ = 0.0;
  Field viscosity_;  // molecular plus eddy
};

}  // namespace kilnflow::solver
