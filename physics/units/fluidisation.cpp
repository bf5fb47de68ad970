#include "physics/units/fluidisation.hpp"

#include <cmath>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

/// Both relations are Re = Ar / (viscous + inertial sqrt(Ar)).
double speed_of(const Fluidisation& flow, double diameter, double viscous, double inertial) {
  const double viscosity = flow.kinematic_viscosity;
  const double settling =
      standard_gravity * diameter * diameter * std::abs(flow.grain_density / flow.gas_density - 1.0);
  return settling / (viscous * viscosity + inertial * std::sqrt(settling * diameter));
}

}  // namespace

Fluidisation Fluidisation::in_gas(const Composition& mass_fractions, double temperature, double pressure,
                                  double grain_density) {
  const double density = Thermo::of(mass_fractions).density(temperature, pressure);
  return {grain_density, density, transport(mass_fractions, temperature).viscosity / density};
}

double Fluidisation::onset_speed(double diameter) const { return speed_of(*this, diameter, 1400.0, 5.22); }

double Fluidisation::carrying_speed(double diameter) const { return speed_of(*this, diameter, 18.0, 0.6); }

double Fluidisation::carried_diameter(double speed) const {
  constexpr double beyond_any = 1e6;  // m
  const auto excess = [&](double root) { return carrying_speed(root * root) - speed; };
  return std::pow(find_root(excess, 0.0, std::sqrt(beyond_any), {.relative = 1e-10}), 2);
}

}  // namespace kilnflow::physics
