#include "physics/particles/particle.hpp"

#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

using particles::rate_at;

constexpr double gas_heat_capacity = 1200.0;  // J/(kg K), of what a solid gives off
constexpr double air_heat_capacity = 1100.0;
constexpr double boiling_onset = 10.0;  // K below the first boiling point, over which boiling sets in

/// The boiling point at a pressure, from that at 1 atm, by the law of Clausius and Clapeyron.
double boiling_at(const Liquid& liquid, double normal, double pressure) {
  const double activation = liquid.latent_heat * liquid.vapour_molar_mass / molar_gas_constant;
  return 1.0 / std::max(1.0 / normal - std::log(pressure / normal_pressure) / activation, 0.5 / normal);
}

}  // namespace

/// What does not depend on the temperature that is sought. All is for a kg of first mass and for the whole passage.
struct ParticleLaws::Film {
  Lanes seconds;
  Lanes conductance;   // J/K
  Lanes radiating;     // m2 s, times the emissivity
  Lanes reached;       // the share of the heat at the surface that the resistance within lets through
  Lanes char_surface;  // m2 s for each unit of char
  Lanes oxygen_film;
  Lanes gasifier_film;
  // Of a drop.
  Lanes boiling;    // its decay, once it boils
  Lanes diffusing;  // its decay for each unit of ln(1 + B)
  double first_boiling = 0.0;
  double last_boiling = 0.0;
};

ParticleLaws::ParticleLaws(const Fuel& fuel, double first_diameter)
    : fuel_(&fuel),
      drag_(fuel.sphericity),
      first_diameter_(first_diameter),
      count_(6.0 / (std::numbers::pi * fuel.density * std::pow(first_diameter, 3))),
      volatiles_(fuel.volatile_share()),
      char_(fuel.char_share()),
      heat_of_release_(fuel.heat_of_release()),
      ash_volume_(std::min(fuel.density * fuel.ash / ash_density, 0.99)),
      surface_of_ash_(surface(first_diameter * std::cbrt(ash_volume_))) {
  // It gives the diffusivities in air of steam, heptane and decane.
  if (fuel.liquid) lewis_number_ = std::pow(fuel.liquid->vapour_molar_mass / 0.0215, 0.72);
  const double skeleton = char_ > 0.0 ? (fuel.liquid ? std::pow(fuel.liquid->coke_diameter, 3) : 1.0) : 0.0;
  if (char_ > 0.0) volume_by_char_ = skeleton / char_;
  if (volatiles_ > 0.0) volume_by_volatiles_ = (1.0 - skeleton) / volatiles_;
  if (char_ > 0.0 && !fuel.liquid) {
    body_by_char_ = 1.0 / char_;
  } else {
    body_by_char_ = body_by_volatiles_ = 1.0 / (volatiles_ + char_);
  }
}

