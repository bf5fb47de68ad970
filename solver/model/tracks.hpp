#pragma once

#include <array>
#include <string>
#include <vector>

namespace kilnflow::solver {

struct TrackPoint {
  std::array<double, 3> place;  // x, y and z
  double time;                  // since it entered; zero begins a track
  double speed;
  double first_diameter;
  double temperature;  // the mean within the piece
  double burnout;
};

/// The tracks of one fuel in pieces, one after the other.
struct FuelTracks {
  std::string fuel;
  std::vector<TrackPoint> points;
};

}  // namespace kilnflow::solver
