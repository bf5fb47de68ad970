#pragma once

#include "solver/setup/region.hpp"
#include "solver/state.hpp"

namespace kilnflow::solver {

/// Net radiation into a grey boundary over the difference between the incident radiation in the cell next to it and
/// 4 sigma T^4: Marshak's condition in series with the half cell.
[[nodiscard]] double radiative_conductance(double emissivity, double absorption, double distance);

/// The temperature of each wall face, at which what the gas gives it equals what it passes on.
class WallHeat {
 public:
  /// `incident_radiation` is empty without a radiation model.
  WallHeat(const Region& region, const Properties& properties, WallStates& walls);

  void balance(const Field& incident_radiation);

 private:
  const Region& region_;
  const Properties& properties_;
  WallStates& walls_;
  std::vector<std::vector<double>> given_;  // the temperature or flux of each owned face, where the case has one
};

}  // namespace kilnflow::solver
