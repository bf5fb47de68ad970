#pragma once

#include <span>
#include <string>
#include <vector>

#include "physics/units/stream.hpp"

namespace kilnflow::solver {

/// Lays streams out as numbers of like size, for a fixed-point iteration to measure and to move.
struct StreamScale {
  /// Numbers for each stream: its flow, temperature and pressure, its species, and its solid's compounds and
  /// volatility.
  static constexpr std::size_t size = 3 + physics::species_count + physics::mineral_count + physics::salt_count;
  static constexpr double temperature = 500.0;  // K
  static constexpr double pressure = 1e6;       // Pa
  double mass_flow = 1.0;                       // kg/s

  void append(const physics::ProcessStream& stream, std::vector<double>& numbers) const;
  /// Moves the stream by a step in its numbers, as far as it stays a possible one.
  void move(physics::ProcessStream& stream, std::span<const double> step) const;
  /// As in "its temperature still changes by 2 K".
  [[nodiscard]] std::string describe(std::size_t number, double change) const;
};

/// What a fixed-point iteration has left.
struct Mismatch {
  std::vector<double> residual;
  std::size_t worst = 0;  // its place
  double size = 0.0;

  Mismatch(const std::vector<double>& guessed, const std::vector<double>& found);
};

}  // namespace kilnflow::solver
