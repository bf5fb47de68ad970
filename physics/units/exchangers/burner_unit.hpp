#pragma once

#include "physics/units/exchangers/burner.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::exchangers {

/// Its inlets are `fuel`, `air` and, if it blends, `rich-fuel`. Its outlet is `flue`, and with a solid or liquid fuel
/// `ash` too.
class BurnerUnit final : public Unit {
 public:
  BurnerUnit(const Burner& burner, bool blends, bool has_ash = false)
      : burner_(burner), blends_(blends), has_ash_(has_ash) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] bool is_cheap() const override { return true; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Burner burner_;
  bool blends_;
  bool has_ash_;
};

}  // namespace kilnflow::physics::exchangers
