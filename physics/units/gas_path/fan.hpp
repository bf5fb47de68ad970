#pragma once

#include <optional>
#include <utility>
#include <variant>

#include "physics/units/fittings.hpp"
#include "physics/units/gas_path/fan_curve.hpp"

namespace kilnflow::physics::gas_path {

/// Its inlet is `in` and its outlet `out`. All of the shaft's work ends as heat in the gas.
class Fan final : public Fitting {
 public:
  enum class Control { speed, damper };

  /// The fan is regulated to bring the flow that arrives to this absolute pressure.
  struct Discharge {
    double pressure = normal_pressure;
    Control control = Control::speed;
  };

  /// The fan sets the flow, where its curve meets this one.
  struct System {
    double loss = 0.0;         // Pa at the flow below and the density of the fan's curve; it goes with density x flow^2
    double at_flow = 0.0;      // m3/s
    double static_rise = 0.0;  // Pa at any flow
  };

  struct Settings {
    FanCurve curve;
    double density = 0.0;  // kg/m3 at which the curve holds
    double speed = 1.0;    // over that of the curve; the highest, if the speed is regulated
    double efficiency = 1.0;
    std::variant<Discharge, System> duty;
    std::optional<Plenum> plenum;
  };

  explicit Fan(Settings settings) : settings_(std::move(settings)) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Settings settings_;
};

}  // namespace kilnflow::physics::gas_path
