#include "physics/combustion/gas_roles.hpp"

#include <algorithm>
#include <utility>

#include "physics/combustion/dissociation.hpp"

namespace kilnflow::physics {
namespace {

using Properties = std::array<double, end::count>;

constexpr double richest_flame = 5.0;  // an equivalence ratio

/// What these fuels add to their products by not burning.
Thermo left_unburnt(const Composition& fuels) {
  Thermo difference;
  difference.add(-1.0, Thermo::of(combustion_change(fuels)));
  return difference;
}

struct Temperatures {
  double mean;
  double coldest;  // of this gas's inlets
  double coldest_of_all;
};

Properties properties_of(const Composition& part, const Temperatures& at) {
  const Composition products = fully_burnt(part);
  const Thermo fresh = Thermo::of(part);
  const Thermo burnt_out = Thermo::of(products);
  Composition heavy = part;
  heavy[CO] = heavy[H2] = 0.0;
  const Thermo heavy_left = left_unburnt(heavy);

  Properties of{};
  of[end::mass] = part.sum();
  for (const auto& [property, species] : {std::pair{end::dioxide, CO2},
                                          {end::water, H2O},
                                          {end::sulphur, SO2},
                                          {end::nitrogen, N2},
                                          {end::spare_oxygen, O2}}) {
    of[property] = products[species] / molar_mass(species);
  }
  of[end::moles] = burnt_out.gas_constant / molar_gas_constant;
  std::ranges::copy(burnt_out.low, &of[end::lower_enthalpy]);
  std::ranges::copy(burnt_out.high, &of[end::upper_enthalpy]);
  of[end::enthalpy] = fresh.enthalpy(at.mean);
  of[end::heat_capacity] = fresh.heat_capacity(Thermo::switch_temperature);
  of[end::chill] = of[end::enthalpy] - fresh.enthalpy(at.coldest);
  of[end::heat] = of[end::enthalpy] - burnt_out.enthalpy(at.coldest_of_all);
  of[end::quench] = burnt_out.enthalpy(dissociation::quench_temperature) - burnt_out.enthalpy(at.coldest_of_all);
  of[end::own_oxygen] = part[O2] / molar_mass(O2);
  of[end::light_fuels] = part[CO] / molar_mass(CO);
  of[end::light_fuels + 1] = part[H2] / molar_mass(H2);
  of[end::heavy_demand] = oxygen_demand(heavy) / molar_mass(O2);
  of[end::heavy_heat] = heavy_left.enthalpy(at.coldest_of_all);
  of[end::heavy_moles] = heavy_left.gas_constant / molar_gas_constant;
  std::ranges::copy(heavy_left.low, &of[end::heavy_lower_enthalpy]);
  std::ranges::copy(heavy_left.high, &of[end::heavy_upper_enthalpy]);
  return of;
}

/// The combustible part of a gas, or all of it, or none.
Composition fuel_in(const Composition& gas, bool is_richest) {
  constexpr double stoichiometric = 1e-9;  // within round-off
  if (is_char_gas(gas)) return {};
  if (is_richest) return gas;
  if (oxygen_deficit(gas) <= stoichiometric) return {};
  return oxygen_demand(gas) < richest_flame * gas[O2] ? fuel_part(gas) : gas;
}

}  // namespace

double rich_limit_for(std::span<const Stream> streams, double stated) {
  constexpr double margin = 1.1;  // for a flue gas that is not quite mixed
  Composition flows{};
  for (const Stream& stream : streams) add_scaled(flows, stream.mass_flow, stream.composition);
  const double needed = margin * oxygen_demand(flows);
  return needed < richest_flame * flows[O2] ? std::max(stated, needed / flows[O2]) : richest_flame;
}

GasRoles::GasRoles(const Mixture& mixture, double stated_rich_limit)
    : rich_limit(rich_limit_for(mixture.streams(), stated_rich_limit)),
      least_rich_limit(rich_limit_for(mixture.streams(), 1.1)) {
  const std::vector<Stream>& gases = mixture.streams();
  const double coldest = std::ranges::min(mixture.coldest_inlets());
  for (std::size_t product = 0; product < partial_products.size(); ++product) {
    unburnt[product].add(molar_mass(partial_products[product]), left_unburnt(pure(partial_products[product])));
    heats[product] = unburnt[product].enthalpy(coldest);
  }
  const auto richness = [](const Stream& gas) {
    return std::pair(oxygen_demand(gas.composition) > 0.0 && !is_char_gas(gas.composition),
                     oxygen_deficit(gas.composition));
  };
  const Stream& first = *std::ranges::max_element(gases, {}, richness);
  std::vector<double> deficits;  // of each gas's fuel
  for (std::size_t gas = 0; gas < gases.size(); ++gas) {
    const Temperatures temperatures{gases[gas].temperature, mixture.coldest_inlets()[gas], coldest};
    const Composition fuel = fuel_in(gases[gas].composition, &gases[gas] == &first);
    Composition rest = gases[gas].composition;
    add_scaled(rest, -1.0, fuel);
    const Role& role = of.emplace_back(Role{properties_of(fuel, temperatures), properties_of(rest, temperatures)});
    deficits.push_back(oxygen_deficit(fuel));
    if (role.fuel[end::mass] > 0.0) richest = std::max(richest, deficits.back() / role.fuel[end::mass]);
  }
  for (std::size_t gas = 0; gas < gases.size(); ++gas) {
    of[gas].fuel[end::variance_weight] = richest > 0.0 ? deficits[gas] / richest : of[gas].fuel[end::mass];
  }
}

}  // namespace kilnflow::physics
