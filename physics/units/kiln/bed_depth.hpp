#pragma once

#include <span>

#include "physics/units/kiln/bed.hpp"

/// The depth of a rolling bed along the kiln (Saeman 1951; Kramers and Croockewit 1952).
namespace kilnflow::physics::kiln {

/// A length of drum in which nothing changes but the depth.
struct Stretch {
  double radius = 0.0;
  double length = 0.0;
  double volume_flow = 0.0;
  double repose = 0.0;
  double slope = 0.0;
  double rotation = 0.0;  // rad/s
};

/// Takes `depth` from the lower end of the stretch to its upper end, and returns the mean fill. A bed that would rise
/// above the axis stays there.
[[nodiscard]] double climb(const Stretch& stretch, double& depth);

/// Sets the fill of each cell from the flows of its last crossing. The cells run from the feed end. `level` is the
/// distance of the bed's surface from the axis where they end, or infinite at the discharge; the same is returned for
/// where they begin. Allocates nothing.
double lay_bed(const Bed& bed, std::span<BedCell> cells, double level = std::numeric_limits<double>::infinity());

}  // namespace kilnflow::physics::kiln
