#pragma once

#include "solver/model/tracks.hpp"
#include "solver/models/pieces/launch.hpp"
#include "solver/models/pieces/obstacles.hpp"
#include "solver/models/pieces/tally.hpp"
#include "solver/models/pieces/track_mesh.hpp"

namespace kilnflow::solver {

/// Follows pieces through a gas that stands. The length of each step is continuous in that gas, and so is all that the
/// pieces leave, but where one just misses an edge.
class Tracker {
 public:
  struct End {
    physics::FuelParts left;  // shares of its first mass
    bool has_landed = false;
    bool is_lost = false;  // it flew on without end, and counts as landed where it then was
  };

  /// Both must outlive it.
  Tracker(const Region& region, const TrackMesh& mesh);

  [[nodiscard]] const Obstacles& obstacles() const { return obstacles_; }
  /// Adds the track to the tally, and its points to `drawn`. Either may be null.
  End follow(const physics::Fuel& fuel, const Launch& launch, Tally* tally, std::vector<TrackPoint>* drawn) const;

 private:
  class Track;

  const TrackMesh& mesh_;
  Obstacles obstacles_;
  std::vector<double> layer_centres_;  // of the real mesh
  double least_width_;                 // to which steps resolve the radius
};

}  // namespace kilnflow::solver
