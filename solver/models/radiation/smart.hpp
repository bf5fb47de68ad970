#pragma once

#include "solver/models/radiation/band_diffusion.hpp"

namespace kilnflow::solver {

/// The superposition method of Trubaev, Kuznetsov and Besedin (2008), eqs. 4.22 to 4.36, in one band, with G = 4 sigma
/// theta. An unbounded medium gives the flux into the walls, and a bounded one shares it out among the gas.
///
/// The source's correction of the flux, which falls as exp(-1.8 alpha y) from the wall, is here the gradient of a
/// potential that obeys  div grad = (1.8 alpha)^2.  At a plane wall that is the same; it also vanishes on the axis,
/// goes round corners and solids, and loses no energy.
class Smart final : public BandSolver {
 public:
  /// The gas emits and absorbs this share of what its coefficient says: 3 alpha sigma T^4 (eq. 4.36).
  static constexpr double strength = 0.75;

  Smart(const Medium& medium, int band);

  void declare_unknowns(Context& context) override;
  void guess() override;
  void update() override { medium_.region.fill_ghosts({&unbounded_, &incident_, &potential_}); }
  double iterate() override;
  void serialise(Archive& archive) override;
  /// The walls hold its fields so stiffly that any shift would upset their fluxes.
  void shift(const Field& /*rise*/) override {}
  [[nodiscard]] Exchange exchange(int band, std::size_t index) const override;
  [[nodiscard]] Diffusion diffusion() const override { return {.transport_opacity = terms_.transport_opacity()}; }
  void add_warnings(std::vector<std::string>& warnings) const override;

 private:
  /// What the unbounded medium sets for the bounded one.
  struct AtSurface {
    double flux = 0.0;
    double incident = 0.0;
  };

  [[nodiscard]] double half_cell(const Surface& surface) const;
  /// Sets the matrix and the residual of a medium that emits, absorbs and diffuses, but for the surfaces.
  void begin(const Field& value, Field& residual);
  void set_sink();
  void hold_at_surfaces();
  void add_change(const Field& change, Field& value) const;
  double solve_unbounded();
  void find_retention();
  double solve_bounded();

  BandDiffusion terms_;
  Field unbounded_;
  Field potential_;
  Field retention_;  // the share of a source in each cell that the gas absorbs before it reaches a wall
  std::vector<AtSurface> at_surfaces_;
  int iterations_ = 0;
};

}  // namespace kilnflow::solver
