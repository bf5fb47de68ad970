#pragma once

#include <utility>

#include "physics/units/kiln/kiln.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::kiln {

/// Adds the coating under each reading of the kiln's shell scan to a result, for a wall with these temperatures along
/// z.
void report_scan(const Kiln& kiln, const Table& wall_temperature, UnitResult& result);

/// A shell scan on its own, with an estimate of the wall's temperature. It has no ports, and needs of the kiln only the
/// lining and the scan.
class ScanUnit final : public Unit {
 public:
  ScanUnit(Kiln kiln, Table wall_temperature, const LiningLimits& limits)
      : kiln_(std::move(kiln)), wall_temperature_(std::move(wall_temperature)), limits_(limits) {}
  [[nodiscard]] Ports ports() const override { return {}; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Kiln kiln_;
  Table wall_temperature_;
  LiningLimits limits_;
};

}  // namespace kilnflow::physics::kiln
