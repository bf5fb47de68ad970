#pragma once

#include <vector>

#include "solver/models/flow/momentum.hpp"
#include "solver/models/flow/pressure_inlets.hpp"

namespace kilnflow::solver {

/// Pressure and velocity by SAMPLE (Trubaev, Kuznetsov and Besedin 2008, chapter 3) in its consistent form: one
/// pressure equation from pseudo-velocities, then momentum with a local pressure correction. See
/// doc/theory/iteration.md. The fields and their boundary values are kept in flow.cpp; the scheme is in sample.cpp.
class Flow final : public Model {
  [[nodiscard]] auto face_density(Direction normal) const {
    return [density = properties_.density.data(), step = region_.grid.stride(normal),
            share = region_.grid.along(normal).upper_share](At at) {
      return blend(density[at - step], density[at], share(at));
    };
  }

 public:
  explicit Flow(Context& context);

  /// Whether anything drives a flow. If not, the gas is at rest and has no unknowns of its motion.
  [[nodiscard]] bool moves() const { return mass_residual_ != nullptr; }

  /// The potential flow from the inlets to the outlets.
  void guess_flow() override;
  /// Imposes the boundaries and derives flows and velocities, ghosts included, from mass velocity and density.
  void update_boundaries() override;
  void update_inlets() override { pressure_inlets_.update_patches(); }
  /// Lets the density follow the gas law.
  void begin_iteration(const Step& step) override;
  void advance(const Step& step) override;

 private:
  void declare_unknowns(Context& context);
  [[nodiscard]] double owned_inflow() const;
  void fill_pressure_ghosts();
  /// The flow of mass at which viscosity and inertia are alike, as this rank's part.
  [[nodiscard]] double creeping_flow() const;
  void measure_continuity(Field& net_inflow);
  void find_net_inflow(Field& net, const std::array<Field, 3>& flows) const;
  /// From the net inflow of each cell.
  void solve_pressure_change(Field& change, double reduction);
  [[nodiscard]] bool has_restoring_forces() const { return region_.swirls || !state_.buoyant_inertia.empty(); }
  void find_through_flow(Field& through) const;
  void find_restoring_inertia(double underrelaxation, const Field& through, Field& restoring);
  /// Also finds the `links` of the local correction's pressure equation.
  void add_inertia(double underrelaxation, ScratchVector& links);
  /// Turns the net inflow into the local correction, and finds the pressure's `response` to a net inflow.
  void find_local_correction(double strength, ScratchVector& links, Field& response, Field& correction);
  /// Adds the local correction to the momentum equations, and replaces it by the net inflow of the pseudo-velocities.
  void assemble_pressure(const Field& response, ScratchVector& pseudo_flows, Field& correction);
  void carry_swirl(Direction normal, const NarrowField& change);
  void solve_momentum(const Field& pressure_change);

  const Region& region_;
  GasState& properties_;
  const Injections& injections_;
  Workspace& work_;
  FlowState& state_;
  Momentum momentum_;
  PressureInlets pressure_inlets_;
  double extra_underrelaxation_;
  Residual* mass_residual_ = nullptr;
  Residual* momentum_residual_ = nullptr;
  Residual* inlet_residual_ = nullptr;  // with pressure inlets
  std::vector<double> outlet_rings_;    // sums by radius over an outlet
};

}  // namespace kilnflow::solver
