#pragma once

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// Species that equilibrium and kinetics know, but that no stream carries. They are numbered on from `Species`.
namespace minor {
enum MinorSpecies : std::size_t {
  OH = species_count,
  O,
  H,
  HO2,
  NO,
  N,
  NO2,
  N2O,
  NH3,
  HCN,
  CH3,
  C2H2,
  SO,
  SO3,
  COS,
  SH,
  S
};
}  // namespace minor
inline constexpr std::size_t all_species_count = minor::S + 1;

/// Of a pure species at 1 atm.
struct StandardState {
  double heat_capacity;  // over R
  double enthalpy;       // over R T, formation included
  double gibbs_energy;   // over R T
};

/// Of a `Species` or a `MinorSpecies`, by the polynomials of `Thermo`. `log_t` is the logarithm of the temperature.
[[nodiscard]] StandardState standard_state(std::size_t species, double t, double log_t);

}  // namespace kilnflow::physics
