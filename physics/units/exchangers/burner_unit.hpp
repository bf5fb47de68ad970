#pragma once

#include "physics/units/exchangers/burner.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::exchangers {

/// Its inlets are `fuel`, `air` and, if it blends, `rich-fuel`. Its outlet is `flue`.
class BurnerUnit final : public Unit {
 public:
  BurnerUnit(const Burner& burner, bool blends) : burner_(burner), blends_(blends) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] bool is_cheap() const override { return true; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Burner burner_;
  bool blends_;
};

}  // namespace kilnflow::physics::exchangers
