#include "physics/particles/particle.hpp"
#include "physics/combustion/stoichiometry.hpp"
#include "physics/gas/thermo.hpp"

#include <gtest/gtest.h>

#include "physics/combustion/fuel_nitrogen.hpp"
#include "physics/fuels/library.hpp"

// The reference values come from an independent integration of the equations in doc/theory/particles.md, with the
// properties of `gas_at`.
namespace kilnflow::physics {
namespace {

Surroundings gas_at(double t, double oxygen = 0.0, double dioxide = 0.0, double steam = 0.0) {
  return {.temperature = t,
          .density = normal_pressure / (287.05 * t),
          .viscosity = 1.458e-6 * t * std::sqrt(t) / (t + 110.4),
          .conductivity = 0.026 * std::pow(t / 300.0, 0.78),
          .oxygen = oxygen * normal_pressure,
          .dioxide = dioxide * normal_pressure,
          .steam = steam * normal_pressure,
          .incident = 4.0 * stefan_boltzmann * std::pow(t, 4)};
}

Fuel thin_spheres_of(const char* name) {
  Fuel fuel = library_fuel(name);
  fuel.sphericity = 1.0;
  fuel.conductivity = 1e9;
  return fuel;
}

/// Advances it until `has_ended(particle)`, and returns the time that this takes.
template <class Condition>
double advance_until(const ParticleLaws& laws, Particle& particle, const Surroundings& gas, double step,
                     Condition has_ended) {
  double seconds = 0.0;
  for (int count = 0; !has_ended(particle) && count < 1000000; ++count, seconds += step)
    particle = laws.advanced(particle, gas, step);
  return seconds;
}

void expect_life(const char* name, double diameter, const Surroundings& gas, double half_of_volatiles,
                 double most_of_char, double at_half_of_char) {
  const Fuel fuel = thin_spheres_of(name);
  const ParticleLaws laws(fuel, diameter);
  Particle particle = laws.fresh(300.0);
  const double step = half_of_volatiles / 1000.0;
  double seconds = advance_until(laws, particle, gas, step,
                                 [&](const Particle& now) { return now.volatiles < 0.5 * fuel.volatile_share(); });
  EXPECT_NEAR(seconds / half_of_volatiles, 1.0, 0.01) << name;
  seconds += advance_until(laws, particle, gas, step,
                           [&](const Particle& now) { return now.charcoal < 0.5 * fuel.char_share(); });
  EXPECT_NEAR(particle.temperature / at_half_of_char, 1.0, 0.01) << name;
  seconds += advance_until(laws, particle, gas, step,
                           [&](const Particle& now) { return now.charcoal < 0.1 * fuel.char_share(); });
  EXPECT_NEAR(seconds / most_of_char, 1.0, 0.01) << name;
}

TEST(Particle, LivesAsLongAsInTheReference) {
  expect_life("bituminous", 60e-6, gas_at(1600.0, 0.1), 10.64e-3, 134.3e-3, 1712.0);
  expect_life("petcoke", 60e-6, gas_at(2000.0, 0.05, 0.15, 0.08), 13.48e-3, 349.2e-3, 2026.0);
  expect_life("sawdust", 300e-6, gas_at(1600.0, 0.1), 69.8e-3, 142.5e-3, 1857.0);
}

/// Bituminous coal of 12 % on 90 um and 0.5 % on 200 um, whose gas burns at once.
class PlugFlow {
 public:
  /// Unless it is `held` at its temperature, it is adiabatic and does not radiate.
  PlugFlow(double air_ratio, double temperature, bool held) : temperature_(temperature), is_held_(held) {
    add_scaled(air_, air_ratio * fuel_.air_demand(), dry_air());
    enthalpy_ = Thermo::of(air_).enthalpy(temperature) + fuel_.enthalpy(300.0);
    for (const SizeClass& size : Sizes::rosin_rammler(46.74e-6, 1.147).classes()) {
      const ParticleLaws laws(fuel_, size.diameter);
      classes_.push_back({laws, laws.fresh(300.0), size.share});
    }
  }

