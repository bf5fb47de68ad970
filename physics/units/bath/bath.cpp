#include "physics/units/bath/bath.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/constants.hpp"
#include "physics/gas/species.hpp"
#include "physics/gas/water_vapour.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics::bath {
namespace {

double saturated_density(double temperature) {
  return saturation_pressure(temperature) * molar_mass(H2O) / (molar_gas_constant * temperature);
}

/// J/kg; the line through the steam tables' values at 0 and 100 degC. Beyond boiling it only keeps a search going.
double latent_heat(double temperature) { return 2.501e6 - 2440.0 * std::min(temperature - normal_temperature, 100.0); }

/// What a body takes up in an implicit step, or a stream in passing: `conductance` (T - `temperature`).
struct Uptake {
  double conductance = 0.0;
  double temperature = 0.0;

  [[nodiscard]] double at(double reached) const { return conductance * (reached - temperature); }
};

State state_at(const Bath& bath, const Supply& supply, double loop, double tank) {
  const double ambient = bath.ambient_temperature;
  return {.loop = loop,
          .tank = tank,
          .supplied = supply(loop),
          .through_coil = heat_through(bath.coil, loop - tank),
          .lost = bath.loop_loss * (loop - ambient) + bath.tank_loss * (tank - ambient),
          .latent = bath.evaporation(tank) * latent_heat(tank)};
}

/// Both balances are monotone, so each has one root.
State balanced(const Bath& bath, const Supply& supply, const Uptake& of_loop, const Uptake& of_tank) {
  const double ambient = bath.ambient_temperature;
  const auto tank_at = [&](double loop) {
    const auto gain = [&](double tank) {
      return heat_through(bath.coil, loop - tank) - bath.tank_loss * (tank - ambient) -
             bath.evaporation(tank) * latent_heat(tank) - of_tank.at(tank);
    };
    return find_root(gain, coldest - 100.0, hottest);
  };
  const auto gain = [&](double loop) {
    return supply(loop) - heat_through(bath.coil, loop - tank_at(loop)) - bath.loop_loss * (loop - ambient) -
           of_loop.at(loop);
  };
  const double loop = find_root(gain, coldest, hottest);
  return std::isnan(loop) ? State{.loop = loop, .tank = loop} : state_at(bath, supply, loop, tank_at(loop));
}

void add_heats(State& sum, double weight, const State& part) {
  for (const auto heat : {&State::supplied, &State::through_coil, &State::lost, &State::latent}) {
    sum.*heat += weight * part.*heat;
  }
}

}  // namespace

double Bath::evaporation(double tank_temperature) const {
  if (!surface) return 0.0;
  return surface->mass_transfer * surface->area *
         (saturated_density(tank_temperature) - surface->humidity * saturated_density(ambient_temperature));
}

State steady_state(const Bath& bath, const Supply& supply, double capacity_rate, double feed_temperature) {
  return balanced(bath, supply, {}, {capacity_rate, feed_temperature});
}

// The two-stage rule of Alexander (1977): second order, and it damps a loop that is far quicker than the tank.
BatchResult heat_batch(const Bath& bath, const Supply& supply, const Batch& batch, double start) {
  constexpr int steps = 240;
  constexpr double stage = 1.0 - 0.5 * std::numbers::sqrt2;
  const double implicit_time = stage * batch.duration / steps;
  const auto step_from = [&](double loop, double tank) {
    return balanced(bath, supply, {batch.loop_capacity / implicit_time, loop},
                    {batch.tank_capacity / implicit_time, tank});
  };
  BatchResult result{.history = {state_at(bath, supply, start, start)}};
  for (int step = 1; step <= steps && !std::isnan(result.history.back().loop); ++step) {
    const State last = result.history.back();
    const State first = step_from(last.loop, last.tank);
    const double reach = (1.0 - stage) / stage;
    State next = step_from(std::lerp(last.loop, first.loop, reach), std::lerp(last.tank, first.tank, reach));
    next.time = batch.duration * step / steps;
    add_heats(result.mean, (1.0 - stage) / steps, first);
    add_heats(result.mean, stage / steps, next);
    result.history.push_back(next);
  }
  return result;
}

}  // namespace kilnflow::physics::bath
