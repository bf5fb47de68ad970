#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

#include "physics/constants.hpp"

/// The compounds of a kiln's bed, in the cement chemist's notation: C = CaO, S = SiO2, A = Al2O3, F = Fe2O3, H = H2O.
namespace kilnflow::physics::kiln {

// clang-format off
enum Mineral : std::size_t {
  CaO, SiO2, Al2O3, Fe2O3, MgO, Water, CaCO3, MgCO3, AS2H2, AS2, CS, C2S, C3S, C2AS, CA, C3A, C12A7, CF, C2F, C4AF
};
// clang-format on
inline constexpr std::size_t mineral_count = C4AF + 1;
inline constexpr std::size_t oxide_count = MgO + 1;

using Minerals = std::array<double, mineral_count>;  // masses
using Oxides = std::array<double, oxide_count>;      // masses, indexed by the first five minerals

[[nodiscard]] constexpr double celsius(double degrees) { return normal_temperature + degrees; }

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
[[nodiscard]] Oxides oxides_in(const Minerals& masses);
/// What the minerals give off when ignited.
[[nodiscard]] double carbon_dioxide_in(const Minerals& masses);
[[nodiscard]] double water_in(const Minerals& masses);

/// Adds to `fixed` as much of each of the `solved` minerals as makes the oxides that they hold sum to `totals`. There
/// must be as many such oxides as minerals. Amounts may come out negative.
[[nodiscard]] Minerals balanced(const Oxides& totals, Minerals fixed, std::span<const Mineral> solved);

}  // namespace kilnflow::physics::kiln
