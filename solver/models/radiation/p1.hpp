#pragma once

#include "solver/models/radiation/band_diffusion.hpp"

namespace kilnflow::solver {

/// The P1 approximation in one band:  div(grad G / 3 kappa) = kappa (G - E),  with Marshak's boundary condition.
class P1 final : public BandSolver {
 public:
  P1(const Medium& medium, int band);

  void declare_unknowns(Context& context) override;
  void update() override { medium_.region.fill_ghosts({&incident_}); }
  double iterate() override;
  [[nodiscard]] Exchange exchange(int band, std::size_t index) const override;
  [[nodiscard]] Diffusion diffusion() const override { return {.transport_opacity = terms_.transport_opacity()}; }

 private:
  void leave_imbalance();

  BandDiffusion terms_;
  std::vector<double> arrived_;  // at each surface before the last solve
};

}  // namespace kilnflow::solver
