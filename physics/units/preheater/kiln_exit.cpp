#include "physics/units/preheater/kiln_exit.hpp"

#include <algorithm>
#include <utility>

#include "physics/gas/thermo.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics::preheater {
namespace {

Charge charge_of(const Minerals& minerals, double temperature) {
  return {.solids = {minerals}, .heat = heat_of_minerals(minerals, temperature)};
}

}  // namespace

KilnExit::KilnExit(const ProcessStream& gas, const ProcessStream* dust, Materials& materials) {
  const auto take = [&](const ProcessStream& stream, Origin origin) {
    const Charge all = materials.take(stream, origin);
    Minerals vapours{};
    for (const Mineral vapour : salt_vapours) vapours[vapour] = all.solids.minerals[vapour];
    Charge flying = charge_of(vapours, stream.temperature);
    flying.add(1.0, {.gas = all.gas, .heat = heat_of_gas(all.gas, stream.temperature)});
    gas_.add(1.0, flying);
    dust_.solids.add(1.0, all.solids);
    dust_.solids.add(-1.0, flying.solids);
    dust_.heat += all.heat - flying.heat;
    if (!stream.solid || stream.solid->volatility == Salts{}) return;
    volatility_ = stream.solid->volatility;
    dust_temperature_ = stream.temperature;
  };
  take(gas, Origin::gas);
  if (dust != nullptr) take(*dust, Origin::kiln_dust);
}

void KilnExit::fill_cycles(const Salts& fresh, const Salts& of_vapour, double of_dust) {
  constexpr double most_gain = 1.0 - 1e-6;
  if (volatility_ == Salts{}) return;
  Minerals more_vapour{};
  Minerals more_in_dust{};
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    const double volatility = volatility_[salt];
    if (!(volatility > 0.0)) continue;
    const double vapour = gas_.solids.minerals[salt_vapours[salt]];
    const double in_dust = dust_.solids.minerals[condensed_salts[salt]];
    // The dust is raised from the same bed, so its salt grows with the vapour, unless it is more than the bed kept.
    const bool follows = vapour > 0.0 && volatility * (vapour + in_dust) <= vapour;
    const double returned = of_vapour[salt] + (follows ? of_dust * in_dust / vapour : 0.0);
    const double filled = volatility * salt_in_cycle(fresh[salt] + (follows ? 0.0 : of_dust * in_dust), 0.0, volatility,
                                                     std::min(returned, most_gain / volatility));
    more_vapour[salt_vapours[salt]] = filled - vapour;
    if (follows) more_in_dust[condensed_salts[salt]] = in_dust * (filled / vapour - 1.0);
  }
  gas_.add(1.0, charge_of(more_vapour, dust_temperature_));
  dust_.add(1.0, charge_of(more_in_dust, dust_temperature_));
}

Quenched quench(const Bypass& bypass, const KilnExit& kiln, const ProcessStream& air, const Materials& materials) {
  Quenched quenched{.temperature = bypass.temperature};
  Charge& charge = quenched.charge;
  charge.add(bypass.share, kiln.gas());
  charge.add(bypass.of_dust(), kiln.dust());
  if (!(charge.gas.sum() + materials.mass(charge.solids) > 0.0)) return quenched;
  condense(charge.solids.minerals);
  const auto surplus = [&](double t) {
    return charge.heat - heat_of_gas(charge.gas, t) - materials.heat(charge.solids, t);
  };
  const double taken_up = air.enthalpy(bypass.temperature) - air.enthalpy(air.temperature);
  if (const double too_hot = surplus(bypass.temperature); too_hot > 0.0 && taken_up > 0.0) {
    quenched.air = too_hot / taken_up;
    charge.add(quenched.air, {.gas = air.composition, .heat = heat_of_gas(air.composition, air.temperature)});
  } else {
    quenched.temperature = find_root(surplus, Caloric::lowest, Thermo::highest_fitted);
  }
  return quenched;
}

void condense(Minerals& minerals) {
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    minerals[condensed_salts[salt]] += std::exchange(minerals[salt_vapours[salt]], 0.0);
  }
}

}  // namespace kilnflow::physics::preheater
