#include "physics/gas/kinetic_theory.hpp"

#include <cmath>
#include <numbers>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

using std::numbers::pi;
constexpr double boltzmann = 1.380649e-23;  // J/K

struct CollisionIntegrals {
  double diffusion;  // Omega(1,1)*
  double viscosity;  // Omega(2,2)*
};

/// Lennard-Jones fits of Neufeld, Janzen and Aziz (1972).
CollisionIntegrals collision_integrals(const Molecule& molecule, double temperature) {
  const double reduced = temperature / molecule.well_depth;
  return {.diffusion = 1.06036 * std::pow(reduced, -0.15610) + 0.19300 * std::exp(-0.47635 * reduced) +
                       1.03587 * std::exp(-1.52996 * reduced) + 1.76474 * std::exp(-3.89411 * reduced),
          .viscosity = 1.16145 * std::pow(reduced, -0.14874) + 0.52487 * std::exp(-0.77320 * reduced) +
                       2.16178 * std::exp(-2.43787 * reduced)};
}

/// Collisions to relax rotation, scaled from 298 K after Parker (1959).
double rotational_relaxation(const Molecule& molecule, double temperature) {
  const auto parker = [&](double t) {
    const double depth = molecule.well_depth / t;
    return 1.0 + pi * std::sqrt(pi * depth) * (0.5 + depth) + (0.25 * pi * pi + 2.0) * depth;
  };
  return molecule.relaxation * parker(298.0) / parker(temperature);
}

/// The dilute gas of IAPWS: viscosity by its release of 2008, and conductivity by that of 2011. Kinetic theory takes no
/// account of how readily so polar a molecule passes on its rotation, and overrates the conductivity by up to a half.
Transport steam(double temperature) {
  const double x = 647.096 / temperature;
  const double root = 1.0 / std::sqrt(x);
  return {.viscosity = 1e-4 * root / (1.67752 + x * (2.20462 + x * (0.6366564 - x * 0.241605))),
          .conductivity = 1e-3 * root /
                          (2.443221e-3 + x * (1.323095e-2 + x * (6.770357e-3 + x * (-3.454586e-3 + x * 4.096266e-4))))};
}

}  // namespace

Transport kinetic_theory(std::size_t species, double temperature) {
  if (species == H2O) return steam(temperature);
  const Molecule& molecule = species_data[species].molecule;
  const Thermo thermo = Thermo::of(pure(species));
  const CollisionIntegrals omega = collision_integrals(molecule, temperature);

  const double mass = boltzmann / thermo.gas_constant;
  const double viscosity = 5.0 / 16.0 * std::sqrt(mass * boltzmann * temperature / pi) /
                           (molecule.diameter * molecule.diameter * omega.viscosity);

  // Each mode of motion carries its heat capacity, here in units of R, with its own factor: the model of Warnatz as
  // given by Kee et al. (1986).
  const double translation = 1.5;
  const double rotation = 0.5 * molecule.rotations;
  const double vibration = thermo.heat_capacity(temperature) / thermo.gas_constant - 1.0 - translation - rotation;
  const double diffusion = 1.2 * omega.viscosity / omega.diffusion;  // rho D / mu
  const double exchange =
      (2.5 - diffusion) / (0.5 * pi * rotational_relaxation(molecule, temperature) + 5.0 / 3.0 * rotation + diffusion);
  const double carried =
      2.5 * (translation - exchange * rotation) + diffusion * ((1.0 + exchange) * rotation + vibration);
  return {.viscosity = viscosity, .conductivity = viscosity * thermo.gas_constant * carried};
}

}  // namespace kilnflow::physics
