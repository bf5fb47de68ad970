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
  /// A calciner with a given fuel can.
  [[nodiscard]] bool can_be_held() const override { return settings_.calciner && !settings_.calciner->temperature; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  [[nodiscard]] std::size_t fuel_inlet() const;
  [[nodiscard]] UnitResult idle(const UnitInput& input, const UnitError& fault) const;

  Settings settings_;
  std::shared_ptr<const Material> calcined_;  // the feed, as which a stated dust enters
};

}  // namespace kilnflow::physics::preheater
