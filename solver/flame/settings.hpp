#pragma once

#include <optional>

#include "physics/flame/soot.hpp"

namespace kilnflow::solver {

struct AnalyticalFlame {
  double pole_factor = 1.0;
  std::optional<double> absorption;  // 1/m; without it, from the jet's own CO2 and H2O
};

enum class SootModel { none, khan_greeves };

struct SootSettings : physics::SootRates {
  SootModel model = SootModel::none;
};

struct FlueSettings {
  double reference_oxygen = 0.03;  // of the dry gas, by volume
};

}  // namespace kilnflow::solver
