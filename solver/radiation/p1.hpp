#pragma once

#include "solver/radiation/band_diffusion.hpp"

namespace kilnflow::solver {

/// The P1 approximation in one band:  div(grad G / 3 kappa) = kappa (G - E),  with Marshak's boundary condition.
class P1 final : public BandSolver {
 public:
  P1(const Medium& medium, int band);

  void list_unknowns(std::vector<Unknown>& unknowns) override;
  void refresh() override { medium_.region.complete({&incident_}); }
  double iterate() override;
  [[nodiscard]] Exchange exchange(int band, std::size_t index) const override;
  [[nodiscard]] Diffusion diffusion() const override { return {.hindrance = terms_.hindrance()}; }

 private:
  void leave_imbalance();

  BandDiffusion terms_;
  std::vector<double> arrived_;  // at each surface before the last solve
};

}  // namespace kilnflow::solver
