#pragma once

#include <span>
#include <string>
#include <vector>

#include "solver/models/radiation/spectrum.hpp"

namespace kilnflow::solver {

/// What the solvers of all bands work on.
struct Medium {
  const Region& region;
  const Radiation& settings;
  const Enclosure& enclosure;
  const Spectrum& spectrum;
  Workspace& work;
  Field& gain;  // W/m3 that the gas absorbs less what it emits; each solver adds its own
  /// By layer of the whole mesh along z: the watts by which the solvers have left the radiation out of balance.
  std::span<double> unsettled;

  void leave_unsettled(const At& cell, double watts) const { unsettled[region.grid.start(along_z) + cell.z] += watts; }
};

/// Carries the radiation of one or more adjacent bands of the spectrum.
class BandSolver {
 public:
  /// A surface gains `conductance` (`arriving` - its emission in the band) per unit area.
  struct Exchange {
    double conductance;
    double arriving;
  };
  /// How the radiation diffuses over long distances along z, for the acceleration: as if it met `transport_opacity`
  /// (1/m) besides the absorption, and went at least `least_path` cells between collisions.
  struct Diffusion {
    double transport_opacity = 0.0;
    double least_path = 0.0;
  };

  BandSolver(const Medium& medium, int first_band, int end_band)
      : medium_(medium), incident_(medium.region.grid.field()), first_band_(first_band), end_band_(end_band) {}
  BandSolver(const BandSolver&) = delete;
  BandSolver& operator=(const BandSolver&) = delete;
  BandSolver(BandSolver&&) = delete;
  BandSolver& operator=(BandSolver&&) = delete;
  virtual ~BandSolver() = default;

  [[nodiscard]] int first_band() const { return first_band_; }
  [[nodiscard]] int end_band() const { return end_band_; }
  /// Of its bands together, W/m2.
  [[nodiscard]] const Field& incident() const { return incident_; }

  virtual void declare_unknowns(Context& context) = 0;
  /// See `Model::serialise`.
  virtual void serialise(Archive& /*archive*/) {}
  /// Equilibrium with the gas.
  virtual void guess() {
    incident_.fill(0.0);
    for (int band = first_band_; band < end_band_; ++band) {
      const Field& emission = medium_.spectrum.emission(band);
      for_all(incident_.size(), [&](Index at) { incident_[at] += emission[at]; });
    }
  }
  virtual void update() = 0;
  /// Returns this rank's residual in watts.
  virtual double iterate() = 0;
  /// Takes its bands' share of a rise in the incident radiation of the whole spectrum.
  virtual void shift(const Field& rise) {
    const Field& whole = medium_.spectrum.whole_emission();
    for (int band = first_band_; band < end_band_; ++band) {
      const Field& emission = medium_.spectrum.emission(band);
      for_each(medium_.region.grid.cells(), [&](At at) {
        incident_[at] += larger(rise[at] * emission[at] / whole[at], -0.5 * larger(incident_[at], 0.0));
      });
    }
  }
  [[nodiscard]] virtual Exchange exchange(int band, std::size_t surface) const = 0;
  [[nodiscard]] virtual Diffusion diffusion() const = 0;
  /// Collective.
  virtual void add_warnings(std::vector<std::string>& /*warnings*/) const {}

 protected:
  /// W/m2. Changes of the incident radiation count relative to itself plus this.
  static constexpr double faint = 1.0;

  Medium medium_;
  Field incident_;

 private:
  int first_band_;
  int end_band_;
};

}  // namespace kilnflow::solver
