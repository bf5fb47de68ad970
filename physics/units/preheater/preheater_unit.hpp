#pragma once

#include "physics/units/preheater/settings.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::preheater {

/// Its inlets are `feed`, `gas` and `ambient-air`, then `kiln-dust` if it has one, and then the calciner's `fuel` and
/// `air`.
class PreheaterUnit final : public Unit {
 public:
  enum Outlet : std::size_t { meal, exhaust, dust, bypass, bypass_dust };

  explicit PreheaterUnit(Settings settings);
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] bool is_cheap() const override { return true; }
  [[nodiscard]] double holding_temperature() const override {
    return settings_.calciner && !settings_.calciner->temperature ? normal_temperature + 880.0 : 0.0;
  }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  [[nodiscard]] std::size_t fuel_inlet() const;
  [[nodiscard]] UnitResult idle(const UnitInput& input, const UnitError& fault) const;

  Settings settings_;
  std::shared_ptr<const Material> calcined_;  // the feed, as which a stated dust enters
};

}  // namespace kilnflow::physics::preheater
