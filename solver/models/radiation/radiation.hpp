#pragma once

#include <memory>
#include <vector>

#include "solver/models/radiation/band_solver.hpp"
#include "solver/models/radiation/layer_correction.hpp"

namespace kilnflow::solver {

/// The sum over the bands of the spectrum, which meet in the temperatures of gas and walls alone.
class RadiativeTransfer final : public Model, public Irradiation {
 public:
  /// The settings name a model. It allocates the gas's `water`, `carbon_dioxide` and `emission_factor` if it needs
  /// them.
  RadiativeTransfer(Context& context, const Radiation& settings);

  /// Equilibrium with the gas.
  void guess_gas() override;
  void update_properties(bool thorough) override;
  void begin_iteration(const Step& step) override;
  void serialise(Archive& archive) override;
  void report(Report& report) const override;

  void iterate(double heat_scale) override;
  [[nodiscard]] const Field& gain() const override { return gain_; }
  [[nodiscard]] const Field& damping() const override { return damping_; }
  void correct(const Field& before, Field& defect) override;
  [[nodiscard]] OnSurface on_wall(std::size_t wall, std::size_t index) const override {
    return on_surface(enclosure_.first_of_wall(wall) + index);
  }
  [[nodiscard]] double through_inlet(std::size_t inlet, std::size_t index) const override {
    return through(enclosure_.first_of_inlet(inlet) + index);
  }
  [[nodiscard]] double through_outlet(std::size_t outlet, std::size_t index) const override {
    return through(enclosure_.first_of_outlet(outlet) + index);
  }
  [[nodiscard]] double net_emission() const override;
  void find_incident(Field& incident) const override;
  [[nodiscard]] double emission(const At& cell) const override;

 private:
  void update_absorbers();
  void update_bands();
  [[nodiscard]] OnSurface on_surface(std::size_t surface) const;
  [[nodiscard]] double through(std::size_t index) const;
  void find_damping();

  Context& context_;
  const Radiation& settings_;
  const Region& region_;
  GasState& properties_;
  Enclosure enclosure_;
  Spectrum spectrum_;
  LayerCorrection layers_;
  Field gain_;
  Field damping_;
  std::vector<double> unsettled_;
  std::vector<std::unique_ptr<BandSolver>> solvers_;
  Residual& residual_;
  bool has_iterated_ = false;
};

/// What the model needs on a mesh of this size.
[[nodiscard]] double radiation_bytes_per_cell(const Radiation& settings, const mesh::Triple& cells);

}  // namespace kilnflow::solver
