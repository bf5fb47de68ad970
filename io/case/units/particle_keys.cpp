// The keys of a single particle of fuel in a given gas.
#include "io/case/entries.hpp"
#include "io/case/units/unit_type.hpp"
#include "physics/fuels/library.hpp"
#include "physics/fuels/particle_unit.hpp"

namespace kilnflow::io::input {
namespace {

using physics::ParticleTrial;

constexpr double no_radiation = -1.0;  // as the temperature of the surroundings

struct SingleParticleEntry : ParticleTrial {
  Given<std::string> fuel_name;
  Given<double> stated_diameter;
  Given<std::string> gas_name;
  Given<double> stated_surroundings;
};

BuiltUnit build_single_particle(SingleParticleEntry& entry, const UnitContext& context) {
  entry.gas_name.default_to("air");
  const auto gas = context.find_gas(entry.gas_name);
  const auto named = find_fuel(context.entry, entry.fuel_name, context.diagnostics);
  if (!gas || !named) return {};
  entry.stated_diameter.default_to(named->sizes.median());
  entry.stated_surroundings.default_to(entry.gas_temperature);
  ParticleTrial trial = entry;
  trial.gas = *gas;
  trial.diameter = entry.stated_diameter.value;
  if (entry.stated_surroundings.value != no_radiation) trial.surroundings = entry.stated_surroundings.value;
  physics::Fuel fuel = *named;
  fuel.in_pieces = fuel.in_pieces || (!fuel.liquid && trial.diameter > physics::smallest_pieces);
  if (trial.heat_transfer && !fuel.in_pieces) {
    refuse(context, context.node.find("heat-transfer"), "this is for a piece on a track; give dust and drops a slip");
    return {};
  }
  trial.fuel = std::make_shared<const physics::Fuel>(std::move(fuel));
  return {std::make_shared<physics::ParticleUnit>(trial)};
}

}  // namespace

UnitType particle_type() {
  using Entry = SingleParticleEntry;
  const auto temperatures = quantity(temperature, gas_temperatures);
  return unit_type<Entry>(
      "particle", "One particle, piece or drop of a fuel in a given gas ([fuels.md](fuels.md)). It has no ports.",
      {
          key("fuel", &Entry::fuel_name, name_of("a fuel"), "Solid or liquid").required(),
          key("diameter", &Entry::stated_diameter, quantity(length, between(1e-7, 0.3)),
              "Of the sphere of equal volume")
              .by_default("the fuel's median"),
          key("initial-temperature", &ParticleTrial::first_temperature, temperatures, "Of the particle"),
          key("gas", &Entry::gas_name, name_of("a gas"), "Around it").by_default("air"),
          key("temperature", &ParticleTrial::gas_temperature, temperatures, "Of that gas").required(),
          key("pressure", &ParticleTrial::pressure, quantity(pressure, between(1e3, 1e8)), "Absolute"),
          key("slip", &ParticleTrial::slip, quantity(velocity, between(0, 300)), "Its speed through the gas"),
          key("surroundings", &Entry::stated_surroundings, or_word(temperatures, "none", no_radiation),
              "To which it radiates")
              .by_default("the gas's temperature"),
          key("heat-transfer", &ParticleTrial::heat_transfer, quantity(heat_transfer, between(1e-3, 1e6)),
              "By convection, to a piece")
              .by_default("from the slip"),
          key("duration", &ParticleTrial::duration, quantity(time, between(1e-6, 1e7)), "Unless it has burnt before"),
      },
      build_single_particle);
}

}  // namespace kilnflow::io::input
