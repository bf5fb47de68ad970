#pragma once

#include <optional>
#include <span>
#include <vector>

#include "physics/combustion/mixing_line.hpp"

namespace kilnflow::physics {

/// Several gases as one mixture fraction sees them: each is a share of one fuel, and a rest that is not rich.
///
/// The fuel is the richest gas. Air, a lean pilot, flue gas or steam hold none of it. Any other rich gas must be that
/// fuel diluted, or lie within the rich limit and have the atoms of that fuel and of a lean gas, as a rich pilot has.
/// A misfit is all fuel, but one of its own.
struct GasRoles {
  struct Role {
    double fuel_share = 0.0;
    Parcel fuel;
    Parcel rest;
    double oxygen = 0.0;   // that the rest has to spare
    double surplus = 0.0;  // J/kg that the gas holds beyond its two parts
  };

  GasRoles(std::span<const Stream> gases, double rich_limit);

  std::size_t fuel = 0;
  std::vector<Role> of;               // by gas
  std::optional<std::size_t> misfit;  // a second fuel
};

}  // namespace kilnflow::physics
