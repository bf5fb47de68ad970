#pragma once

#include "solver/model/report.hpp"
#include "solver/models/pieces/hearths.hpp"
#include "solver/models/pieces/tracker.hpp"

namespace kilnflow::solver {

struct TrackedPieces {
  const Context& context;
  const std::vector<const physics::Fuel*>& fuels;
  const std::vector<Launch>& launches;
  const TrackMesh& mesh;
  const Tracker& tracker;
  const Tally& tally;
  const Hearths& hearths;
};

/// Adds each fuel's concentration, its burn-out along z and by size, what lands and where, and its tracks. Collective.
void report_pieces(const TrackedPieces& pieces, Report& report);

}  // namespace kilnflow::solver
