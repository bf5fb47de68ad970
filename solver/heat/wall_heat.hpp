#pragma once

#include "solver/radiation/transfer.hpp"

namespace kilnflow::solver {

/// The temperature of each wall face, at which what the gas gives it equals what it passes on.
class WallHeat {
 public:
  WallHeat(const Region& region, const Properties& properties, WallStates& walls);

  /// `radiation` is null without a model. Unless `exact`, a lining's loss follows its tangent over a few kelvin.
  void balance(const RadiativeTransfer* radiation, bool exact);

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
};

}  // namespace kilnflow::solver
