#pragma once

#include "physics/gas/species.hpp"

/// Heat transfer and friction in tubes and staggered banks. Equation numbers are those of Zaiets (2017);
/// doc/theory/errata.md lists where we depart from the printed forms.
namespace kilnflow::physics::exchangers {

inline constexpr double laminar_tube_reynolds = 2000.0;
inline constexpr double turbulent_tube_reynolds = 8000.0;

/// Fully developed, in a smooth channel (2.115).
[[nodiscard]] double turbulent_nusselt(double reynolds, double prandtl);
/// The mean over a tube, (2.115)-(2.120). Roughness and length are relative to the bore.
[[nodiscard]] double tube_nusselt(double reynolds, double prandtl, double roughness, double length);
/// Darcy's factor, (2.142)-(2.149).
[[nodiscard]] double tube_friction(double reynolds, double roughness);

/// The pitches of a staggered bank, relative to the tubes' diameter.
struct Pitches {
  double across = 0.0;
  double along = 0.0;

  [[nodiscard]] double diagonal() const;
  /// The gap across the flow over the diagonal one, (2.134).
  [[nodiscard]] double gap_ratio() const { return (across - 1.0) / (diagonal() - 1.0); }
};

/// Of a row deep in the bank, (2.130)-(2.135). The three published ranges miss each other, so they are blended within
/// 10 % of their limits.
[[nodiscard]] double bank_nusselt(double reynolds, double prandtl, const Pitches& pitches);
/// The share of that in a row, counted from 0 along the gas.
[[nodiscard]] double row_factor(int row);
/// Velocity heads, in the gap across the flow, that a row of a clean bank costs (table 2.3).
[[nodiscard]] double row_drag(double reynolds, const Pitches& pitches);

/// A gas gives heat to a wall by radiation with the coefficient `gas_emission` times `wall_factor`, (2.125).
[[nodiscard]] double gas_emission(const Composition& gas, double temperature, double pressure, double beam_length);
/// Of the wall's absolute temperature over that of the gas.
[[nodiscard]] double wall_factor(double temperature_ratio);

}  // namespace kilnflow::physics::exchangers
