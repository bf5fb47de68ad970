#pragma once

#include <optional>
#include <variant>

#include "physics/units/fittings.hpp"
#include "physics/units/gas_path/losses.hpp"

/// The units in which a gas loses pressure on its way. Each has the inlet `in` and the outlet `out`.
namespace kilnflow::physics::gas_path {

/// K at which a gas leaves a passage whose `conductance`, in W/K, is spread along it and leads to one temperature.
[[nodiscard]] double cooled_along(const ProcessStream& gas, double conductance, double surroundings);

/// Loses heat to its surroundings and, if its size is known, pressure.
class Duct final : public Fitting {
 public:
  /// At most one of the three losses of heat is not zero.
  struct Settings {
    double conductance = 0.0;       // W/K from the gas to the surroundings, spread along the duct
    double heat_loss = 0.0;         // W
    double temperature_drop = 0.0;  // K
    double ambient_temperature = 293.15;
    std::optional<Pipe> pipe;
    Dust dust;
    double rise = 0.0;  // m of the outlet over the inlet
  };

  explicit Duct(const Settings& settings) : settings_(settings) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  [[nodiscard]] UnitResult lose_heat(const ProcessStream& gas) const;

  Settings settings_;
};

/// Equal cyclones side by side. They lose no heat.
class Cyclone final : public Fitting {
 public:
  struct Settings {
    double diameter = 0.0;  // m
    int count = 1;
    std::variant<double, SwirlChamber> loss;  // in velocity heads of the mean flow along the body, or what gives them
    Dust dust;
  };

  explicit Cyclone(const Settings& settings) : settings_(settings) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Settings settings_;
};

}  // namespace kilnflow::physics::gas_path
