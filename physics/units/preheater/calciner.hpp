#pragma once

#include <optional>

#include "physics/units/preheater/charge.hpp"

namespace kilnflow::physics::preheater {

/// The firing between the two lowest stages. What is not set here is the flow that arrives at its port.
struct Calciner {
  std::optional<double> temperature;  // K at its outlet; it sets the fuel
  std::optional<double> excess_air;   // beyond the need of its own fuel; this or the next sets the air
  std::optional<double> oxygen;       // by volume of the dry gas at its outlet, the kiln's included
  double duct_loss = 0.0;             // K by which its air cools on the way
  double gas_time = 4.0;              // s, in which the char of a solid fuel can burn
  double highest_calcination = 0.97;  // above it, no carbonate is left to hold the temperature

  [[nodiscard]] bool draws_air() const { return excess_air || oxygen; }
};

/// What the calciner's fuel and air bring, and how much air the fuel takes. Without a calciner, nothing.
class Firing {
 public:
  Firing() = default;
  /// Throws `UnitError` if these streams cannot serve.
  Firing(const Calciner& calciner, const ProcessStream& fuel, const ProcessStream& air, double ambient_temperature,
         Materials& materials);

  /// For each kilogram at the port.
  [[nodiscard]] const Charge& fuel() const { return fuel_; }
  [[nodiscard]] const Charge& air() const { return air_; }
  [[nodiscard]] double heating_value() const { return heating_value_; }
  [[nodiscard]] double duct_loss() const { return duct_loss_; }
  [[nodiscard]] double air_temperature() const { return air_temperature_; }
  /// kg of this air that burn one of the fuel.
  [[nodiscard]] double air_demand() const { return air_demand_; }

  /// kg/s of air that the calciner should get, if with these flows it gives the gas `leaving`.
  [[nodiscard]] double air_wanted(double fuel_flow, double air_flow, const Composition& leaving) const;

 private:
  Calciner calciner_;
  Charge fuel_;
  Charge air_;
  double given_air_ = 0.0;
  double heating_value_ = 0.0;
  double duct_loss_ = 0.0;
  double air_temperature_ = 0.0;
  double air_demand_ = 0.0;
};

}  // namespace kilnflow::physics::preheater
