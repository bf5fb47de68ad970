#pragma once

#include "solver/radiation/layer_correction.hpp"
#include "solver/radiation/transfer.hpp"

namespace kilnflow::solver {

/// Net radiation into a grey boundary over the difference between the incident radiation in the cell next to it and
/// 4 sigma T^4: Marshak's condition in series with the half cell.
[[nodiscard]] double radiative_conductance(double emissivity, double absorption, double distance);

/// The grey P1 approximation:  div(grad G / 3 kappa) = kappa (G - 4 sigma T^4),  with Marshak's boundary condition.
class P1 final : public RadiativeTransfer {
 public:
  P1(const Region& region, const FlowState& flow, const Properties& properties, const WallStates& walls,
     Workspace& work);

  void list_unknowns(std::vector<Unknown>& unknowns) override;
  void guess() override;
  void refresh() override;
  double iterate() override;
  void begin_enthalpy(ScalarTransport& transport) override;
  void correct(const Field& before, Field& surplus) override { layers_.apply(before, surplus, incident_); }
  [[nodiscard]] Offer offer(std::size_t wall, std::size_t index) const override;
  [[nodiscard]] double through_inlet(std::size_t inlet, std::size_t index) const override;
  [[nodiscard]] double through_outlet(std::size_t outlet, std::size_t index) const override;
  [[nodiscard]] double net_emission() const override;
  [[nodiscard]] double incident(const At& cell) const override { return incident_[cell]; }
  void add_warnings(std::vector<std::string>& /*warnings*/) const override {}

 private:
  [[nodiscard]] double conductance(double emissivity, const BoundaryFace& face) const;
  [[nodiscard]] double through(const Inlet& inlet, const BoundaryFace& face) const;
  [[nodiscard]] double through(const Outlet& outlet, const BoundaryFace& face) const;

  const Region& region_;
  const Properties& properties_;
  const WallStates& walls_;
  Workspace& work_;
  Field incident_;
  LayerCorrection layers_;
};

}  // namespace kilnflow::solver
