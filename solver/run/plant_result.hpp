#pragma once

#include <string>
#include <vector>

#include "physics/units/unit.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::solver {

struct PortResult {
  std::string name;
  std::string joined;  // where the stream comes from or goes to; empty if it enters or leaves the plant here
  physics::ProcessStream stream;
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

struct PlantResult {
  std::vector<UnitReport> units;  // by name
  /// What enters and leaves the plant, but for the units' losses: the domain's boundaries without the streams that stay
  /// inside, and then the open ports.
  std::vector<BoundaryResult> envelope;
  Balance balance;
  Balance of_domain;  // alone
  int exchanges = 0;  // of streams between the domain and the units, on all meshes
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
