// The keys of a gas that a case defines, and its composition.
#include <fmt/format.h>

#include "io/case/resolve.hpp"
#include "physics/gas/atmosphere.hpp"
#include "physics/gas/water_vapour.hpp"

namespace kilnflow::io::input {
namespace {

/// The share of the volume that the vapour takes, or nothing after an error.
std::optional<double> vapour_share(const GasEntry& gas, const physics::Composition& dry, const Node& humidity,
                                   Diagnostics& diagnostics) {
  if (gas.humidity_ratio.given()) {
    double dry_moles = 0.0;
    for (const physics::Species species : dry.present()) dry_moles += dry[species] / physics::molar_mass(species);
    const double moles = gas.humidity_ratio.value / physics::molar_mass(physics::H2O);
    return moles / (moles + dry_moles);
  }
  const std::optional<double> total = gas.pressure.given() ? gas.pressure.value : diagnostics.atmosphere_for(humidity);
  if (!total) return std::nullopt;
  const double vapour = gas.dew_point.given()
                            ? physics::saturation_pressure(gas.dew_point.value)
                            : gas.relative_humidity.value * physics::saturation_pressure(gas.temperature.value);
  if (vapour < *total) return vapour / *total;
  diagnostics.error(humidity, fmt::format("the vapour alone would have {:.0f} Pa of the gas's {:.0f} Pa; lower this, "
                                          "or give the gas its \"pressure\"",
                                          vapour, *total));
  return std::nullopt;
}

/// Leaves the mass fractions as the only key, which is what the resolved case shows. False after an error.
bool resolve_gas(GasEntry& gas, Diagnostics& diagnostics) {
  physics::Composition whole = gas.mass_fractions.given()   ? gas.mass_fractions.value
                               : gas.mole_fractions.given() ? physics::from_mole_fractions(gas.mole_fractions.value)
                                                            : physics::dry_air();
  if (gas.pressure.given() && !gas.relative_humidity.given() && !gas.dew_point.given()) {
    diagnostics.key_error(*gas.pressure.node,
                          "this is for a relative-humidity or a dew-point; add one, or remove this");
    return false;
  }
  for (const Node* humidity : {gas.relative_humidity.node, gas.dew_point.node, gas.humidity_ratio.node}) {
    if (humidity == nullptr) continue;
    if (std::as_const(whole)[physics::H2O] > 0.0) {
      diagnostics.key_error(*humidity, "the fractions hold H2O already; give those of the dry gas, or remove this");
      return false;
    }
    const std::optional<double> share = vapour_share(gas, whole, *humidity, diagnostics);
    if (!share) return false;
    whole = physics::moistened(whole, *share);
  }
  gas = {.mass_fractions = {.value = whole, .node = gas.mass_fractions.node, .valid = true}};
  return true;
}

}  // namespace

Form<GasEntry> gas_form() {
  const auto composition = [](const char* name, Given<physics::Composition> GasEntry::*member, const char* help) {
    return key(name, member, fractions(), help)
        .one_of("composition")
        .required_unless("relative-humidity")
        .required_unless("dew-point")
        .required_unless("humidity-ratio");
  };
  const auto weather = quantity(temperature, between(233, 373.15));
  return section<GasEntry>({
      composition("mass-fractions", &GasEntry::mass_fractions, "By mass. With a humidity, of the dry gas, or else air"),
      composition("mole-fractions", &GasEntry::mole_fractions, "The same by volume"),
      key("relative-humidity", &GasEntry::relative_humidity, quantity(fraction, between(0, 1)),
          "Over liquid water; 100 % is a saturated gas")
          .one_of("humidity")
          .needs("temperature"),
      key("dew-point", &GasEntry::dew_point, weather, "Over liquid water").one_of("humidity"),
      key("humidity-ratio", &GasEntry::humidity_ratio, with_unit(quantity(fraction, between(0, 10))),
          "Water for each mass of dry gas, as in 8 g/kg")
          .one_of("humidity"),
      key("temperature", &GasEntry::temperature, weather, "At which the relative humidity holds")
          .needs("relative-humidity"),
      key("pressure", &GasEntry::pressure, quantity(pressure, between(1e3, 1e8)),
          "At which that or the dew point holds")
          .by_default("the site's"),
  });
}

void resolve_gases(CaseEntry& entry, Diagnostics& diagnostics) {
  for (Named<GasEntry>& named : entry.gases.value) named.valid = named.valid && resolve_gas(named.value, diagnostics);
}

}  // namespace kilnflow::io::input