  /// The share of the dry ash-free mass that is left, and the temperature.
  std::pair<double, double> at(double seconds) {
    while (now_ < seconds) advance(2e-6 + 5e-4 * now_);
    return {(mean_.volatiles + mean_.charcoal) / fuel_.combustible_share(), temperature_};
  }

 private:
  struct Class {
    ParticleLaws laws;
    Particle particle;
    double share;
  };

  void advance(double step) {
    mean_ = {};
    double held = 0.0;
    for (const auto& [laws, particle, share] : classes_) {
      mean_.water += share * particle.water;
      mean_.volatiles += share * particle.volatiles;
      mean_.charcoal += share * particle.charcoal;
      held += share * laws.heat_capacity(particle) * (particle.temperature - reference_temperature);
    }
    held += mean_.water * Fuel::water_formation() + mean_.volatiles * fuel_.volatile_formation() +
            mean_.charcoal * fuel_.char_formation();
    Composition gas = air_;
    gas[H2O] += fuel_.moisture - mean_.water;
    add_scaled(gas, fuel_.volatile_share() - mean_.volatiles, fuel_.volatiles);
    add_scaled(gas, fuel_.char_share() - mean_.charcoal, fuel_.char_gas());
    gas = fully_burnt(gas);
    if (!is_held_) temperature_ = Thermo::of(gas).temperature(enthalpy_ - held);
    const Composition moles = to_mole_fractions(gas);
    Surroundings around = gas_at(temperature_, moles[O2], moles[CO2], moles[H2O]);
    around.radiates = is_held_;
    for (Class& each : classes_) each.particle = each.laws.advanced(each.particle, around, step);
    now_ += step;
  }

