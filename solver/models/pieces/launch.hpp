#pragma once

#include <vector>

#include "physics/fuels/flight.hpp"
#include "physics/fuels/fuel.hpp"
#include "solver/domain/region.hpp"

namespace kilnflow::solver {

/// Where one track begins.
struct Launch {
  std::size_t fuel;  // its place in the list of fuels in pieces
  int boundary;
  double mass_flow;  // of all the pieces that it stands for
  double diameter;
  double temperature;
  physics::Flight flight;
};

/// Tracks of equal mass flow for each of the fuels at each inlet, from fine to coarse. Their places and angles are a
/// sequence that fills its range evenly, with no random numbers, and are the same on any ranks. Collective.
[[nodiscard]] std::vector<Launch> launch_pieces(const Region& region, const std::vector<const physics::Fuel*>& fuels,
                                                int tracks);

/// Calls `follow(track)` for this rank's share of the tracks.
template <class Follow>
void for_own_tracks(const Grid& grid, std::size_t tracks, Follow follow) {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(grid.communicator(), &rank);
  MPI_Comm_size(grid.communicator(), &ranks);
  for (std::size_t track = rank; track < tracks; track += ranks) follow(track);
}

}  // namespace kilnflow::solver
