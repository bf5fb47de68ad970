#pragma once

#include <string>
#include <vector>

#include "physics/units/unit.hpp"
#include "solver/model/solution.hpp"
#include "solver/run/line_result.hpp"

namespace kilnflow::solver {

struct PortResult {
  std::string name;
  std::string joined;  // where the stream comes from or goes to; empty if it enters or leaves the plant here
  physics::ProcessStream stream;
  std::optional<double> nitric_oxide;  // kg/s in its gas, if the domain's flame predicts NO
};

struct UnitReport {
  std::string name;
  std::string type;
  std::vector<PortResult> inlets;
  std::vector<PortResult> outlets;
  double heat_lost = 0.0;
  std::vector<physics::HeatTerm> heat_terms;
  Balance balance;  // relative to the inflow, and to the sensible heat that enters or leaves
  int evaluations = 0;
  std::vector<physics::Figure> figures;
  std::vector<physics::UnitTable> tables;
  std::vector<std::string> walls;  // the boundaries of the domain behind which it lies
};

/// An outlet of the domain, or one by which flue gas leaves a unit and the plant.
struct FlueOutlet {
  BoundaryResult gas;  // its name, flow and mass fractions
  bool is_stack = true;
};

struct PlantResult {
  std::vector<UnitReport> units;  // by name
  /// What enters and leaves the plant, but for the units' losses: the domain's boundaries without the streams that stay
  /// inside, and then the open ports.
  std::vector<BoundaryResult> envelope;
  Balance balance;
  Balance of_domain;  // alone
  int exchanges = 0;  // of streams between the domain and the units, on all meshes
  std::vector<FlueOutlet> flue_outlets;
  bool burns_in_units = false;
  std::optional<LineResult> line;
};

/// Those of the plant, and then that of a run in time.
[[nodiscard]] inline std::vector<const UnitReport*> unit_reports(const Solution& solution) {
  std::vector<const UnitReport*> reports;
  if (solution.plant) {
    for (const UnitReport& unit : solution.plant->units) reports.push_back(&unit);
  }
  if (solution.transient) reports.push_back(solution.transient.get());
  return reports;
}

}  // namespace kilnflow::solver
