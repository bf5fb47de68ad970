#include "physics/gas/thermo.hpp"

#include "physics/constants.hpp"
#include "physics/gas/minor_species.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

constexpr Thermo::Polynomial enthalpy_polynomial(const SpeciesData::Nasa7& published, double gas_constant) {
  Thermo::Polynomial polynomial{gas_constant * published[5]};
  for (std::size_t power = 1; power < polynomial.size(); ++power) {
    polynomial[power] = gas_constant * published[power - 1] / static_cast<double>(power);
  }
  return polynomial;
}

constexpr Thermo thermo_of(const SpeciesData& data) {
  const double gas_constant = molar_gas_constant / data.atoms.molar_mass();
  Thermo thermo{enthalpy_polynomial(data.low, gas_constant), enthalpy_polynomial(data.high, gas_constant),
                gas_constant};
  // The published ranges miss each other slightly, which would leave some enthalpies without a temperature.
  double jump = 0.0;
  for (std::size_t power = thermo.low.size(); power-- > 0;) {
    jump = jump * Thermo::switch_temperature + (thermo.high[power] - thermo.low[power]);
  }
  thermo.high[0] -= jump;
  return thermo;
}

constexpr auto pure_species = [] {
  std::array<Thermo, all_species_count> all;
  for (std::size_t species = 0; species < all.size(); ++species) all[species] = thermo_of(data_of(species));
  return all;
}();

}  // namespace

StandardState standard_state(std::size_t species, double t, double log_t) {
  const Thermo& pure = pure_species[species];
  const SpeciesData::Nasa7& a = t < Thermo::switch_temperature ? data_of(species).low : data_of(species).high;
  const double entropy = a[0] * log_t + a[6] + t * (a[1] + t * (0.5 * a[2] + t * (1.0 / 3.0 * a[3] + t * 0.25 * a[4])));
  const double scale = 1.0 / (pure.gas_constant * t);
  const double enthalpy = pure.enthalpy(t) * scale;
  return {pure.heat_capacity(t) * t * scale, enthalpy, enthalpy - entropy};
}

Thermo Thermo::of(const Composition& mass_fractions) {
  Thermo blend;
  for (const Species species : mass_fractions.present()) {
    if (mass_fractions[species] != 0.0) blend.add(mass_fractions[species], pure_species[species]);
  }
  return blend;
}

double Thermo::temperature(double specific_enthalpy) const {
  constexpr double margin = 1e-6;  // K; round-off in mixing must not push a gas at a limit out of the range
  const auto mismatch = [&](double t) { return enthalpy(t) - specific_enthalpy; };
  return find_root(mismatch, lowest_usable - margin, highest_usable + margin);
}

}  // namespace kilnflow::physics
