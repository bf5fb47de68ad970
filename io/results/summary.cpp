#include "io/results/summary.hpp"

#include <cmath>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <utility>

#include "io/results/flame_summary.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;
using solver::BoundaryKind;

void add(Json& object, const std::string& key, std::optional<double> figure) {
  if (figure && std::isfinite(*figure)) object[key] = *figure + 0.0;  // the sum turns -0 into 0
}

Json figures(std::initializer_list<std::pair<const char*, std::optional<double>>> entries) {
  Json object = Json::object();
  for (const auto& [key, figure] : entries) add(object, key, figure);
  return object;
}

const char* kind_name(BoundaryKind kind) {
  switch (kind) {
    case BoundaryKind::inlet: return "inlet";
    case BoundaryKind::outlet: return "outlet";
    case BoundaryKind::wall: return "wall";
    case BoundaryKind::slip: return "slip";
  }
  throw std::logic_error("a kind of boundary has no name");
}

Json boundary_json(const solver::BoundaryResult& boundary, bool has_heat) {
  Json object = Json::object();
  object["type"] = kind_name(boundary.kind);
  add(object, "area", boundary.area);
  add(object, "mass_flow", boundary.mass_flow);
  if (boundary.kind == BoundaryKind::outlet) add(object, "backflow", boundary.backflow);
  if (boundary.kind == BoundaryKind::inlet || boundary.kind == BoundaryKind::outlet) {
    add(object, "momentum_flow", boundary.momentum_flow);
  }
  add(object, "angular_momentum_flow", boundary.angular_momentum_flow);
  add(object, "pressure", boundary.pressure);
  add(object, "temperature", boundary.temperature);
  add(object, "shell_temperature", boundary.shell_temperature);
  if (has_heat) {
    add(object, "heat_convective", boundary.heat_convective);
    add(object, "heat_radiative", boundary.heat_radiative);
    add(object, "heat_sensible", boundary.heat_sensible);
    add(object, "heat_chemical", boundary.heat_chemical);
  }
  for (const auto& [species, fraction] : boundary.mass_fractions) add(object["mass_fractions"], species, fraction);
  return object;
}

Json flame_json(const solver::FlameResult& flame) {
  Json object = figures({{"peak_temperature", flame.peak_temperature},
                         {"adiabatic_temperature", flame.adiabatic_temperature},
                         {"firing_rate", flame.firing_rate},
                         {"unburnt", flame.unburnt}});
  object["length"] = nullptr;
  add(object, "length", flame.length);
  return object;
}

Json last_residuals(const solver::History& history) {
  Json object = Json::object();
  if (history.rows.empty()) return object;
  std::size_t next = (history.rows.size() - 1) * history.equations.size();
  for (const std::string& equation : history.equations) add(object, equation, history.residuals.at(next++));
  return object;
}

}  // namespace

std::string summary_json(const solver::Solution& solution, const RunRecord& record) {
  Json summary = Json::object();
  summary["format"] = result_format;
  summary["version"] = program_version();
  summary["case"] = record.case_file;
  summary["status"] = status_name(solution.status);
  if (solution.status == solver::Status::diverged) summary["failure"] = solution.failure;
  summary["cells"] = solution.cells;
  summary["mesh"]["z"] = solution.fields.z.size() - 1;
  summary["mesh"]["r"] = solution.fields.r.size() - 1;
  summary["mesh"]["theta"] = solution.fields.theta.size() - 1;
  summary["ranks"] = record.ranks;
  summary["iterations"] = solution.iterations;
  summary["iterations_on_all_meshes"] = solution.history.rows.size();
  summary["seconds"] = figures({{"total", record.seconds_so_far()}, {"solve", solution.seconds}});
  summary["residuals"] = last_residuals(solution.history);
  summary["balance"] = figures({{"mass", solution.balance.mass}, {"energy", solution.balance.energy}});
  if (solution.flame) summary["flame"] = flame_json(*solution.flame);
  add_flame_summary(solution, summary);
  summary["boundaries"] = Json::object();
  for (const solver::BoundaryResult& boundary : solution.boundaries) {
    summary["boundaries"][boundary.name] = boundary_json(boundary, solution.has_heat);
  }
  for (const solver::Swing& swing : solution.swings) {
    Json& range = summary["swing"][swing.name] = figures({{"lowest", swing.lowest}, {"highest", swing.highest}});
    range["units"] = swing.units;
  }
  summary["warnings"] = solution.warnings;
  // A file's name need not be UTF-8, and that is no reason to lose a result.
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace kilnflow::io
