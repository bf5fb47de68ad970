#pragma once

#include <array>

/// What becomes of a fuel's own nitrogen; see doc/theory/nox.md.
namespace kilnflow::physics {

/// The gases in which it leaves the volatiles.
inline constexpr std::array intermediate_names{"HCN", "NH3"};

/// Of one of them, in 1/s. It turns into NO at `oxidation`, and with NO into N2 at `reduction` times the mole fraction
/// of NO.
struct IntermediateRates {
  double oxidation = 0.0;
  double reduction = 0.0;
};

/// De Soete (1975), for a mole fraction of O2.
[[nodiscard]] std::array<IntermediateRates, 2> intermediate_rates(double temperature, double oxygen);

/// The mol/s of NO that a kg of char reduces, for each Pa of NO (Levy et al. 1981).
[[nodiscard]] double reduction_on_char(double temperature);

}  // namespace kilnflow::physics
