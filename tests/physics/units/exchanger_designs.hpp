#pragma once

#include "physics/units/exchangers/regenerator.hpp"
#include "physics/units/exchangers/tube_bank.hpp"
#include "tests/physics/gases.hpp"

/// The equipment and the gases of Zaiets (2017).
namespace kilnflow::physics::exchangers {

constexpr double kelvin(double degrees) { return degrees + normal_temperature; }
constexpr double celsius(double temperature) { return temperature - normal_temperature; }

inline Composition humid_air(double water) {
  return by_moles({{N2, 0.79 * (1.0 - water)}, {O2, 0.21 * (1.0 - water)}, {H2O, water}});
}

/// From percentages by volume.
inline Composition flue_gas(double co2, double water, double oxygen) {
  return by_moles({{CO2, co2}, {H2O, water}, {O2, oxygen}, {N2, 100.0 - co2 - water - oxygen}});
}

inline ProcessStream by_volume(const Composition& gas, double normal_flow, double degrees) {
  return {{normal_flow * normal_density(Thermo::of(gas)), kelvin(degrees), gas}};
}

/// Table 4.1.
inline TubeBank small_bundle() {
  TubeBank bank{{.passes = 2, .rows = 53}, 0.040, 0.0368, 0.080, 0.035, 3.95, 63};
  bank.roughness = 6e-4;
  bank.inner_deposit = {1e-4, 2.4};
  bank.outer_deposit = {3e-4, 1.8};
  bank.drag_factor = 1.3;
  return bank;
}

inline ProcessStream summer_air() { return {{51.112, kelvin(33.0), humid_air(0.019)}, 106943.0}; }
inline ProcessStream summer_flue() { return {{52.055, kelvin(246.0), flue_gas(22.5, 10.4, 0.8)}, 104000.0}; }

/// Fitted to table 3.8.
inline Regenerator fitted_stove() {
  return {.zones = {{.area = 26000.0, .thickness = 0.0203}},
          .flue_period = 6600.0,
          .air_period = 3600.0,
          .flue_film = {.convection = 54.5},
          .air_film = {.convection = 46.7},
          .useful_share = 0.785};
}

inline ProcessStream cold_blast() { return by_volume(humid_air(0.0), 4000.0 / 60.0, 60.0); }
/// The mean for the block.
inline ProcessStream dome_gas() {
  return by_volume(flue_gas(21.5, 10.9, 0.9), 140184.0 / 3600.0 * 6600.0 / 3600.0, 1350.0);
}

}  // namespace kilnflow::physics::exchangers
