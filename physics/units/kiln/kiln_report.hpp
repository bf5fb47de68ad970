#pragma once

#include <span>

#include "physics/units/kiln/bed.hpp"
#include "physics/units/kiln/firing.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::kiln {

/// What is worth a warning.
struct Limits : LiningLimits {
  struct Range {
    std::string figure;
    double low;
    double high;
    bool is_stated = false;  // else it is passed over in a run that lacks the figure
  };
  double calcination = 0.98;
  double free_lime = 0.03;
  double bed_temperature = celsius(1550.0);
  double burning_temperature = celsius(1300.0);  // the time above it is reported
  std::vector<Range> ranges;
};

/// The ranges of long wet kilns (Trubaev, Kuznetsov and Besedin 2008, chapter 8).
[[nodiscard]] std::vector<Limits::Range> wet_kiln_ranges();

/// A solved kiln. The cells run from the feed end.
struct Outcome {
  const Bed& bed;
  std::span<const BedCell> cells;
  bool by_zones = false;
  Firing firing;
  std::optional<Stream> flue;
  bool by_hot_gas = false;  // whose traces of fuel make no firing
};

/// Adds figures, tables and warnings to a result, and the fault of an overfull kiln.
void report(const Outcome& outcome, const Limits& limits, UnitResult& result);
/// Warns of the figures that lie outside their ranges.
void advise(const Limits& limits, UnitResult& result);
/// None if the fill is possible.
[[nodiscard]] std::optional<UnitError> overfull(double fill);

}  // namespace kilnflow::physics::kiln
