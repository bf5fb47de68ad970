#pragma once

#include "physics/fuels/fuel.hpp"

namespace kilnflow::physics {

/// The volatile yields that leave the volatiles elements of which a gas can be made. With less they have too little
/// carbon, and with more too much for their hydrogen. There are none if `least` exceeds `most`.
struct YieldRange {
  double least = 0.0;
  double most = 1.0;
};
[[nodiscard]] YieldRange possible_yields(const Elements& elements);

/// The fuel with its `volatiles` and its `unplaced_heat`. Its yield must be possible.
///
/// Of all mixtures of CH4, C2H2, tar, H2, CO, CO2 and H2O with the right elements, one has the lowest heating value and
/// one the highest. The volatiles are the blend of these two that has the fuel's heating value less the char's.
[[nodiscard]] Fuel with_volatiles(Fuel fuel);

}  // namespace kilnflow::physics
