#include "io/results/summary.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <optional>
#include <stdexcept>
#include <utility>

#include "io/formats/csv_tables.hpp"
#include "io/results/flame_summary.hpp"
#include "io/results/named_result.hpp"
#include "io/results/probe_summary.hpp"
#include "io/results/result_units.hpp"
#include "physics/fuels/feed.hpp"
#include "solver/run/plant_result.hpp"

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
  if (boundary.carried.mass_flow != 0.0) add(object, "carried_mass_flow", boundary.carried.mass_flow);
  if (boundary.kind == BoundaryKind::outlet || boundary.is_open) add(object, "backflow", boundary.backflow);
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
  for (const solver::Quantity& mean : boundary.means) add(object, mean.name, mean.values.front());
  for (const auto& [species, fraction] : boundary.mass_fractions) add(object["mass_fractions"], species, fraction);
  return object;
}

/// Its flows are net, and its state is that of the gas of which more passes.
Json pressure_inlet_json(const solver::BoundaryResult& entering, const solver::BoundaryResult& leaving, bool has_heat) {
  using solver::BoundaryResult;
  BoundaryResult net = entering;
  for (const auto flow :
       {&BoundaryResult::mass_flow, &BoundaryResult::momentum_flow, &BoundaryResult::angular_momentum_flow,
        &BoundaryResult::heat_sensible, &BoundaryResult::heat_chemical}) {
    net.*flow += leaving.*flow;
  }
  net.carried = leaving.carried;
  if (net.mass_flow > 0.0) {
    net.temperature = leaving.temperature;
    net.mass_fractions = leaving.mass_fractions;
  }
  Json object = boundary_json(net, has_heat);
  add(object, "backflow", leaving.mass_flow);
  Json& outflow = object["outflow"] = boundary_json(leaving, has_heat);
  for (const char* key : {"type", "area", "backflow", "pressure", "heat_convective", "heat_radiative"})
    outflow.erase(key);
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

Json fuel_json(const solver::FuelResult& fuel) {
  Json object = figures({{"mass_flow", fuel.mass_flow + fuel.fed_to_units},
                         {"lower_heating_value", fuel.lower_heating_value},
                         {"air_demand", fuel.air_demand},
                         {"fossil_CO2", fuel.carbon_dioxide.fossil},
                         {"biogenic_CO2", fuel.carbon_dioxide.biogenic}});
  if (fuel.mass_flow == 0.0 && fuel.fed_to_units > 0.0) return object;
  object.update(figures({{"burnout", fuel.burnout}, {"landed", fuel.landed}, {"carbon_in_ash", fuel.carbon_in_ash}}));
  if (const auto& landing = fuel.landing) {
    object["landing_position"] = nullptr;
    object.update(figures({{"landing_position", landing->position},
                           {"landed_unburnt", landing->unburnt},
                           {"carbon_discharged", landing->carbon}}));
  }
  for (const auto& [diameter, share, burnout, landed] : fuel.sizes) {
    object["sizes"].push_back(
        figures({{"diameter", diameter}, {"share", share}, {"burnout", burnout}, {"landed", landed}}));
  }
  return object;
}

Json balance_json(const solver::Balance& balance) {
  Json object = figures({{"mass", balance.mass}, {"energy", balance.energy}});
  if (balance.elements) object.update(figures({{"elements", *balance.elements}}));
  return object;
}

Json port_json(const solver::PortResult& port, const char* joined) {
  const physics::ProcessStream& stream = port.stream;
  Json object = figures({{"mass_flow", stream.mass_flow},
                         {"temperature", stream.temperature},
                         {"heat_sensible", stream.sensible_heat()},
                         {"heat_chemical", stream.chemical_heat()}});
  if (!port.joined.empty()) object[joined] = port.joined;
  if (stream.fuel) {
    for (const auto& [fuel, share] : stream.fuel->parts) add(object["fuels"], fuel->name, share * stream.mass_flow);
    return object;
  }
  if (!stream.solid || stream.is_laden_gas()) add(object, "NO_flow", port.nitric_oxide);
  if (stream.solid) {
    object["material"] = stream.solid->name;
    return object;
  }
  add(object, "pressure", stream.pressure);
  add(object, "normal_volume_flow", stream.normal_volume_flow());
  const physics::Composition moles = physics::to_mole_fractions(stream.composition);
  for (std::size_t species = 0; species < physics::species_count; ++species) {
    if (stream.composition[species] == 0.0) continue;
    const std::string name(physics::species_name(species));
    add(object["mass_fractions"], name, stream.composition[species]);
    add(object["mole_fractions"], name, moles[species]);
    if (species != physics::H2O) add(object["dry_mole_fractions"], name, moles[species] / (1.0 - moles[physics::H2O]));
  }
  return object;
}

Json unit_json(const solver::UnitReport& unit) {
  Json object = Json::object();
  object["type"] = unit.type;
  for (const solver::PortResult& port : unit.inlets) object["inlets"][port.name] = port_json(port, "from");
  for (const solver::PortResult& port : unit.outlets) object["outlets"][port.name] = port_json(port, "to");
  if (!unit.walls.empty()) object["walls"] = unit.walls;
  add(object, "heat_lost", unit.heat_lost);
  for (const physics::HeatTerm& term : unit.heat_terms) add(object["heat_terms"], term.name, term.watts);
  object["balance"] = balance_json(unit.balance);
  object["evaluations"] = unit.evaluations;
  for (const physics::Figure& figure : unit.figures) {
    const std::size_t dot = figure.name.find('.');  // after the name of a group
    add(dot == std::string::npos ? object : object[figure.name.substr(0, dot)], figure.name.substr(dot + 1),
        figure.value);
  }
  for (const physics::UnitTable& table : unit.tables) {
    object["files"][table.name] = unit_file(unit.name, table.name);
    if (!table.in_summary) continue;
    for (const physics::UnitTable::Column& column : table.columns) {
      for (std::size_t row = 0; row < column.values.size(); ++row) {
        add(object[table.name][row], column.name, column.values[row]);
      }
    }
  }
  return object;
}

Json terms_json(const std::vector<solver::LineResult::Term>& terms) {
  Json object = Json::object();
  for (const solver::LineResult::Term& term : terms) add(object, term.name, term.value);
  return object;
}

Json line_json(const solver::LineResult& line) {
  Json object{{"product", line.product}};
  object.update(figures({{"output", line.output},
                         {"heat_use", line.heat_use},
                         {"kiln_fuel_share", line.kiln_fuel_share},
                         {"CO2", line.carbon_dioxide},
                         {"CO2_at_stacks", line.at_stacks}}));
  object["CO2_by_origin"] = terms_json(line.carbon_dioxide_origins);
  for (const solver::LineResult::HeatBalance& balance : line.balances) {
    Json& sides =
        object["heat_balance"][balance.name] = {{"in", terms_json(balance.in)}, {"out", terms_json(balance.out)}};
    for (Json& side : sides) add(side, "total", balance.total);
  }
  return object;
}

void add_plant(Json& summary, const solver::PlantResult& plant, bool has_domain) {
  if (plant.line) summary["line"] = line_json(*plant.line);
  summary["units"] = Json::object();
  for (const solver::UnitReport& unit : plant.units) summary["units"][unit.name] = unit_json(unit);
  if (!has_domain) return;
  summary["coupling"]["exchanges"] = plant.exchanges;
  summary["coupling"]["domain_balance"] = balance_json(plant.of_domain);
}

/// What the names of the units' figures and of the tables' columns do not tell.
Json measured_in(const solver::Solution& solution) {
  Json object = Json::object();
  for (const solver::Quantity& column : solution.axial) object["files"]["axial.csv"][column.name] = column.units;
  for (const solver::BoundaryResult& boundary : solution.boundaries) {
    const bool is_outflow = boundary.of_inlet >= 0;
    const std::string& name = (is_outflow ? solution.boundaries[boundary.of_inlet] : boundary).name;
    for (const solver::Quantity& mean : boundary.means)
      object["boundaries"][name][(is_outflow ? "outflow." : "") + mean.name] = mean.units;
  }
  for (const solver::ProbeResult& probe : solution.probes) {
    Json& columns = probe.is_point() ? object["probes"][probe.name] : object["files"][probe_file(probe.name)];
    for (const solver::Quantity& column : probe.columns) columns[column.name] = column.units;
  }
  for (const solver::UnitReport* unit : solver::unit_reports(solution)) {
    for (const physics::Figure& figure : unit->figures) {
      object["units"][unit->name][figure.name] = figure.difference ? "K difference" : figure.units;
    }
    for (const physics::UnitTable& table : unit->tables) {
      Json& columns = object["files"][unit_file(unit->name, table.name)];
      for (const physics::UnitTable::Column& column : table.columns) columns[column.name] = column.units;
    }
  }
  return object;
}

Json last_residuals(const solver::History& history) {
  Json object = Json::object();
  if (history.rows.empty()) return object;
  std::size_t next = (history.rows.size() - 1) * history.equations.size();
  for (const std::string& equation : history.equations) add(object, equation, history.residuals.at(next++));
  return object;
}

Json summary_of(const solver::Solution& solution, const RunRecord& record) {
  Json summary = Json::object();
  summary["format"] = result_format;
  summary["version"] = program_version();
  summary["commit"] = program_commit();
  summary["case"] = record.case_file;
  if (const Provenance& origin = record.provenance; !origin.case_digest.empty()) {
    summary["provenance"] = {
        {"case_digest", origin.case_digest}, {"tolerance", origin.tolerance}, {"attempts", origin.attempts}};
    if (!origin.started_from.empty()) summary["provenance"]["started_from"] = origin.started_from;
  }
  summary["status"] = status_name(solution.status);
  if (!solution.failure.empty()) summary["failure"] = solution.failure;
  summary["cells"] = solution.cells;
  if (solution.cells > 0) {
    summary["mesh"]["z"] = solution.fields.z.size() - 1;
    summary["mesh"]["r"] = solution.fields.r.size() - 1;
    summary["mesh"]["theta"] = solution.fields.theta.size() - 1;
  }
  for (const ModelChoice& choice : record.models) {
    summary["models"][choice.key] = {{"model", choice.model},
                                     {"details", choice.details},
                                     {"reason", choice.reason.empty() ? "the case names it" : choice.reason}};
  }
  summary["ranks"] = record.ranks;
  summary["iterations"] = solution.iterations;
  summary["iterations_on_all_meshes"] = solution.history.rows.size();
  summary["seconds"] = figures({{"total", record.seconds_so_far()}, {"solve", solution.seconds}});
  summary["residuals"] = last_residuals(solution.history);
  summary["balance"] = balance_json(solution.balance);
  if (solution.heat_source != 0.0) add(summary, "heat_source", solution.heat_source);
  if (solution.flame) summary["flame"] = flame_json(*solution.flame);
  if (const auto& made = solution.carbon_dioxide) {
    summary["CO2"] = figures({{"fossil", made->fossil}, {"biogenic", made->biogenic}});
  }
  add_flame_summary(solution, summary);
  for (const solver::FuelResult& fuel : solution.fuels) summary["fuels"][fuel.name] = fuel_json(fuel);
  summary["boundaries"] = Json::object();
  for (const solver::BoundaryResult& boundary : solution.boundaries) {
    if (boundary.of_inlet < 0) {
      summary["boundaries"][boundary.name] = boundary_json(boundary, solution.has_heat);
    } else {
      const solver::BoundaryResult& inlet = solution.boundaries[boundary.of_inlet];
      summary["boundaries"][inlet.name] = pressure_inlet_json(inlet, boundary, solution.has_heat);
    }
  }
  for (const solver::ProbeResult& probe : solution.probes) summary["probes"][probe.name] = probe_json(probe);
  if (solution.plant) add_plant(summary, *solution.plant, solution.cells > 0);
  if (solution.transient) summary["transient"] = unit_json(*solution.transient);
  for (const solver::Oscillation& oscillation : solution.oscillations) {
    Json& range = summary["swing"][oscillation.name] =
        figures({{"lowest", oscillation.lowest}, {"highest", oscillation.highest}});
    range["units"] = oscillation.units;
  }
  for (const SetPointRecord& point : record.set_points) {
    Json& entry = summary["set_points"][point.name] = figures(
        {{"value", point.value}, {"reached", point.reached}, {"target", point.target}, {"tolerance", point.tolerance}});
    entry.update(
        {{"input", point.input}, {"result", point.result}, {"setting", point.setting}, {"trials", point.trials}});
  }
  if (const auto& outside = solution.outside_wsgg) {
    summary["outside_wsgg"] = {{"cold_cells", outside->cold_cells},
                               {"hot_cells", outside->hot_cells},
                               {"boundary_faces", outside->boundary_faces},
                               {"emission_share", outside->emission_share}};
  }
  if (!record.notes.empty()) summary["notes"] = record.notes;
  summary["warnings"] = solution.warnings;
  return summary;
}

std::vector<solver::Quantity> columns_of_file(const solver::Solution& solution, const std::string& file) {
  for (const solver::ProbeResult& probe : solution.probes) {
    if (probe_file(probe.name) == file) return probe.columns;
  }
  std::vector<solver::Quantity> columns;
  for (const solver::UnitReport* unit : solver::unit_reports(solution)) {
    for (const physics::UnitTable& table : unit->tables) {
      if (unit_file(unit->name, table.name) != file) continue;
      for (const auto& [name, units, values] : table.columns) columns.push_back({name, units, values});
      return columns;
    }
  }
  return solution.axial;
}

}  // namespace

ResultFinder::ResultFinder(const solver::Solution& solution)
    : solution_(solution),
      summary_(std::make_shared<const Json>(summary_of(solution, {}))),
      measured_in_(std::make_shared<const Json>(measured_in(solution))) {}

solver::NamedResult ResultFinder::find(const std::string& path) const {
  return find_result(
      *summary_, [this](const std::string& file) { return columns_of_file(solution_, file); }, path);
}

std::string ResultFinder::units(const std::string& path) const { return result_units(*measured_in_, path); }

solver::NamedResult find_result(const solver::Solution& solution, const std::string& path) {
  return ResultFinder(solution).find(path);
}

std::string summary_json(const solver::Solution& solution, const RunRecord& record) {
  Json summary = summary_of(solution, record);
  summary["measured_in"] = measured_in(solution);
  // A file's name need not be UTF-8, and that is no reason to lose a result.
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace kilnflow::io
