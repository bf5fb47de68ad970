#pragma once

#include "physics/units/heating/course.hpp"
#include "physics/units/heating/load.hpp"

namespace kilnflow::physics::heating {

struct Batch {
  Load load;
  double mass = 1000.0;
  double initial_temperature = 293.15;
  int cells = 40;
  Timing timing;
  Surroundings furnace;
  std::optional<Surroundings> back;  // of a slab's underside, or in a tube's bore
};

/// A load that lies in a furnace of a given temperature. Its heat balance holds the means over the whole time.
class BatchLoad final : public Unit {
 public:
  explicit BatchLoad(Batch batch) : batch_(std::move(batch)) {}

  [[nodiscard]] Ports ports() const override { return {}; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Batch batch_;
};

}  // namespace kilnflow::physics::heating
