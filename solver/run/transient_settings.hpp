#pragma once

#include <functional>
#include <string>

#include "physics/walls/schedule.hpp"
#include "solver/run/case.hpp"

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
  };

  std::vector<physics::TimeStep> steps;
  std::vector<Input> inputs;
  double initial_temperature = 0.0;
  int cells = 0;
  std::optional<double> target;  // K, for the mean of the hot faces
  double series_interval = 0.0;  // s
  /// The steady case with these values of the inputs, on the same mesh and with the same layers. It throws
  /// std::domain_error if they give none. Unused without inputs.
  std::function<Case(std::span<const double> values)> case_with;
};

}  // namespace kilnflow::solver
