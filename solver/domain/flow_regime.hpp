#pragma once

#include <limits>
#include <optional>
#include <string>

#include "solver/domain/problem.hpp"

/// Estimates of a case's flow and heat, before it is solved.
namespace kilnflow::solver {

/// A dimensionless number of the flow, and the value at which flows of its kind turn turbulent.
struct FlowRegime {
  std::string name;   // of the number, as in "Reynolds"
  std::string place;  // as in "at the inlet fuel"
  double number = 0.0;
  double transition = 0.0;

  [[nodiscard]] bool is_turbulent() const { return number > transition; }
};

/// Of all that drives the flow, that which is nearest to turbulence or furthest into it. None if nothing does.
[[nodiscard]] std::optional<FlowRegime> flow_regime(const Problem& problem, bool burns);

/// Of the walls, as far as the case tells them.
struct TemperatureRange {
  double lowest = std::numeric_limits<double>::infinity();
  double highest = 0.0;
  bool are_unlike = false;  // or may come to be
};
[[nodiscard]] TemperatureRange wall_temperatures(const Problem& problem);

}  // namespace kilnflow::solver
