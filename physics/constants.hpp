#pragma once

namespace kilnflow::physics {

inline constexpr double molar_gas_constant = 8.314462618;   // J/(mol K)
inline constexpr double stefan_boltzmann = 5.670374419e-8;  // W/(m2 K4)
inline constexpr double standard_gravity = 9.80665;         // m/s2
inline constexpr double normal_pressure = 101325.0;         // Pa, of a normal cubic metre
inline constexpr double normal_temperature = 273.15;        // K, of a normal cubic metre
inline constexpr double reference_temperature = 298.15;     // K, of heating values and sensible heat

}  // namespace kilnflow::physics
