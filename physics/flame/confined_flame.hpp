#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/constants.hpp"
#include "physics/flame/flame_wall.hpp"
#include "physics/gas/thermo.hpp"

/// The analytical flame of Trubaev, Kuznetsov and Besedin (2008), sections 2.7 to 2.11; see doc/theory/flame.md.
namespace kilnflow::physics {

/// A jet of fuel on the axis of a tube, with the air flowing along around it. Positions count from the nozzle.
struct ConfinedJet {
  Stream fuel;  // it must need more oxygen than it holds
  /// If its gas carries solid or liquid fuel, the `fuel` holds the gas that this gives off. These are then the J/kg
  /// that it has beyond that gas, and the J/(kg K) of that gas's constant, since it takes no room. Both go as it burns.
  double carried_heat = 0.0;
  double carried_gas_constant = 0.0;
  Stream air;  // all of it, mixed; it must hold oxygen and no fuel
  double nozzle_diameter = 0.0;
  double added_momentum = 0.0;  // N, of primary air that leaves the burner with the fuel
  double radius = 0.0;          // of the tube
  double length = 0.0;
  double pressure = normal_pressure;
  double pole_factor = 1.0;               // shortens the pole's distance, and with it the flame, below 1
  std::optional<double> absorption;       // 1/m; without it, from the CO2 and H2O
  std::function<FlameWall(double)> wall;  // by position; adiabatic if empty
  std::vector<double> stops;              // where a step must end, such as at a jump in the wall

  /// Of the fuel as it leaves the nozzle.
  [[nodiscard]] Thermo fuel_thermo() const;
  /// Kilograms of air that burn one of fuel.
  [[nodiscard]] double air_demand() const;
  [[nodiscard]] double air_ratio() const { return air.mass_flow / (air_demand() * fuel.mass_flow); }
  /// The fuel's speed in the nozzle, and the momentum flow of the whole jet.
  [[nodiscard]] double nozzle_speed() const;
  [[nodiscard]] double momentum() const { return fuel.mass_flow * nozzle_speed() + added_momentum; }
};

struct FlameSection {
  double x = 0.0;
  double entrained = 0.0;  // kg of air in the jet for each of fuel
  double unburnt = 1.0;
  double jet_temperature = 0.0;   // the mean within the jet
  double mean_temperature = 0.0;  // of the jet mixed with the air still outside it
  double dissociation = 0.0;      // W that the dissociated products hold
  double jet_radius = 0.0;
  double front_radius = 0.0;  // it can lie beyond the wall
  double axis_speed = 0.0;
  double axis_mixture_fraction = 1.0;
  double wall_heat = 0.0;  // W, summed from the nozzle
  FlameWallState wall;     // over the step that ends here
};

struct ConfinedFlame {
  std::vector<FlameSection> sections;  // the first at the nozzle, the last at the tube's end
  double pole = 0.0;                   // its distance where the jet section ends, or else the tube
  double length = 0.0;                 // it can lie beyond the tube
  std::optional<double> jet_length;    // where all the air is entrained, if within the tube
  double wall_reached = 0.0;           // where the jet would meet the wall
  /// The air runs out before the jet meets the wall, so it draws its own products back and the model does not apply.
  bool recirculates = false;
  Composition exhaust{};  // all the gas at the tube's end, undissociated
};

/// Marches from the nozzle to the tube's end. Throws std::domain_error if the walls leave the gas no temperature.
[[nodiscard]] ConfinedFlame march(const ConfinedJet& jet);

}  // namespace kilnflow::physics
