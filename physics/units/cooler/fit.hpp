#pragma once

#include <string>

#include "physics/units/cooler/cooler.hpp"

namespace kilnflow::physics {

/// One of the two inputs that no drawing gives, to be found from a measured temperature.
struct CoolerFit {
  enum class Parameter { channel_width, mixing_length };

  Parameter parameter = Parameter::channel_width;
  std::string outlet;        // "clinker", "vent" or the name of an offtake
  double temperature = 0.0;  // K
};

/// The cooler with the parameter that gives the temperature; the smallest if there are several. Throws UnitError
/// with the range that can be reached if there is none.
[[nodiscard]] Cooler fitted(Cooler cooler, const CoolerFit& fit, const CoolerFeed& feed,
                            const CoolerProperties& properties);

}  // namespace kilnflow::physics
