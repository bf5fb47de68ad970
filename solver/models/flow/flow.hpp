#pragma once

#include "solver/models/flow/momentum.hpp"

namespace kilnflow::solver {

/// Pressure and velocity by SAMPLE (Trubaev, Kuznetsov and Besedin 2008, chapter 3) in its consistent form: one
/// pressure equation from pseudo-velocities, then momentum with a local pressure correction. See doc/equations.md.
/// The fields and their boundary values are kept in flow.cpp; the scheme is in sample.cpp.
class Flow {
  [[nodiscard]] auto face_density(Direction normal) const {
    return [density = properties_.density.data(), step = region_.grid.stride(normal),
            share = region_.grid.along(normal).upper_share](At at) {
      return blend(density[at - step], density[at], share(at));
    };
  }

 public:
  struct Residuals {
    Residual mass;
    Residual momentum;
  };

  Flow(const Region& region, const Properties& properties, const WallStates& walls, Workspace& work);

  [[nodiscard]] const FlowState& state() const { return state_; }
  void list_unknowns(std::vector<Unknown>& unknowns);

  /// The potential flow from the inlets to the outlets.
  void guess();
  /// Imposes the boundaries and derives flows and velocities, ghosts included, from mass velocity and density.
  void update();
  /// Calls `change`, which alters the density, and keeps the swirl's velocity rather than its flow.
  template <class Change>
  void keeping_swirl(Change change) {
    if (!region_.swirls) return change();
    Field& swirl = state_.mass_velocity[along_theta];
    const auto density = face_density(along_theta);
    for_each(region_.grid.cells(), [&](At at) { swirl[at] /= density(at); });
    change();
    for_each(region_.grid.cells(), [&](At at) { swirl[at] *= density(at); });
  }
  /// `underrelaxation` is 1 at full speed, and more for smaller steps.
  Residuals iterate(double underrelaxation);

 private:
  [[nodiscard]] double owned_inflow() const;
  void fill_pressure_ghosts();
  /// The flow of mass at which viscosity and inertia are alike, as this rank's part.
  [[nodiscard]] double creeping_flow() const;

  void find_net_inflow(Field& net, const std::array<Field, 3>& flows) const;
  void solve_pressure_change(double reduction);
  /// Leaves the flow through each cell in the workspace, for the next two.
  void find_through_flow();
  [[nodiscard]] bool has_restoring_forces() const { return region_.swirls || !state_.buoyant_inertia.empty(); }
  /// Leaves it in the workspace, for `add_inertia`.
  void find_restoring_inertia(double underrelaxation);
  /// Also leaves the links of the local correction's pressure equation in the workspace.
  void add_inertia(double underrelaxation);
  void find_local_correction(double strength);
  void update_pressure();
  void carry_swirl(Direction normal, const NarrowField& change);
  void solve_momentum();

  const Region& region_;
  const Properties& properties_;
  Workspace& work_;
  FlowState state_;
  Momentum momentum_;
  Field& pressure_change_;            // borrowed; before that, each cell's net inflow and then its local correction
  std::vector<double> outlet_rings_;  // sums by radius over an outlet
};

}  // namespace kilnflow::solver
