#pragma once

#include "solver/models/radiation/band_solver.hpp"
#include "solver/models/radiation/ray_sweep.hpp"

namespace kilnflow::solver {

/// Discrete ordinates in one or more bands, with one sweep of each in every iteration.
///
/// A sweep starts from what arrived at the surfaces and passages in the last one. These values are no unknowns of the
/// iteration; the incident radiation is. Whatever changes that between two sweeps, be it mixing, a correction or a new
/// mesh, changes the values next to it by as much.
class Ordinates final : public BandSolver {
 public:
  Ordinates(const Medium& medium, int first_band, int end_band);

  void declare_unknowns(Context& context) override;
  void serialise(Archive& archive) override;
  void update() override;
  double iterate() override;
  [[nodiscard]] Exchange exchange(int band, std::size_t index) const override;
  [[nodiscard]] Diffusion diffusion() const override;
  void add_warnings(std::vector<std::string>& warnings) const override;

 private:
  struct Band {
    Field scattered;                          // the incident radiation that the particles scatter; empty without them
    std::vector<double> arriving;             // by surface
    std::vector<std::vector<Rays>> entering;  // by bundle
  };

  void forget();
  void follow_incident();
  double sweep(int band);

  RaySweep sweep_;
  std::vector<Band> bands_;
  Field swept_;  // the incident radiation to which `bands_` belong
  // By surface:
  std::vector<double> face_area_;
  std::vector<double> face_emissivity_;
  std::vector<double> sent_;
  std::vector<double> arrived_;
};

}  // namespace kilnflow::solver
