#pragma once

#include "solver/discretisation/workspace.hpp"
#include "solver/setup/region.hpp"
#include "solver/state.hpp"

namespace kilnflow::solver {

/// The grey P1 approximation:  div(grad G / 3 kappa) = kappa (G - 4 sigma T^4),  with Marshak's boundary condition.
class P1 {
 public:
  P1(const Region& region, const Properties& properties, const WallStates& walls, Workspace& work);

  [[nodiscard]] const Field& incident() const { return incident_; }
  [[nodiscard]] Field& incident() { return incident_; }
  /// Watts out through a face of an inlet or outlet.
  [[nodiscard]] double through(const Inlet& inlet, const BoundaryFace& face) const;
  [[nodiscard]] double through(const Outlet& outlet, const BoundaryFace& face) const;

  void list_unknowns(std::vector<Unknown>& unknowns);
  /// Equilibrium with the gas.
  void guess();
  void refresh();
  /// The walls must be balanced with the present radiation. Returns this rank's residual in watts.
  double iterate();

 private:
  [[nodiscard]] double conductance(double emissivity, const BoundaryFace& face) const;

  const Region& region_;
  const Properties& properties_;
  const WallStates& walls_;
  Workspace& work_;
  Field incident_;
};

[[nodiscard]] inline double black_body_irradiation(double temperature) {
  return 4.0 * physics::stefan_boltzmann * square(square(temperature));
}

}  // namespace kilnflow::solver
