#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

#include "physics/constants.hpp"
#include "physics/numerics/named_rows.hpp"
#include "physics/solids/mineral_data.hpp"

namespace kilnflow::physics {

/// A row of `mineral_data`.
using Mineral = std::size_t;
inline constexpr std::size_t mineral_count = mineral_data.size();

// Only those that a model names have a constant.
inline constexpr Mineral CaO = row_named(mineral_data, "CaO");
inline constexpr Mineral SiO2 = row_named(mineral_data, "SiO2");
inline constexpr Mineral Al2O3 = row_named(mineral_data, "Al2O3");
inline constexpr Mineral Fe2O3 = row_named(mineral_data, "Fe2O3");
inline constexpr Mineral MgO = row_named(mineral_data, "MgO");
inline constexpr Mineral Water = row_named(mineral_data, "water");
inline constexpr Mineral CaCO3 = row_named(mineral_data, "CaCO3");
inline constexpr Mineral MgCO3 = row_named(mineral_data, "MgCO3");
inline constexpr Mineral AS2H2 = row_named(mineral_data, "kaolinite");
inline constexpr Mineral AS2 = row_named(mineral_data, "metakaolin");
inline constexpr Mineral CS = row_named(mineral_data, "CS");
inline constexpr Mineral C2S = row_named(mineral_data, "C2S");
inline constexpr Mineral C3S = row_named(mineral_data, "C3S");
inline constexpr Mineral C2AS = row_named(mineral_data, "C2AS");
inline constexpr Mineral CA = row_named(mineral_data, "CA");
inline constexpr Mineral C3A = row_named(mineral_data, "C3A");
inline constexpr Mineral C12A7 = row_named(mineral_data, "C12A7");
inline constexpr Mineral CF = row_named(mineral_data, "CF");
inline constexpr Mineral C2F = row_named(mineral_data, "C2F");
inline constexpr Mineral C4AF = row_named(mineral_data, "C4AF");
inline constexpr Mineral OtherOxides = row_named(mineral_data, "other");

using Minerals = std::array<double, mineral_count>;  // masses
using Oxides = std::array<double, oxide_count>;      // masses, indexed by the first five minerals

/// Total enthalpy, formation included, counted from the oxides, CO2 and steam at 0 degC (Trubaev, Kuznetsov and
/// Besedin 2008, eq. 5.23). It is linear in the masses.
struct Caloric {
  static constexpr double lowest = 230.0;  // K; further down, the heat capacity of silica turns negative
  double formation = 0.0;
  double linear = 0.0;
  double quadratic = 0.0;
  double inverse = 0.0;

  [[nodiscard]] static Caloric of(const Minerals& masses);
  [[nodiscard]] double enthalpy(double temperature) const {
    const double t = temperature - normal_temperature;
    return formation + t * (linear + t * quadratic - inverse / (temperature * normal_temperature));
  }
};

[[nodiscard]] std::string_view mineral_name(std::size_t mineral);
[[nodiscard]] double total(const Minerals& masses);
[[nodiscard]] Oxides oxides_in(const Minerals& masses);
/// What the minerals give off when ignited.
[[nodiscard]] double carbon_dioxide_in(const Minerals& masses);
[[nodiscard]] double water_in(const Minerals& masses);
/// What is left of them then: the five oxides, and all minor matter as `OtherOxides`.
[[nodiscard]] Minerals ignited(const Minerals& masses);
/// sum += factor * part
void add_scaled(Minerals& sum, double factor, const Minerals& part);
[[nodiscard]] Minerals scaled(double factor, const Minerals& masses);

/// Of the mass of each mineral, the share of each entry of its formula.
inline constexpr auto formula_shares = [] {
  constexpr MineralData::Formula molar_masses{56.077, 60.084, 101.961, 159.688, 40.304, 44.010, 18.015, 1.0};
  std::array<Minerals, molar_masses.size()> shares{};
  for (Mineral mineral = 0; mineral < mineral_count; ++mineral) {
    const MineralData::Formula& moles = mineral_data[mineral].moles;
    double whole = 0.0;
    for (std::size_t part = 0; part < moles.size(); ++part) whole += moles[part] * molar_masses[part];
    for (std::size_t part = 0; part < moles.size(); ++part)
      shares[part][mineral] = moles[part] * molar_masses[part] / whole;
  }
  return shares;
}();
/// The share of one of the five oxides in a mineral's mass.
[[nodiscard]] constexpr double share_of(Mineral oxide, Mineral mineral) { return formula_shares[oxide][mineral]; }

/// Adds to `fixed` as much of each of the `solved` minerals as makes the oxides that they hold sum to `totals`. There
/// must be as many such oxides as minerals. Amounts may come out negative.
[[nodiscard]] Minerals balanced(const Oxides& totals, Minerals fixed, std::span<const Mineral> solved);

}  // namespace kilnflow::physics
