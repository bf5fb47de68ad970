#pragma once

#include <cmath>
#include <numbers>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"

/// A ring vortex of air in a closed can, at 300 to 950 K, and the sources that make it an exact solution. The side is
/// at a fixed temperature and the ends are adiabatic. Every field is a function of (z, r).
namespace kilnflow::solver::manufactured {

inline constexpr double length = 0.1;
inline constexpr double radius = 0.05;
inline constexpr double wall_temperature = 300.0;
inline constexpr double peak_mass_velocity = 0.06;  // kg/(m2 s): a Reynolds number of about 100 on the radius
inline constexpr double wave_number = std::numbers::pi / length;

// Central differences. Nested twice, this step leaves errors near 1e-7, far below those of the finest mesh.
inline constexpr double step = 1e-4 * radius;
template <class Function>
double d_dz(Function f, double z, double r) {
  return (f(z + step, r) - f(z - step, r)) / (2.0 * step);
}
template <class Function>
double d_dr(Function f, double z, double r) {
  return (f(z, r + step) - f(z, r - step)) / (2.0 * step);
}
template <class Axial, class Radial>
double divergence(Axial axial, Radial radial, double z, double r) {
  return d_dz(axial, z, r) + d_dr(radial, z, r) + radial(z, r) / r;
}

inline double parabola(double r) { return 1.0 - r * r / (radius * radius); }
inline double temperature(double z, double r) {
  return wall_temperature + parabola(r) * (450.0 + 200.0 * std::cos(wave_number * z));
}
inline double pressure(double z, double r) { return 5e-3 * std::cos(wave_number * z + 0.5) * (0.5 + parabola(r)); }

inline const physics::Composition air = physics::dry_air();
inline const physics::Thermo thermo = physics::Thermo::of(air);
inline double density(double z, double r) { return thermo.density(temperature(z, r), physics::normal_pressure); }
inline physics::Transport transport(double z, double r) { return physics::transport(air, temperature(z, r)); }

// The mass velocities derive from the stream function r^2 parabola^2 sin^2(kz)/2, so they meet continuity exactly.
inline double axial_speed(double z, double r) {
  const double shape = parabola(r) * (3.0 * parabola(r) - 2.0) * std::pow(std::sin(wave_number * z), 2);
  return peak_mass_velocity * shape / density(z, r);
}
inline double radial_speed(double z, double r) {
  const double shape = -0.5 * r * parabola(r) * parabola(r) * wave_number * std::sin(2.0 * wave_number * z);
  return peak_mass_velocity * shape / density(z, r);
}

inline double normal_stress(double strain, double z, double r) {
  const double expansion = divergence(axial_speed, radial_speed, z, r);
  return 2.0 * transport(z, r).viscosity * (strain - expansion / 3.0) - pressure(z, r);
}

// The fluxes of momentum, convected less stress, and of heat.
inline double flux_zz(double z, double r) {
  return density(z, r) * std::pow(axial_speed(z, r), 2) - normal_stress(d_dz(axial_speed, z, r), z, r);
}
inline double flux_rr(double z, double r) {
  return density(z, r) * std::pow(radial_speed(z, r), 2) - normal_stress(d_dr(radial_speed, z, r), z, r);
}
inline double flux_zr(double z, double r) {
  return density(z, r) * axial_speed(z, r) * radial_speed(z, r) -
         transport(z, r).viscosity * (d_dr(axial_speed, z, r) + d_dz(radial_speed, z, r));
}
inline double enthalpy_density(double z, double r) { return density(z, r) * thermo.enthalpy(temperature(z, r)); }
inline double heat_flux_z(double z, double r) {
  return enthalpy_density(z, r) * axial_speed(z, r) - transport(z, r).conductivity * d_dz(temperature, z, r);
}
inline double heat_flux_r(double z, double r) {
  return enthalpy_density(z, r) * radial_speed(z, r) - transport(z, r).conductivity * d_dr(temperature, z, r);
}

inline double axial_force(double z, double r, double /*theta*/) { return divergence(flux_zz, flux_zr, z, r); }
inline double radial_force(double z, double r, double /*theta*/) {
  return divergence(flux_zr, flux_rr, z, r) + normal_stress(radial_speed(z, r) / r, z, r) / r;
}
inline double heat(double z, double r, double /*theta*/) { return divergence(heat_flux_z, heat_flux_r, z, r); }

}  // namespace kilnflow::solver::manufactured
