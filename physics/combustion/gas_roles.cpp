#include "physics/combustion/gas_roles.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

constexpr double rounding = 1e-3;  // of mass fractions that a user enters

GasRoles::Role split(const Parcel& gas, const Parcel& fuel, double share, Composition rest) {
  GasRoles::Role role{.fuel_share = 1.0, .fuel = fuel};
  double mass = 0.0;
  for (double& part : rest) mass += part = std::max(part, 0.0);
  if (1.0 - share > rounding) {
    role.fuel_share = share;
    add_scaled(role.rest.gas, 1.0 / mass, rest);
    role.rest.gas = burnt(role.rest.gas);
    role.oxygen = role.rest.gas[O2];
    // A small rest cannot take up all that the two differ in temperature.
    const Thermo thermo = Thermo::of(role.rest.gas);
    role.rest.enthalpy = std::clamp((gas.enthalpy - share * fuel.enthalpy) / (1.0 - share),
                                    thermo.enthalpy(Thermo::lowest_fitted), thermo.enthalpy(Thermo::highest_fitted));
  }
  role.surplus = gas.enthalpy - std::lerp(role.rest.enthalpy, fuel.enthalpy, role.fuel_share);
  return role;
}

std::optional<GasRoles::Role> as_diluted(const Parcel& gas, const Parcel& fuel) {
  const double share = oxygen_demand(gas.gas) / oxygen_demand(fuel.gas);
  Composition rest = gas.gas;
  add_scaled(rest, -share, fuel.gas);
  if (*std::ranges::min_element(rest) < -rounding * share) return std::nullopt;
  add_scaled(rest, -1.0, fuel_part(rest));
  return split(gas, fuel, share, rest);
}

/// With as much fuel as its atoms allow.
std::optional<GasRoles::Role> as_burnt(const Parcel& gas, const Parcel& fuel, double rich_limit) {
  Composition rest = fully_burnt(gas.gas);
  const Composition taken = fully_burnt(fuel.gas);
  double share = 1.0;
  for (std::size_t species = 0; species < species_count; ++species) {
    if (taken[species] > rounding) share = std::min(share, rest[species] / taken[species]);
  }
  add_scaled(rest, -share, taken);
  if (rest[O2] <= 0.0) return std::nullopt;
  const GasRoles::Role role = split(gas, fuel, share, rest);
  const FuelNeeds needs{oxygen_demand(fuel.gas), fuel.gas[O2]};
  if (role.fuel_share > needs.fraction_at(rich_limit, role.oxygen)) return std::nullopt;
  return role;
}

}  // namespace

GasRoles::GasRoles(std::span<const Stream> gases, double rich_limit) {
  const auto richness = [](const Stream& gas) {
    return std::pair(oxygen_demand(gas.composition) > 0.0, oxygen_deficit(gas.composition));
  };
  fuel = static_cast<std::size_t>(std::ranges::max_element(gases, {}, richness) - gases.begin());
  const Parcel richest = Parcel::of(gases[fuel]);
  for (std::size_t gas = 0; gas < gases.size(); ++gas) {
    const Parcel parcel = Parcel::of(gases[gas]);
    const double deficit = oxygen_deficit(parcel.gas);
    constexpr double stoichiometric = 1e-9;  // within round-off
    std::optional<Role> role;
    if (gas != fuel && deficit <= stoichiometric) {
      role = Role{.rest = parcel, .oxygen = std::max(-deficit, 0.0)};
    } else if (gas != fuel) {
      role = as_diluted(parcel, richest);
      if (!role) role = as_burnt(parcel, richest, rich_limit);
      if (!role && !misfit) misfit = gas;
    }
    of.push_back(role.value_or(Role{.fuel_share = 1.0, .fuel = parcel}));
  }
}

}  // namespace kilnflow::physics
