#pragma once

#include <span>
#include <vector>

#include "physics/units/exchangers/regenerator.hpp"
#include "physics/units/exchangers/sampled.hpp"

/// The march through one period of a regenerator.
///
/// Gas and brick are each described by a level: their enthalpy as a share of the way from the air's inlet temperature
/// (0) to the flue gas's (1). What one loses the other gains, so energy is conserved whatever the coefficients.
/// Temperatures are shares of the same way, and heats are per kelvin between the inlets.
namespace kilnflow::physics::exchangers {

/// The temperature of a gas or a brick against its level.
struct HeatCurve {
  double heat_capacity = 0.0;  // J/(kg K), the mean between the inlet temperatures
  Sampled temperature;
  Sampled slope;

  [[nodiscard]] static HeatCurve of(const Thermo& gas, const TemperatureScale& scale);
  [[nodiscard]] static HeatCurve of(const Table& heat_capacity, const TemperatureScale& scale);
};

/// The checker as both periods see it.
struct Bricks {
  struct Zone {
    HeatCurve curve;
    Sampled resistance;  // m2 K/W between the surface and the mean, against the level
  };

  TemperatureScale scale;
  std::vector<CheckerCell> cells;
  std::vector<Zone> zones;
  std::vector<double> capacities;  // J/K of each cell

  Bricks(const Regenerator& regenerator, const TemperatureScale& inlets);
};

class Period {
 public:
  enum class Of { flue, air };

  /// Keeps a reference to `bricks`.
  Period(const Regenerator& regenerator, const Bricks& bricks, const GasFlow& flow, Of stream);

  /// Takes the bricks from the levels `start` + `change` through the period, and adds to `change`. Keeping the two
  /// apart keeps the change exact when a period is short.
  void march(std::span<const double> start, std::span<double> change);
  /// Takes the derivatives of `change` by `start`, one row for each cell, through the period last marched.
  void march_derivatives(std::span<double> derivatives) const;

  /// Of the period last marched.
  [[nodiscard]] PeriodResult result() const;
  /// The greatest reduced length of a cell, and reduced period of a step, in the period last marched.
  [[nodiscard]] std::pair<double, double> coarseness() const;

 private:
  struct Film {
    Sampled coefficient;  // W/(m2 K) against the level of the gas
    Sampled emission;     // to be multiplied by `wall_factor`
  };
  /// One cell in one step.
  struct Contact {
    double resistance;        // K/J, of film and brick
    double by_gas, by_brick;  // the derivatives of the heat by the level of the gas, and less those by the brick's
  };

  template <bool radiating>
  void march_with(std::span<const double> start, std::span<double> change);
  [[nodiscard]] int cell_at(int place) const { return from_top_ ? place : cell_count_ - 1 - place; }

  const Bricks& bricks_;
  Thermo thermo_;
  bool from_top_;
  bool radiating_;
  int cell_count_;
  int steps_;
  double duration_;
  HeatCurve gas_;
  double gas_capacity_;  // J/K of the gas that passes in one step
  std::vector<Film> films_;
  double least_ratio_ = 1.0, ratio_range_ = 1.0;  // of the temperatures of brick and gas
  Sampled wall_factor_;                           // against the share of that range
  std::vector<double> gas_changes_;               // of the level, in each step
  std::vector<Contact> contacts_;                 // by step, then cell
};

}  // namespace kilnflow::physics::exchangers
