#pragma once

#include <cmath>

#include "physics/units/exchangers/gas_flow.hpp"

/// Exchangers that one number describes (Kays and London, Compact Heat Exchangers).
namespace kilnflow::physics::exchangers {

enum class Arrangement {
  counter_flow,
  parallel_flow,
  cross_flow,            // neither stream mixes across its path
  cross_flow_air_mixed,  // as in a single row of tubes
  cross_flow_flue_mixed,
  cross_flow_both_mixed,
};

/// The duty over the conductance and the difference of the inlet temperatures. The arguments are the conductance over
/// each stream's capacity rate; times either, the result is that stream's change as a share of the inlets' difference.
[[nodiscard]] double mean_difference(Arrangement arrangement, double air_units, double flue_units);

struct Exchange {
  double duty = 0.0;              // W, to the air
  double air_temperature = 0.0;   // K, at the outlet
  double flue_temperature = 0.0;  // K, at the outlet
};

/// W that an endless counter-flow exchanger would pass to the air: one stream reaches the other's inlet temperature.
[[nodiscard]] double greatest_duty(const GasFlow& air, const GasFlow& flue);
/// With the duty as this share of the greatest.
[[nodiscard]] Exchange exchange_by_effectiveness(double effectiveness, const GasFlow& air, const GasFlow& flue);
/// With UA in W/K, and each stream's mean heat capacity between its own inlet and outlet.
[[nodiscard]] Exchange exchange_by_conductance(double conductance, Arrangement arrangement, const GasFlow& air,
                                               const GasFlow& flue);

}  // namespace kilnflow::physics::exchangers
