#pragma once

#include "physics/radiation/tubes.hpp"
#include "physics/units/unit.hpp"
#include "physics/walls/lining.hpp"

namespace kilnflow::physics::heating {

/// A heater of tubes over a flat load. Of `temperature` and `power` it has one, or neither with a flame inside.
struct RadiantTube {
  TubeScreen screen;
  double area = 0.0;  // m2 of all tubes' outside
  double emissivity = 0.85;
  double load_temperature = 0.0;
  double load_emissivity = 0.8;
  double service_temperature = 1323.15;
  std::optional<double> temperature;
  std::optional<double> power;

  /// The outside of a tube, for the wall of the flame in it.
  [[nodiscard]] Shell shell() const;
};

/// What the field solver finds at the walls that are the tube.
struct FiredTube {
  double heat = 0.0;     // W
  double hottest = 0.0;  // K outside
};

class RadiantTubeUnit final : public Unit {
 public:
  explicit RadiantTubeUnit(const RadiantTube& tube) : tube_(tube) {}

  [[nodiscard]] Ports ports() const override { return {}; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  RadiantTube tube_;
};

}  // namespace kilnflow::physics::heating
