#include "physics/fuels/particle_unit.hpp"

#include <algorithm>

#include "physics/fuels/piece.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"
#include "physics/particles/particle.hpp"
#include "physics/units/table_of.hpp"

namespace kilnflow::physics {
namespace {

struct ParticleInstant {
  double time;
  FuelParts parts;
  double diameter;
  double surface_temperature;
  double centre_temperature;
};

/// `advance(time, step)` gives the state after a step. Each step is set by what the last one changed.
template <class Advance>
std::vector<ParticleInstant> course_of(const ParticleTrial& trial, const ParticleInstant& first, Advance advance) {
  constexpr double kelvins_in_step = 2.0;
  constexpr double share_in_step = 0.002;
  constexpr double last_trace = 1e-4;
  constexpr std::size_t most_steps = 100'000;
  constexpr double fewest_steps = 200.0;
  std::vector<ParticleInstant> course{first};
  double step = 1e-9;
  while (course.back().time < trial.duration && course.size() < most_steps &&
         course.back().parts.combustible() > last_trace * first.parts.combustible()) {
    const ParticleInstant before = course.back();
    step = std::min({step, trial.duration / fewest_steps, trial.duration - before.time});
    const ParticleInstant& now = course.emplace_back(advance(before.time + step, step));
    const auto lost = [&](double FuelParts::*part) {
      return first.parts.*part > 0.0 ? (before.parts.*part - now.parts.*part) / first.parts.*part : 0.0;
    };
    const double used =
        std::max({std::abs(now.surface_temperature - before.surface_temperature) / kelvins_in_step,
                  std::abs(now.centre_temperature - before.centre_temperature) / kelvins_in_step,
                  lost(&FuelParts::volatiles) / share_in_step, lost(&FuelParts::char_mass) / share_in_step, 0.8});
    step /= used;
  }
  return course;
}

AroundPiece gas_of(const ParticleTrial& trial) {
  const Thermo thermo = Thermo::of(trial.gas);
  const Transport properties = transport(trial.gas, trial.gas_temperature);
  const Composition moles = to_mole_fractions(trial.gas);
  return {.temperature = trial.gas_temperature,
          .density = thermo.density(trial.gas_temperature, trial.pressure),
          .viscosity = properties.viscosity,
          .conductivity = properties.conductivity,
          .heat_capacity = thermo.heat_capacity(trial.gas_temperature),
          .incident = 4.0 * stefan_boltzmann * std::pow(trial.surroundings.value_or(0.0), 4),
          .oxygen = trial.pressure * moles[O2],
          .dioxide = trial.pressure * moles[CO2],
          .steam = trial.pressure * moles[H2O],
          .slip = trial.slip,
          .radiates = trial.surroundings.has_value(),
          .heat_transfer = trial.heat_transfer};
}

std::vector<ParticleInstant> course_of_piece(const ParticleTrial& trial) {
  const AroundPiece gas = gas_of(trial);
  Piece piece(*trial.fuel, trial.diameter, trial.first_temperature);
  const auto instant = [&](double time) {
    return ParticleInstant{time, piece.parts(), piece.diameter(), piece.surface_temperature(),
                           piece.centre_temperature()};
  };
  return course_of(trial, instant(0.0), [&](double time, double step) {
    piece.advance(gas, step);
    return instant(time);
  });
}

std::vector<ParticleInstant> course_of_particle(const ParticleTrial& trial) {
  const AroundPiece around = gas_of(trial);
  const Surroundings gas{around.temperature, around.density, around.viscosity, around.conductivity,
                         around.slip,        around.oxygen,  around.dioxide,   around.steam,
                         around.incident,    trial.pressure, around.radiates};
  const ParticleLaws laws(*trial.fuel, trial.diameter);
  Particle particle = laws.fresh(trial.first_temperature);
  const auto instant = [&](double time) {
    return ParticleInstant{time,
                           {particle.water, particle.volatiles, particle.charcoal, trial.fuel->ash},
                           laws.diameter(particle),
                           particle.temperature,
                           particle.temperature};
  };
  return course_of(trial, instant(0.0), [&](double time, double step) {
    particle = laws.advanced(particle, gas, step);
    return instant(time);
  });
}

/// Adds the time at which a share of this part has gone, if it does.
void add_time(const char* name, const std::vector<ParticleInstant>& course, double FuelParts::*part, double share,
              UnitResult& result) {
  const double left = (1.0 - share) * course.front().parts.*part;
  const auto after = std::ranges::find_if(course, [&](const ParticleInstant& now) { return now.parts.*part < left; });
  if (after == course.end()) return;
  const ParticleInstant& before = after[-1];
  const double within = (before.parts.*part - left) / (before.parts.*part - after->parts.*part);
  result.figures.push_back({name, "s", std::lerp(before.time, after->time, within)});
}

}  // namespace

UnitResult ParticleUnit::evaluate(const UnitInput& /*input*/, UnitState& /*state*/) const {
  const Fuel& fuel = *trial_.fuel;
  const std::vector<ParticleInstant> course = fuel.in_pieces ? course_of_piece(trial_) : course_of_particle(trial_);
  const auto burnout = [&](const ParticleInstant& now) {
    return 1.0 - now.parts.combustible() / fuel.combustible_share();
  };
  UnitResult result{.figures = {{"diameter", "m", trial_.diameter}}};
  add_time("drying_time", course, &FuelParts::water, 0.95, result);
  add_time("half_volatiles_time", course, &FuelParts::volatiles, 0.5, result);
  add_time("devolatilisation_time", course, &FuelParts::volatiles, 0.95, result);
  add_time("char_time", course, &FuelParts::char_mass, 0.9, result);
  result.figures.push_back({"burnout", "", burnout(course.back())});
  result.figures.push_back({"peak_temperature", "K",
                            std::ranges::max(course, {}, &ParticleInstant::surface_temperature).surface_temperature});
  result.figures.push_back({"terminal_speed", "m/s", terminal_speed(trial_.diameter, fuel.density, fuel.sphericity)});
  result.tables.push_back(
      table_of<ParticleInstant>("history", course,
                                {{"time", "s", &ParticleInstant::time},
                                 {"mass", "", [](const ParticleInstant& now) { return now.parts.sum(); }},
                                 {"burnout", "", burnout},
                                 {"diameter", "m", &ParticleInstant::diameter},
                                 {"T_surface", "K", &ParticleInstant::surface_temperature},
                                 {"T_centre", "K", &ParticleInstant::centre_temperature}}));
  return result;
}

}  // namespace kilnflow::physics
