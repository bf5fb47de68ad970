#pragma once

#include "physics/units/kiln/kiln_report.hpp"

/// What becomes of a kiln's bed, and where.
namespace kilnflow::physics::kiln {

/// The cell in which the bed is hottest, and the place.
[[nodiscard]] const BedCell& hottest_cell(const Outcome& outcome);
[[nodiscard]] double peak_position(const Outcome& outcome);
/// Where the bed first reaches a temperature, if it does.
[[nodiscard]] std::optional<double> position_of(const Outcome& outcome, double progress);

/// Adds the product's composition, with its warnings.
void report_product(const Outcome& outcome, const Limits& limits, UnitResult& result);
void report_zones(const Outcome& outcome, UnitResult& result);

}  // namespace kilnflow::physics::kiln
