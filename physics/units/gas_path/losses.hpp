#pragma once

#include <string>
#include <vector>

/// Pressure losses of dusty gas, after Boyko and Saltykova (2010), whose equation numbers these are.
namespace kilnflow::physics::gas_path {

/// The solids that a gas carries. They add to its pressure loss, but are no part of its stream or its heat.
struct Dust {
  double load = 0.0;       // kg per kg of gas; the two amounts add up
  double mass_flow = 0.0;  // kg/s

  [[nodiscard]] double load_in(double gas_flow) const { return load + (gas_flow > 0.0 ? mass_flow / gas_flow : 0.0); }
};

/// Pa that one velocity head of a gas and its dust costs, (7) and (8).
[[nodiscard]] inline double velocity_head(double density, double velocity, double dust_load) {
  return 0.5 * density * velocity * velocity * (1.0 + dust_load);
}

struct Pipe {
  double diameter = 0.0;  // m
  double length = 0.0;
  double roughness = 1e-3;
  double local_losses = 0.0;        // velocity heads lost in bends, fittings and the exit
  double friction_allowance = 1.2;  // on the law of a straight pipe; with the roughness above it gives (9)

  /// Darcy's factor.
  [[nodiscard]] double friction(double reynolds) const;
  /// In velocity heads.
  [[nodiscard]] double loss(double reynolds) const { return friction(reynolds) * length / diameter + local_losses; }
};

/// A cyclone chamber with tangential inlets, such as a calciner.
struct SwirlChamber {
  struct Openings {
    int count = 1;
    double diameter = 0.0;  // m
  };

  double diameter = 0.0;  // m
  double length = 0.0;
  double roughness = 0.0;
  Openings inlets;
  Openings outlets;
  double friction_exponent = 0.25;  // as printed; since friction weakens the swirl, it may have lost a minus sign

  /// Of the chamber's cross-section.
  [[nodiscard]] double open_share(const Openings& openings) const;
  /// In velocity heads of the mean flow along the chamber, (6).
  [[nodiscard]] double loss() const;
  /// One for each proportion that lies outside the range of (6).
  [[nodiscard]] std::vector<std::string> warnings() const;
};

}  // namespace kilnflow::physics::gas_path
