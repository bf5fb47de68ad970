#pragma once

#include "physics/solids/clinker.hpp"
#include "physics/units/cooler/fit.hpp"

namespace kilnflow::physics {

/// Its inlets are `clinker` and `air`, and its outlets the offtakes, `vent`, `clinker` and, if it raises any, `dust`.
class CoolerUnit final : public Unit {
 public:
  CoolerUnit(Cooler cooler, std::optional<CoolerFit> fit, std::shared_ptr<const Material> solid)
      : cooler_(std::move(cooler)), fit_(std::move(fit)), solid_(std::move(solid)) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Cooler cooler_;
  std::optional<CoolerFit> fit_;
  std::shared_ptr<const Material> solid_;
};

}  // namespace kilnflow::physics
