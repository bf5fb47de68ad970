#pragma once

#include "physics/units/heating/course.hpp"

namespace kilnflow::physics::heating {

/// A flame whose gas leaves at the furnace's temperature. The streams are those of one kilogram of fuel a second.
struct StirredFlame {
  Stream fuel;
  Stream air;
};

struct LiningCycle {
  Lining lining;
  double curvature = 0.0;  // 1/m of the hot face
  double area = 1.0;
  double initial_temperature = 293.15;
  int cells = 40;
  Timing timing;
  Surroundings furnace;
  Schedule ambient;              // in place of the shell's own
  std::optional<double> target;  // K of the hot face
  std::optional<StirredFlame> flame;
};

/// A lining in a furnace of a given temperature. Its heat balance holds the means over the whole time.
class TransientLining final : public Unit {
 public:
  explicit TransientLining(LiningCycle cycle) : cycle_(std::move(cycle)) {}

  [[nodiscard]] Ports ports() const override { return {}; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  LiningCycle cycle_;
};

}  // namespace kilnflow::physics::heating
