#pragma once

#include <memory>
#include <optional>

#include "physics/units/bath/bath.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::bath {

/// Flue gas heats the loop of a bath. Its inlets and its outlets are `flue` and `liquid`.
class BathUnit final : public Unit {
 public:
  /// The tank is filled and heated again and again, so each stream is its mean over a batch.
  struct Filling {
    double duration = 0.0;         // s
    double mass = 0.0;             // kg of liquid
    double loop_capacity = 0.0;    // J/K
    double vessel_capacity = 0.0;  // J/K without the liquid
  };

  struct Settings {
    Bath bath;
    double conductance = 0.0;       // W/K from the flue gas to the loop
    std::optional<double> duty;     // W, in its place
    double heat_capacity = 4186.0;  // J/(kg K) of the liquid
    std::optional<Filling> batch;   // without it, the liquid flows through
  };

  explicit BathUnit(const Settings& settings);
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  void check_state(const State& last, const ProcessStream& flue, UnitResult& result) const;

  Settings settings_;
  std::shared_ptr<const Material> liquid_;
};

}  // namespace kilnflow::physics::bath
