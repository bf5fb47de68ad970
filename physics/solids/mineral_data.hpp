#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace kilnflow::physics {

inline constexpr std::size_t oxide_count = 5;

struct MineralData {
  using Formula = std::array<double, oxide_count + 3>;

  std::string_view name;
  Formula moles;                     // of CaO, SiO2, Al2O3, Fe2O3, MgO, CO2, H2O and minor matter
  std::array<double, 4> kilojoules;  // the terms of `Caloric`, for one kilogram
};

/// The compounds of a solid, in the cement chemist's notation: C = CaO, S = SiO2, A = Al2O3, F = Fe2O3. A row is all
/// that one needs. doc/theory/kiln-bed.md gives the source of each.
inline constexpr auto mineral_data = std::to_array<MineralData>({
    {"CaO", {1}, {0, 0.893, 4.032e-5, 11650}},
    {"SiO2", {0, 1}, {0, 1.2292, 0.60e-5, 48850}},
    {"Al2O3", {0, 0, 1}, {0, 1.1672, 6.10e-5, 36550}},
    {"Fe2O3", {0, 0, 0, 1}, {0, 0.9555, 3.64e-5, 30650}},
    {"MgO", {0, 0, 0, 0, 1}, {0, 1.2149, 4.98e-5, 26340}},
    {"water", {0, 0, 0, 0, 0, 0, 1}, {-2500.8, 4.19, 0, 0}},
    {"CaCO3", {1, 0, 0, 0, 0, 1}, {-1778.7, 1.105, 10.96e-5, 25940}},
    {"MgCO3", {0, 0, 0, 0, 1, 1}, {-1197.0, 1.0765, 37.99e-5, 17090}},
    {"kaolinite", {0, 2, 1, 0, 0, 0, 2}, {-539.5, 1.3344, 7.67e-5, 35100}},
    {"metakaolin", {0, 2, 1}, {700, 1.1397, 8.61e-5, 36670}},
    {"CS", {1, 1}, {-766.2, 0.9893, 6.86e-5, 22440}},
    {"C2S", {2, 1}, {-730.5, 0.9506, 9.77e-5, 20180}},
    {"C3S", {3, 1}, {-513.3, 0.9775, 6.62e-5, 22120}},
    {"C2AS", {2, 1, 1}, {-456.2, 1.0185, 5.76e-5, 25670}},
    {"CA", {1, 0, 1}, {-98.1, 0.9962, 7.89e-5, 21070}},
    {"C3A", {3, 0, 1}, {-25.7, 0.9838, 3.55e-5, 18600}},
    {"C12A7", {12, 0, 7}, {-57.6, 0.9651, 9.88e-5, 16690}},
    {"CF", {1, 0, 0, 1}, {-284.2, 0.7896, 4.62e-5, 7100}},
    {"C2F", {2, 0, 0, 1}, {-165.7, 0.9118, 0, 17980}},
    {"C4AF", {4, 0, 1, 1}, {-85.0, 0.8114, 7.49e-5, 0}},
    // Minor matter has the sensible heat of alite. The salts evaporate as sulphates and chlorides, whose whole heat
    // (that of CaSO4 at 25 degC) is counted with the SO3 and the Cl.
    {"other", {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0.9775, 6.62e-5, 22120}},
    {"SO3", {0, 0, 0, 0, 0, 0, 0, 1}, {-6300, 0.9775, 6.62e-5, 22120}},
    {"Cl", {0, 0, 0, 0, 0, 0, 0, 1}, {-6300, 0.9775, 6.62e-5, 22120}},
    {"K2O", {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0.9775, 6.62e-5, 22120}},
    {"Na2O", {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0.9775, 6.62e-5, 22120}},
    {"SO3_vapour", {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0.9775, 6.62e-5, 22120}},
    {"Cl_vapour", {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0.9775, 6.62e-5, 22120}},
    {"K2O_vapour", {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0.9775, 6.62e-5, 22120}},
    {"Na2O_vapour", {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0.9775, 6.62e-5, 22120}},
});

}  // namespace kilnflow::physics
