#include "physics/units/exchangers/effectiveness.hpp"

#include <algorithm>
#include <numbers>

#include "physics/numerics/root.hpp"
#include "physics/units/mean_position.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// (1 - exp(-x)) / x
double mean_decay(double x) { return x > 0.0 ? -std::expm1(-x) / x : 1.0; }

/// Nusselt's series for unmixed cross flow. Its sum is the expected lesser of two Poisson counts, whose means are the
/// streams' transfer units.
double unmixed_difference(double fewer, double more) {
  if (fewer < 1e-12) return mean_decay(more);
  if (fewer > 400.0) {  // the first terms would underflow, and the counts are normal to within 1e-5 of the result
    const double spread = std::sqrt(2.0 * (fewer + more));
    const double lead = (more - fewer) / spread;
    const double shortfall = std::exp(-lead * lead) * std::numbers::inv_sqrtpi - lead * std::erfc(lead);
    return (1.0 - 0.5 * spread * shortfall / fewer) / more;
  }
  double sum = 0.0;
  double chance_fewer = std::exp(-fewer), tail_fewer = -std::expm1(-fewer);
  double chance_more = std::exp(-more), tail_more = -std::expm1(-more);
  for (int count = 1; count < fewer + 10.0 * std::sqrt(fewer) + 20.0; ++count) {
    sum += tail_fewer * tail_more;
    chance_fewer *= fewer / count;
    chance_more *= more / count;
    tail_fewer -= chance_fewer;
    tail_more -= chance_more;
  }
  return sum / (fewer * more);
}

double one_mixed_difference(double mixed_units, double unmixed_units) {
  return mean_decay(unmixed_units) * mean_decay(mixed_units * mean_decay(unmixed_units));
}

/// W that a stream, at least a trickle, takes up in going from one temperature to another.
double heat_between(const GasFlow& flow, double from, double to) {
  return flow.flow_or_trickle() * mean_heat_capacity(flow.gas.thermo, from, to) * (to - from);
}

double limiting_heat(const GasFlow& air, const GasFlow& flue) {
  const double by_air = heat_between(air, air.temperature, flue.temperature);
  const double by_flue = heat_between(flue, air.temperature, flue.temperature);
  return std::abs(by_air) < std::abs(by_flue) ? by_air : by_flue;
}

}  // namespace

double mean_difference(Arrangement arrangement, double air_units, double flue_units) {
  const double fewer = std::min(air_units, flue_units), more = std::max(air_units, flue_units);
  switch (arrangement) {
    case Arrangement::counter_flow: return 1.0 / (fewer + 1.0 / mean_decay(more - fewer));
    case Arrangement::parallel_flow: return mean_decay(fewer + more);
    case Arrangement::cross_flow: return unmixed_difference(fewer, more);
    case Arrangement::cross_flow_air_mixed: return one_mixed_difference(air_units, flue_units);
    case Arrangement::cross_flow_flue_mixed: return one_mixed_difference(flue_units, air_units);
    case Arrangement::cross_flow_both_mixed: break;
  }
  return 1.0 / (1.0 + fewer * mean_position(fewer) + more * mean_position(more));
}

double greatest_duty(const GasFlow& air, const GasFlow& flue) {
  return air.mass_flow > 0.0 && flue.mass_flow > 0.0 ? limiting_heat(air, flue) : 0.0;
}

Exchange exchange_by_effectiveness(double effectiveness, const GasFlow& air, const GasFlow& flue) {
  const double heat = effectiveness * limiting_heat(air, flue);
  const auto outlet = [&](const GasFlow& flow, double gain) {
    const Thermo& thermo = flow.gas.thermo;
    const double enthalpy = thermo.enthalpy(flow.temperature) + gain / flow.flow_or_trickle();
    return temperature_between(thermo, enthalpy, air.temperature, flue.temperature);
  };
  return {effectiveness * greatest_duty(air, flue), outlet(air, heat), outlet(flue, -heat)};
}

Exchange exchange_by_conductance(double conductance, Arrangement arrangement, const GasFlow& air, const GasFlow& flue) {
  const double limit = limiting_heat(air, flue);
  if (limit == 0.0) return {0.0, air.temperature, flue.temperature};
  const auto units = [&](const GasFlow& flow, double outlet) {
    return conductance / (flow.flow_or_trickle() * mean_heat_capacity(flow.gas.thermo, flow.temperature, outlet));
  };
  const auto mismatch = [&](double effectiveness) {
    const Exchange trial = exchange_by_effectiveness(effectiveness, air, flue);
    const double difference =
        mean_difference(arrangement, units(air, trial.air_temperature), units(flue, trial.flue_temperature));
    return std::min(conductance * difference * (flue.temperature - air.temperature) / limit, 1.0) - effectiveness;
  };
  return exchange_by_effectiveness(find_root(mismatch, 0.0, 1.0), air, flue);
}

}  // namespace kilnflow::physics::exchangers
