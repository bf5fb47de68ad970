#pragma once

#include <optional>
#include <string>
#include <vector>

#include "physics/walls/schedule.hpp"

namespace kilnflow::solver {

/// A run in which the walls' layers store heat, under a flame that is steady at each instant.
struct Transient {
  /// Each step costs two solutions of the flame.
  static constexpr physics::StepRule step_rule{.in_cycle = 20, .in_period = 12, .first = 1.0 / 16.0, .growth = 0.5};
  static constexpr std::size_t most_steps = 20000;

  struct Input {
    std::string name;
    std::string units;
    physics::Schedule schedule;
    std::string path;  // of its key, which changes neither the mesh nor the layers
  };

  std::vector<physics::TimeStep> steps;
  std::vector<Input> inputs;
  double initial_temperature = 0.0;
  int cells = 0;
  std::optional<double> target;  // K, for the mean of the hot faces
  double series_interval = 0.0;  // s
};

}  // namespace kilnflow::solver
