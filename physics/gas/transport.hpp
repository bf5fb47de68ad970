#pragma once

#include <cstddef>
#include <span>

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

struct Transport {
  double viscosity;     // Pa s
  double conductivity;  // W/(m K)
};

[[nodiscard]] Transport transport(const Composition& mass_fractions, double temperature);

/// The mass fractions of one species at a run of points.
struct SpeciesRun {
  std::size_t species;
  const double* mass_fraction;
};

/// The same properties at many points, vectorised and without allocation. Species that are not listed are absent;
/// none may be listed twice. A negative mass fraction counts as zero.
void transport(std::span<const SpeciesRun> present, std::span<const double> temperature, std::span<double> viscosity,
               std::span<double> conductivity);

}  // namespace kilnflow::physics
