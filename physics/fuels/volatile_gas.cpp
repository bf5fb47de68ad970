#include "physics/fuels/volatile_gas.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

constexpr Species tar = row_named(species_data, "C10H8");
constexpr std::array carriers{CH4, row_named(species_data, "C2H2"), tar, H2, CO, CO2, H2O};

using Moles = std::array<double, 3>;  // of C, H and O

Moles atoms_of(Species species) {
  const Atoms& atoms = species_data[species].atoms;
  return {1.0 * atoms.carbon, 1.0 * atoms.hydrogen, 1.0 * atoms.oxygen};
}

double sulphur_moles(const Elements& masses) { return masses.sulphur / Atoms{.sulphur = 1}.molar_mass(); }

/// What is left once the sulphur has become H2S.
Moles moles_in(const Elements& masses) {
  return {masses.carbon / Atoms{.carbon = 1}.molar_mass(),
          masses.hydrogen / Atoms{.hydrogen = 1}.molar_mass() - 2.0 * sulphur_moles(masses),
          masses.oxygen / Atoms{.oxygen = 1}.molar_mass()};
}

double determinant(const Moles& a, const Moles& b, const Moles& c) {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/// The masses of three species that hold these atoms; nothing unless none is negative.
std::optional<Composition> made_of(const std::array<Species, 3>& three, const Moles& atoms) {
  constexpr double round_off = 1e-11;
  const std::array columns{atoms_of(three[0]), atoms_of(three[1]), atoms_of(three[2])};
  const double whole = determinant(columns[0], columns[1], columns[2]);
  if (whole == 0.0) return std::nullopt;
  Composition gas{};
  for (std::size_t each = 0; each < three.size(); ++each) {
    std::array replaced = columns;
    replaced[each] = atoms;
    const double mass = determinant(replaced[0], replaced[1], replaced[2]) / whole * molar_mass(three[each]);
    if (mass < -round_off) return std::nullopt;
    if (mass > 0.0) gas[three[each]] = mass;
  }
  return gas;
}

struct Extreme {
  Composition gas{};
  double formation;  // J/kg
};

/// The gases of these elements with the lowest and the highest enthalpy. This is a linear programme with three
/// constraints, so each holds three of the carriers.
std::pair<Extreme, Extreme> extreme_gases(const Elements& elements) {
  Extreme low{.formation = std::numeric_limits<double>::infinity()};
  Extreme high{.formation = -low.formation};
  for (std::size_t first = 0; first < carriers.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      for (std::size_t third = 0; third < second; ++third) {
        auto gas = made_of({carriers[first], carriers[second], carriers[third]}, moles_in(elements));
        if (!gas) continue;
        if (elements.nitrogen > 0.0) (*gas)[N2] = elements.nitrogen;
        if (elements.sulphur > 0.0) (*gas)[H2S] = sulphur_moles(elements) * molar_mass(H2S);
        const Extreme found{*gas, Thermo::of(*gas).enthalpy(reference_temperature)};
        if (found.formation < low.formation) low = found;
        if (found.formation > high.formation) high = found;
      }
    }
  }
  return {low, high};
}

/// Each is linear in the yield, and none may be negative.
std::array<double, 4> margins(const Elements& elements, double yield) {
  const double in_char = (1.0 - yield) * (1.0 - elements.nitrogen - elements.sulphur);
  const auto [carbon, hydrogen, oxygen] =
      moles_in({elements.carbon - in_char, elements.hydrogen, elements.oxygen, 0.0, yield * elements.sulphur});
  const double leanest = atoms_of(tar)[1] / atoms_of(tar)[0];
  return {carbon, hydrogen, 2.0 * carbon + 0.5 * hydrogen - oxygen, hydrogen - leanest * (carbon - oxygen)};
}

}  // namespace

YieldRange possible_yields(const Elements& elements) {
  const std::array without = margins(elements, 0.0);
  const std::array with_all = margins(elements, 1.0);
  YieldRange range;
  for (std::size_t each = 0; each < without.size(); ++each) {
    const double slope = with_all[each] - without[each];
    if (slope > 0.0) range.least = std::max(range.least, -without[each] / slope);
    if (slope < 0.0) range.most = std::min(range.most, -without[each] / slope);
  }
  return range;
}

Fuel with_volatiles(Fuel fuel) {
  // J/kg of the dry ash-free matter, from what a kilogram as fired burns to.
  const double formation =
      (fuel.enthalpy(reference_temperature) - fuel.moisture * Fuel::water_formation()) / fuel.combustible_share();
  const double yield = fuel.volatile_yield;
  fuel.volatiles = pure(N2);
  fuel.unplaced_heat = formation;
  if (yield <= 0.0) return fuel;
  const auto [low, high] = extreme_gases(fuel.volatile_elements());
  const double wanted = formation / yield + fuel.heat_of_release();
  const double reached = std::clamp(wanted, low.formation, high.formation);
  const double share = reached > low.formation ? (reached - low.formation) / (high.formation - low.formation) : 0.0;
  fuel.volatiles = {};
  if (share < 1.0) add_scaled(fuel.volatiles, 1.0 - share, low.gas);
  if (share > 0.0) add_scaled(fuel.volatiles, share, high.gas);
  fuel.unplaced_heat = yield * (wanted - reached);
  return fuel;
}

}  // namespace kilnflow::physics
