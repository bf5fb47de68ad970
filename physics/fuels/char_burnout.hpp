#pragma once

#include "physics/fuels/feed.hpp"

namespace kilnflow::physics {

/// What a calciner leaves of one kilogram of fuel as fired.
struct UnburntChar {
  double share = 0.0;      // of the dry ash-free mass
  Composition products{};  // what it adds to a gas by burning; the O2 is negative
  double carbon = 0.0;     // kg
};

/// After this time in gas of this temperature and mole fraction of O2; see doc/theory/fuels.md. The volatiles have
/// burnt at once.
[[nodiscard]] UnburntChar char_left_by_calciner(const FuelFeed& feed, double seconds, double temperature,
                                                double oxygen);

}  // namespace kilnflow::physics
