#pragma once

#include "solver/models/radiation/transfer.hpp"
#include "solver/models/walls/stored_heat.hpp"

namespace kilnflow::solver {

/// What the gas offers to one face.
struct WallOffer {
  double convection;  // W/(m2 K)
  double gas_temperature;
  double radiation;  // the radiative conductance
  double incident;

  [[nodiscard]] double convective(double wall) const { return convection * (gas_temperature - wall); }
  [[nodiscard]] double radiative(double wall) const { return radiation * (incident - black_body_irradiation(wall)); }
  [[nodiscard]] double emission_slope(double wall) const {
    return 16.0 * radiation * physics::stefan_boltzmann * wall * wall * wall;
  }
};

/// The temperature of each wall face, at which what the gas gives it equals what it passes on.
class WallHeat {
 public:
  WallHeat(const Region& region, const Properties& properties, WallStates& walls);

  /// `radiation` is null without a model. Unless `exact`, a lining's loss follows its tangent over a few kelvin. Walls
  /// with a bed or a load are left to those.
  void balance(const RadiativeTransfer* radiation, bool exact);

  // The two steps of that for one owned face, named by its patch's place in the region and its own in the patch.
  [[nodiscard]] WallOffer offer_to(std::size_t patch, std::size_t index, const RadiativeTransfer* radiation) const;
  /// Returns by how many kelvin the face gives way to a further W/m2.
  double settle_face(std::size_t patch, std::size_t index, const WallOffer& offer, bool exact, WallFaceState& state);

  /// In a run in time, those of a lining's owned faces; else none.
  [[nodiscard]] const std::vector<LiningColumn>& columns(std::size_t patch) const { return columns_[patch]; }

 private:
  struct Tangent {
    double temperature = 0.0;
    physics::Lining::Loss loss{};
  };

  const Region& region_;
  const Properties& properties_;
  WallStates& walls_;
  std::vector<std::vector<double>> given_;      // the temperature or flux of each owned face, where the case has one
  std::vector<std::vector<Tangent>> tangents_;  // of each owned face of a lining
  std::vector<std::vector<LiningColumn>> columns_;
};

}  // namespace kilnflow::solver
