#include "io/results/result_tables.hpp"

#include "io/formats/csv_tables.hpp"
#include "io/results/probe_summary.hpp"
#include "solver/run/plant_result.hpp"

namespace kilnflow::io {

std::vector<ResultTable> result_tables(const solver::Solution& solution) {
  std::vector<ResultTable> tables;
  if (!solution.axial.empty()) tables.push_back({"axial.csv", solution.axial});
  for (const solver::ProbeResult& probe : solution.probes) {
    if (!probe.is_point()) tables.push_back({probe_file(probe.name), probe.columns});
  }
  for (const solver::UnitReport* unit : solver::unit_reports(solution)) {
    for (const physics::UnitTable& table : unit->tables) {
      ResultTable& own = tables.emplace_back(ResultTable{unit_file(unit->name, table.name)});
      for (const auto& [name, units, values] : table.columns) own.columns.push_back({name, units, values});
    }
  }
  return tables;
}

}  // namespace kilnflow::io
