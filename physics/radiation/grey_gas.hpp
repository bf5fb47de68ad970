#pragma once

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// One grey absorption coefficient, 1/m, for a body of flue gas with the given mean beam length, from its CO2 and H2O
/// (Trubaev, Kuznetsov and Besedin 2008, eq. 2.63). Zero for a gas with neither; never negative. Above 2000 K, and for
/// very thin or thick layers, the formula is held at the edge of its range: see doc/theory/properties.md.
[[nodiscard]] double grey_absorption(const Composition& gas, double temperature, double pressure, double beam_length);

/// The boiler formulas hold for the flue gas of common fuels in air, and overrate gas that is richer in steam or CO2
/// by up to a factor of three. There this hands their coefficient over to the one that gives the emissivity of the
/// weighted grey gases. The partial pressures are in Pa.
[[nodiscard]] double held_to_spectrum(double by_formula, double temperature, double water, double dioxide,
                                      double beam_length);

}  // namespace kilnflow::physics
