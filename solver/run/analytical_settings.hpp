#pragma once

#include <optional>

namespace kilnflow::solver {

struct AnalyticalFlame {
  double pole_factor = 1.0;
  std::optional<double> absorption;  // 1/m; without it, from the jet's own CO2 and H2O
};

}  // namespace kilnflow::solver
