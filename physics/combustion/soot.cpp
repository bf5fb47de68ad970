#include "physics/combustion/soot.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::physics {
namespace {

/// From 0 to 1 as the ratio passes the limit.
double ramp(double ratio, double limit) {
  constexpr double width = 0.2;
  return std::clamp(0.5 + (ratio / limit - 1.0) / width, 0.0, 1.0);
}

}  // namespace

double SootRates::formation(double fuel_pressure, double equivalence_ratio, double temperature) const {
  const double window = ramp(equivalence_ratio, leanest) * (1.0 - ramp(equivalence_ratio, richest));
  if (!(window > 0.0)) return 0.0;
  return window * formation_constant * fuel_pressure * equivalence_ratio * equivalence_ratio * equivalence_ratio *
         std::exp(-activation_temperature / temperature);
}

double SootRates::oxidation_rate(double eddy_frequency, double soot, double oxygen, double fuel_demand) const {
  if (!(oxygen > 0.0)) return 0.0;
  return mixing_constant * eddy_frequency * oxygen / std::max(oxygen, oxygen_demand * soot + fuel_demand);
}

Hydrocarbons hydrocarbons_in(const Composition& gas) {
  Hydrocarbons sum;
  for (const Species species : gas.present()) {
    const Atoms& atoms = species_data[species].atoms;
    if (atoms.carbon == 0 || atoms.hydrogen == 0) continue;
    const double moles = gas[species] / atoms.molar_mass();
    sum.moles += moles;
    sum.carbon += moles * Atoms{.carbon = atoms.carbon}.molar_mass();
  }
  return sum;
}

}  // namespace kilnflow::physics
