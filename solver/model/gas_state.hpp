#pragma once

#include "solver/fv/terms.hpp"

namespace kilnflow::solver {

/// The gas in each cell, ghosts included. The thermal fields are empty in a case without heat.
struct GasState {
  Field density;  // that the flow sees
  Field viscosity;
  Field eddy_viscosity;
  Field temperature;
  Field heat_capacity;
  Field diffusivity;      // conductivity over heat capacity, kg/(m s); that of the species too
  Field gas_law_density;  // empty for a fluid, and on a correcting mesh
  Field emission_factor;  // mean(T^4) / mean(T)^4; empty without fluctuations
  // Mole fractions, where the radiation needs them.
  Field water;
  Field carbon_dioxide;
  /// The kg of particles that follow a kg of it. They answer each change only in the next pass, so its equations take
  /// shorter steps. Empty without particles.
  Field loading;
  Field particle_conductance;  // W/K that they take from a cell as its gas warms; empty without them

  /// How eddies carry heat and species.
  struct EddyTransport {
    double prandtl = 1.0;
    double schmidt = 1.0;
    double leak = 0.0;  // see `Diffusivity`
  } eddies;

  [[nodiscard]] Diffusivity heat_diffusivity() const {
    return {diffusivity, eddy_viscosity, eddies.prandtl, eddies.leak};
  }
  /// A fluid without heat has no conductivity, and its viscosity stands in.
  [[nodiscard]] Diffusivity species_diffusivity() const {
    return {diffusivity.empty() ? viscosity : diffusivity, eddy_viscosity, eddies.schmidt, eddies.leak};
  }

  /// Moves the density this share of the way to that of the gas law. Taken whole, the expansion at a nozzle's lip
  /// shakes the jet, which moves the flame, and the iteration never settles.
  void relax_density(double share) {
    for_all(gas_law_density.size(),
            [&](Index at) { density[at] *= gas_law_density[at] / blend(gas_law_density[at], density[at], share); });
  }
};

}  // namespace kilnflow::solver