  Fuel fuel_ = thin_spheres_of("bituminous");
  Composition air_{};
  double enthalpy_;
  double temperature_;
  bool is_held_;
  std::vector<Class> classes_;
  Particle mean_;
  double now_ = 0.0;
};

// The reference is of the whole distribution, from which seven classes differ by up to 0.003.
TEST(Particle, BurnsOutInPlugFlowAsInTheReference) {
  PlugFlow held(1.15, 1700.0, true);
  for (const auto& [seconds, unburnt] : {std::pair{0.05, 0.148}, {0.2, 0.0484}, {1.0, 0.0030}})
    EXPECT_NEAR(held.at(seconds).first, unburnt, 0.003 + 0.01 * unburnt) << seconds;
  PlugFlow adiabatic(2.0, 1100.0, false);
  for (const auto& [seconds, unburnt, temperature] :
       {std::array{0.02, 0.374, 1750.0}, {0.05, 0.0856, 2049.0}, {0.2, 0.0034, 2136.0}}) {
    EXPECT_NEAR(adiabatic.at(seconds).first, unburnt, 0.003 + 0.05 * unburnt) << seconds;
    EXPECT_NEAR(adiabatic.at(seconds).second / temperature, 1.0, 0.01) << seconds;
  }
}

TEST(Particle, FallsAtItsTerminalSpeed) {
  const Fuel fuel = thin_spheres_of("bituminous");
  const auto terminal_speed = [&](double diameter) {
    const ParticleLaws laws(fuel, diameter);
    Surroundings air = gas_at(1500.0);
    for (int round = 0; round < 50; ++round) air.slip = 9.81 / laws.relaxation_rate(laws.fresh(300.0), diameter, air);
    return air.slip;
  };
  EXPECT_NEAR(terminal_speed(100e-6), 0.1319, 0.0013);
  EXPECT_NEAR(terminal_speed(2e-6) / (9.81 * 1300.0 * 4e-12 / (18.0 * gas_at(1500.0).viscosity)), 1.0, 1e-3);  // Stokes
}

TEST(Particle, HasTheDragOfItsShape) {
  EXPECT_NEAR(particles::Drag(1.0)(1e5) * 24.0 / 1e5, 0.44, 1e-9);
  // Haider and Levenspiel's fit is for spheres too, and gives the standard curve's 1.09 at a Reynolds number of 100.
  EXPECT_NEAR(particles::Drag(0.999)(100.0) * 24.0 / 100.0, 1.09, 0.1);
  EXPECT_GT(particles::Drag(0.3)(100.0), 5.0 * particles::Drag(1.0)(100.0));
}

TEST(Particle, BurnsItsCharInTheExactTimeAtAFixedTemperature) {
  constexpr double t = 1700.0;
  constexpr double diameter = 80e-6;
  Fuel fuel = thin_spheres_of("anthracite");
  fuel.heat_capacity = 1e15;
  const ParticleLaws laws(fuel, diameter);
  const Surroundings gas = gas_at(t, 0.08);
  const double exact = fuel.density * fuel.char_share() * diameter / (2.0 * gas.oxygen) *
                       (1.0 / fuel.kinetics.oxidation(t) + diameter / (2.0 * 5e-12 * std::pow(t, 0.75)));
  Particle particle{.charcoal = fuel.char_share(), .temperature = t};
  const double seconds =
      advance_until(laws, particle, gas, exact / 5000.0, [](const Particle& now) { return now.charcoal < 1e-7; });
  EXPECT_NEAR(seconds / exact, 1.0, 0.01);
}

TEST(Particle, EvaporatesByTheSquareLaw) {
  Fuel fuel = library_fuel("diesel");
  fuel.density = 850.0;
  fuel.liquid = {500.0, 500.0, 3e5, 2800.0, 0.2};
  const ParticleLaws laws(fuel, 100e-6);
  Surroundings gas = gas_at(1500.0);
  gas.radiates = false;
  Particle drop = laws.fresh(300.0);
  const auto shrink_to = [&](double diameter) {
    return advance_until(laws, drop, gas, 2e-6, [&](const Particle& now) { return laws.diameter(now) < diameter; });
  };
  shrink_to(80e-6);
  EXPECT_NEAR((80.0 * 80.0 - 40.0 * 40.0) * 1e-12 / shrink_to(40e-6), 0.522e-6, 0.005e-6);
  EXPECT_NEAR(drop.temperature, 500.0, 3.0);
}

TEST(Particle, LeavesTheCokeOfHeavyOilAsAHollowSphere) {
  const Fuel& fuel = library_fuel("heavy-oil");
  const ParticleLaws laws(fuel, 100e-6);
  Particle drop = laws.fresh(380.0);
  advance_until(laws, drop, gas_at(1500.0), 1e-5, [&](const Particle& now) { return now.volatiles < 0.5; });
  EXPECT_NEAR(drop.temperature, std::lerp(723.0, 423.0, 0.5 / fuel.volatile_share()), 25.0);
  advance_until(laws, drop, gas_at(1500.0), 1e-5, [&](const Particle& now) { return now.volatiles < 1e-6; });
  EXPECT_NEAR(laws.diameter(drop), 50e-6, 0.1e-6);
  EXPECT_DOUBLE_EQ(drop.charcoal, fuel.char_share());
}

TEST(Particle, TakesAnyStepWithoutOvershooting) {
  for (const Fuel& fuel : fuel_library()) {
    const ParticleLaws laws(fuel, 50e-6);
    for (const double step : {1e-6, 1e-3, 1.0, 1e3}) {
      const Particle after = laws.advanced(laws.fresh(300.0), gas_at(1800.0), step);
      EXPECT_GE(after.temperature, 299.0) << fuel.name;
      EXPECT_LE(after.temperature, 1801.0) << fuel.name;
      EXPECT_GE(after.volatiles, 0.0) << fuel.name;
    }
  }
}

TEST(FuelNitrogen, EndsAsNitricOxideAsInTheReference) {
  const auto rates = intermediate_rates(1800.0, 0.02);
  const std::array expected{0.324, 0.832};
  for (std::size_t index = 0; index < rates.size(); ++index) {
    constexpr int steps = 10000;
    double oxide = 0.0;
    for (int step = 0; step < steps; ++step) {
      const double reducing = rates[index].reduction * oxide;
      oxide += 1e-3 / steps * (rates[index].oxidation - reducing) / (rates[index].oxidation + reducing);
    }
    EXPECT_NEAR(oxide / 1e-3, expected[index], 0.003) << intermediate_names[index];
  }
}

}  // namespace
}  // namespace kilnflow::physics
