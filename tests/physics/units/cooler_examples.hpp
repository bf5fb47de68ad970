#pragma once

#include "physics/units/cooler/cooler_unit.hpp"

namespace kilnflow::physics {

inline CoolerSection blown(double length, double air, double height) {
  return {.length = length, .air = AirAmount{air}, .bed_height = height};
}

/// J/kg by the mean heat capacity of VDZ Specification Vt 10 (1992), from memory, with which the reference values of
/// the cooler were found. Above 1500 degC the heat capacity stays constant.
inline double vdz_clinker_enthalpy(double temperature) {
  constexpr double last_heat_capacity = 1748.6;  // J/(kg K), the polynomial's at its limit
  const double degrees = temperature - normal_temperature;
  const double fitted = std::min(degrees, 1500.0);
  const double x = 1e-3 * fitted;
  return fitted * (729.0 + x * (592.1 + x * (-536.9 + x * 212.4))) + last_heat_capacity * (degrees - fitted);
}

inline CoolerProperties product_properties() {
  return CoolerProperties::of(dry_air(), normal_pressure, vdz_clinker_enthalpy);
}

/// As in cases/cooler.yaml.
inline constexpr CoolerFeed dry_process_feed{125.0 / 3.6, 1673.15, 298.15};
inline Cooler dry_process_cooler() {
  return {.width = 3.6,
          .bed = {.diameter = 0.015},
          .porosity = 0.42,
          .granule_conductivity = 0.64,
          .channel_width = 0.1,
          .mixing_length = 3.0,
          .grate_loss = 1500.0,
          .sections = {blown(2, 0.28, 0.6), blown(3, 0.36, 0.6), blown(4, 0.4, 0.6), blown(5, 0.4, 0.6),
                       blown(6, 0.41, 0.6)},
          .offtakes = {{"hood", AirAmount{0.85}}}};
}

/// Trubaev, Kuznetsov and Besedin (2008), figures 7.19 and 7.20.
inline constexpr CoolerFeed wet_process_feed{50.0 / 3.6, 1473.15, 293.15};
inline Cooler wet_process_cooler() {
  return {.width = 2.8,
          .bed = {.diameter = 0.01, .friction = BedFriction::bernstein},
          .channel_width = 0.05,
          .sections = {blown(4, 0.7, 0.1),
                       blown(4, 0.7, 0.14),
                       {.length = 4, .air = AirAmount{0.5}, .pressure_drop = 1200.0},
                       {.length = 4, .pressure_drop = 1800.0, .clinker_temperature = 353.15}},
          .offtakes = {{"hood", AirAmount{1.8}}}};
}

}  // namespace kilnflow::physics