inline ParticleLaws::Film ParticleLaws::film_of(const Passage& passage, const BasicSurroundings<Lanes>& gas) const {
  const BasicParticle<Lanes>& now = passage.now;
  const Lanes middle = 0.5 * (gas.temperature + now.temperature);
  const Lanes conductivity = gas.conductivity * particles::power(middle / gas.temperature, 0.78);
  const Lanes nusselt = particles::nusselt(reynolds(passage.diameter, gas));
  const Lanes exposure = surface(passage.diameter) * passage.seconds;
  const Lanes convection = nusselt * conductivity / passage.diameter;
  const Lanes emitting = gas.radiates ? emissivity(now) : 0.0;
  Film film{.seconds = passage.seconds, .conductance = convection * exposure, .radiating = emitting * exposure};

  const Lanes core = particles::power(clamp(volume_by_char_ * now.charcoal, least_volume, 1.0), 1.0 / 3.0);
  film.char_surface = (surface(first_diameter_) * volume_by_char_) * passage.seconds / core;
  const Lanes unit = particles::film_coefficient(1.0, nusselt, middle, first_diameter_ * core);
  film.oxygen_film = fuel_->kinetics.oxygen_diffusion * unit;
  film.gasifier_film = fuel_->kinetics.gasifier_diffusion * unit;

  if (!fuel_->liquid) {
    // Heat must get to the volatiles within, whereas char burns at the surface.
    const Lanes radiation = (4.0 * stefan_boltzmann) * emitting * middle * middle * middle;
    const Lanes depth = (0.1 * fuel_->sphericity / (volatiles_ + trace)) * passage.diameter * now.volatiles;
    film.reached = 1.0 / (1.0 + (convection + radiation) * depth * (1.0 / fuel_->conductivity));
    return film;
  }
  const Liquid& liquid = *fuel_->liquid;
  film.reached = 1.0;
  film.first_boiling = boiling_at(liquid, liquid.first_boiling, gas.pressure);
  film.last_boiling = boiling_at(liquid, liquid.last_boiling, gas.pressure);
  const double rise = (film.last_boiling - film.first_boiling) / (volatiles_ + trace);
  const Lanes boiling = film.last_boiling - rise * min(now.volatiles, volatiles_);
  const Lanes latent = liquid.latent_heat + rise * heat_capacity(now);  // what is left must follow the boiling point
  const Lanes transfer = liquid.vapour_heat_capacity * max(gas.temperature - boiling, 0.0) / latent;
  const Lanes square = boiling * boiling;
  const Lanes absorbed = film.radiating * (0.25 * gas.incident - stefan_boltzmann * square * square);
  const Lanes per_liquid = 1.0 / (now.volatiles + 0.1 * now.charcoal + least_volume);
  film.diffusing = film.conductance * per_liquid * (1.0 / (air_heat_capacity * lewis_number_));
  // The vapour that radiation drives off shields the drop from convection too: one step of Newton's method.
  const Lanes by_radiation = liquid.vapour_heat_capacity * absorbed / (latent * film.conductance);
  const Lanes outflow = max(log(1.0 + transfer) + by_radiation, 0.0);
  const Lanes convected = transfer * particles::blowing(outflow);
  const Lanes slope = 1.0 + convected * min(0.5 + outflow * (1.0 / 6.0), 1.0);
  film.boiling = film.conductance * per_liquid * (1.0 / liquid.vapour_heat_capacity) *
                 max(outflow - (outflow - convected - by_radiation) / slope, 0.0);
  return film;
}

inline std::pair<Lanes, Lanes> ParticleLaws::release(const Film& film, const Lanes& t, const Lanes& inverse) const {
  if (!fuel_->liquid) {
    const Arrhenius& law = fuel_->kinetics.devolatilisation;
    const Lanes decay = film.seconds * rate_at(law, inverse);
    return {decay, decay * (law.energy / molar_gas_constant) * inverse * inverse};
  }
  // Below its boiling point the vapour diffuses away. Where the heat outruns that, Spalding's (1953) law for a boiling
  // drop takes over.
  constexpr double gas_molar_mass = 0.029;
  const Liquid& liquid = *fuel_->liquid;
  const double activation = liquid.latent_heat * liquid.vapour_molar_mass / molar_gas_constant;
  const double heaviness = liquid.vapour_molar_mass / gas_molar_mass;
  const Lanes saturation = min(exp(activation * (1.0 / film.last_boiling - inverse)), 0.999);
  const Lanes transfer = heaviness * saturation / (1.0 - saturation);
  const Lanes diffusion = film.diffusing * log(1.0 + min(transfer, 1.0));
  const Lanes steepness = select(transfer < 1.0, diffusion * activation * inverse * inverse, Lanes(0.0));
  const Lanes onset = clamp((t - film.first_boiling) * (1.0 / boiling_onset) + 1.0, 0.0, 1.0);
  const Lanes more = max(film.boiling - diffusion, 0.0);
  return {diffusion + more * onset * onset * (3.0 - 2.0 * onset),
          steepness + more * (6.0 / boiling_onset) * onset * (1.0 - onset)};
}

