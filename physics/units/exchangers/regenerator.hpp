#pragma once

#include <span>
#include <string>
#include <vector>

#include "physics/units/exchangers/checker.hpp"

/// One chamber of a counter-flow regenerator in its cyclic steady state (Zaiets 2017, section 2.1).
namespace kilnflow::physics::exchangers {

struct Regenerator {
  std::vector<CheckerZone> zones;  // from the end at which the flue gas enters
  double flue_period = 0.0;        // s
  double air_period = 0.0;         // s
  FilmLaw flue_film;
  FilmLaw air_film;
  double heat_transfer_factor = 1.0;  // on both films
  double useful_share = 1.0;          // of the heat that the flue gas gives up; the rest is lost
  int cells = 60;                     // along the height; at least one for each zone
  int steps = 60;                     // in each period; at least two
};

struct PeriodResult {
  Table outlet{0.0};               // K against s: the mean of each step at its middle, and both ends of the period
  double mean_temperature = 0.0;   // K, over time
  double mixed_temperature = 0.0;  // K, of the mean enthalpy
  double heat = 0.0;               // J that the flue gas gives to the bricks, or that the air takes from them
  double reduced_length = 0.0;     // Hausen's, with the mean coefficients
  double reduced_period = 0.0;
  std::vector<double> bricks;  // K in each cell, at the end of the period

  [[nodiscard]] double first_temperature() const { return outlet.points().front().second; }
  [[nodiscard]] double last_temperature() const { return outlet.points().back().second; }
};

struct CheckerCell {
  std::size_t zone = 0;
  double area = 0.0;  // m2
};

struct Cycle {
  PeriodResult flue;
  PeriodResult air;
  double loss = 0.0;  // J
  std::vector<CheckerCell> cells;
  std::vector<double> levels;  // the bricks' enthalpy as the flue gas starts, from the air's inlet (0) to its own (1)
  int cycles = 0;              // that the solution took
  bool converged = false;
  std::vector<std::string> warnings;  // of the model's range and the resolution
};

/// The flows are those through the chamber during their own periods. The search starts from the `levels` of an earlier
/// cycle of the same chamber, if there are any.
[[nodiscard]] Cycle cyclic_state(const Regenerator& regenerator, const GasFlow& air, const GasFlow& flue,
                                 std::span<const double> levels = {});

}  // namespace kilnflow::physics::exchangers
