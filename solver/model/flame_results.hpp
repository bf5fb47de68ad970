#pragma once

#include <optional>
#include <string>
#include <vector>

namespace kilnflow::solver {

/// What the analytical flame and a field solution can both tell. Positions count from the burner's end of the domain.
struct FlameFigures {
  std::optional<double> half_burnt;
  std::optional<double> nearly_burnt;  // where 95 % has burnt
  std::optional<double> length;
  double highest_mean_temperature = 0.0;
  double exit_temperature = 0.0;
  double wall_heat = 0.0;
};

struct FlameComparison {
  FlameFigures field;
  double unburnt_difference = 0.0;  // the largest along the axis, field less analytical
  double temperature_difference = 0.0;
};

struct AnalyticalResult {
  std::string objection;  // why the model does not apply; if there is one, nothing else holds
  std::vector<std::string> cautions;
  FlameFigures figures;
  double peak_temperature = 0.0;  // the highest mean within the jet
  double nozzle_position = 0.0;
  double nozzle_diameter = 0.0;
  double nozzle_speed = 0.0;
  double air_demand = 0.0;
  double air_ratio = 0.0;
  double pole_distance = 0.0;
  std::optional<double> jet_section_end;
  std::optional<FlameComparison> comparison;  // in a field run
};

/// Of the dry gas.
struct Emission {
  std::string name;
  double fraction = 0.0;  // by volume, as it leaves
  double mass_flow = 0.0;
  /// At the reference oxygen; none for a gas that is nearly air.
  std::optional<double> referred_fraction;
  std::optional<double> referred_density;  // kg/Nm3
};

struct FlueGas {
  std::string outlet;     // empty for all together
  double dry_flow = 0.0;  // Nm3/s
  double water = 0.0;     // by volume, of the wet gas
  double oxygen = 0.0;    // by volume, of the dry gas
  double carbon_dioxide = 0.0;
  bool is_stack = true;             // else the gas goes on to a unit
  std::vector<Emission> emissions;  // those that the models can tell, in the same order for every outlet
};

struct FlueReport {
  double reference_oxygen = 0.0;
  double oxidant_oxygen = 0.0;  // of the dry oxidant, with which the flue gas is diluted to the reference
  std::vector<FlueGas> outlets;
  FlueGas total;                   // of the stacks
  std::vector<std::string> notes;  // what is missing, and why
};

}  // namespace kilnflow::solver
