#pragma once

#include <array>
#include <string>
#include <vector>

#include "physics/particles/particle.hpp"
#include "solver/model/context.hpp"

namespace kilnflow::solver {

/// What one face of an inlet brings of a fuel.
struct Entry {
  Index cell;
  double mass_flow;
  double temperature;
  std::array<double, 3> velocity;
};

/// The particles of one fuel that had one size when they entered.
///
/// Where old and fresh particles mix, their mean would be a half-burnt one, which burns too fast. So the class also
/// carries the mean diameter by mass of what is left to burn. That tells how many particles hold it: these are `alive`,
/// and the rest are ash.
struct SizeClassFields {
  /// The names of its unknowns begin with `name`.
  SizeClassFields(Context& context, const std::string& name, const physics::Fuel& fuel, const physics::SizeClass& size,
                  double load);

  [[nodiscard]] physics::Particle mean(Index at) const {
    return {water[at], volatiles[at], charcoal[at], temperature[at]};
  }
  /// The share of the particles that have something left to burn. When next to none has, the ash counts as alive.
  [[nodiscard]] double alive(Index at) const {
    constexpr double trace = 1e-5;
    const double body = larger(laws.body(mean(at)), 0.0) + trace;
    const double diameter = smaller(larger(moment[at], 0.0) / body, 1.0);
    return smaller(body / (diameter * diameter * diameter + trace), 1.0);
  }

  /// A number that keeps the means defined where no particle comes.
  [[nodiscard]] double fewest() const { return 1e-12 * mean_load; }

  physics::ParticleLaws laws;
  physics::SizeClass size;
  double mean_load;      // the number if all inlets were mixed
  double densest = 0.0;  // kg/m3 of the fuel at the inlet where it is highest
  /// The first mass of the particles in a kg of gas, if all the fuel had this size.
  Field number;
  // Means over the particles, as shares of their first mass.
  Field water;
  Field volatiles;
  Field charcoal;
  Field moment;                // of `ParticleLaws::body` times its cube root
  Field temperature;           // of those alive; the ash has the gas's
  std::array<Field, 3> slip;   // their velocity less the gas's, at the cells' centres
  std::vector<Field*> fields;  // all of these
};

}  // namespace kilnflow::solver
