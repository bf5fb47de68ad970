#pragma once

#include "physics/solids/minerals.hpp"

/// The decomposition of fine carbonates and clay. The functions that change minerals leave out the gas that is freed.
namespace kilnflow::physics {

/// Pa of CO2 over CaCO3 and CaO (Baker 1962; Silcox, Kramlich and Pershing 1989), and its inverse.
[[nodiscard]] double calcination_pressure(double temperature);
[[nodiscard]] double calcination_temperature(double carbon_dioxide_pressure);
/// 1/s, of meal under this pressure of CO2 (Mastorakos et al. 1999).
[[nodiscard]] double calcination_rate(double temperature, double carbon_dioxide_pressure);
/// Turns this share of the CaCO3 into CaO.
void calcine(Minerals& minerals, double share);

/// The share of a raw meal's clay and MgCO3 that is left once it has reached a temperature: they go evenly between 100
/// and 600 degC (Trubaev, Kuznetsov and Besedin 2008, table 5.3).
[[nodiscard]] double clay_left(double temperature);
/// Turns this share of the kaolinite into metakaolin, and of the MgCO3 into MgO.
void decompose_clay(Minerals& minerals, double share);
/// Binds this much of the free SiO2 as C2S, or as much as there is of it and of free lime.
void form_belite(Minerals& minerals, double silica);

}  // namespace kilnflow::physics