// Newton's method within a bracket. The char's heat is left out of the slope, so a particle that has both a cold and a
// burning state keeps the one that it is in.
KILNFLOW_VECTORISED ParticleLaws::Outcome ParticleLaws::pass(const Passage& passage,
                                                             const BasicSurroundings<Lanes>& gas) const {
  constexpr int most_steps = 12;
  constexpr double last_step = 4.0;  // K
  constexpr double longest_step = 500.0;
  const Film film = film_of(passage, gas);
  const FuelKinetics& kinetics = fuel_->kinetics;
  const BasicParticle<Lanes>& before = passage.before;
  const Lanes blown = (fuel_->liquid ? fuel_->liquid->vapour_heat_capacity : gas_heat_capacity) / film.conductance;
  const Lanes gasifiers = gas.dioxide + gas.steam;
  const Lanes gasifying_heat = (particles::heat_of_gasification_by_dioxide * gas.dioxide +
                                particles::heat_of_gasification_by_steam * gas.steam) /
                               (gasifiers + trace);
  Lanes lowest = 150.0;
  Lanes highest = 4500.0;
  Outcome outcome{.temperature = clamp(passage.now.temperature, lowest, highest)};
  Lanes& t = outcome.temperature;
  for (int step = 0; step < most_steps; ++step) {
    const Lanes inverse = 1.0 / t;
    outcome.drying = film.seconds * rate_at(kinetics.drying, inverse);
    const Lanes wet = 1.0 / (1.0 + outcome.drying);
    const Lanes dried = before.water * outcome.drying * wet;
    const Lanes more_dried = dried * wet * (kinetics.drying.energy / molar_gas_constant) * inverse * inverse;

    const auto [decay, steepness] = release(film, t, inverse);
    outcome.devolatilisation = decay;
    const Lanes raw = 1.0 / (1.0 + decay);
    const Lanes released = before.volatiles * decay * raw;
    const Lanes more_released = before.volatiles * steepness * raw * raw;

    const Lanes bare = film.char_surface * max(1.0 - before.volatiles * raw * (1.0 / (volatiles_ + trace)), 0.0);
    outcome.oxidation =
        bare * gas.oxygen * particles::char_coefficient(rate_at(kinetics.oxidation, inverse), film.oxygen_film);
    const Lanes gasification =
        bare * gasifiers * particles::char_coefficient(rate_at(kinetics.gasification, inverse), film.gasifier_film);
    outcome.char_burning = outcome.oxidation + gasification;
    const Lanes left = before.charcoal / (1.0 + outcome.char_burning);

    const Lanes outflow = blown * (dried + released + left * outcome.char_burning);
    const Lanes conductance = film.conductance * particles::blowing(outflow);
    const Lanes cube = t * t * t;
    const Lanes convected = conductance * (gas.temperature - t);
    const Lanes excess =
        passage.heat_capacity * (before.temperature - t) +
        film.reached * (convected + film.radiating * (0.25 * gas.incident - stefan_boltzmann * cube * t)) -
        Fuel::latent_heat_of_water * dried - heat_of_release_ * released +
        left * (particles::heat_of_oxidation * outcome.oxidation + gasifying_heat * gasification);
    const Lanes shielding = max(convected, 0.0) * min(0.5 + outflow * (1.0 / 6.0), 1.0) * blown;
    const Lanes slope =
        passage.heat_capacity +
        film.reached * (conductance + (4.0 * stefan_boltzmann) * film.radiating * cube +
                        shielding * (more_dried + more_released)) +
        Fuel::latent_heat_of_water * more_dried + std::max(heat_of_release_, 0.0) * more_released -
        left * gasifying_heat * gasification * (kinetics.gasification.energy / molar_gas_constant) * inverse * inverse;
    outcome.stiffness = slope / passage.heat_capacity;

    lowest = select(excess > 0.0, t, lowest);
    highest = select(excess < 0.0, t, highest);
    const Lanes newton = t + clamp(excess / slope, -longest_step, longest_step);
    const Lanes next = select(newton < lowest || newton > highest, 0.5 * (lowest + highest), newton);
    const bool goes_on = any(abs(next - t) > last_step);
    t = next;
    if (!goes_on) break;
  }
  return outcome;
}

Particle ParticleLaws::advanced(const Particle& particle, const Surroundings& gas, double seconds) const {
  const BasicParticle<Lanes> before{particle.water, particle.volatiles, particle.charcoal, particle.temperature};
  const Outcome outcome = pass({before, heat_capacity(particle), before, diameter(particle), seconds},
                               {gas.temperature, gas.density, gas.viscosity, gas.conductivity, gas.slip, gas.oxygen,
                                gas.dioxide, gas.steam, gas.incident, gas.pressure, gas.radiates});
  return {particle.water / (1.0 + outcome.drying[0]), particle.volatiles / (1.0 + outcome.devolatilisation[0]),
          particle.charcoal / (1.0 + outcome.char_burning[0]), outcome.temperature[0]};
}

}  // namespace kilnflow::physics
