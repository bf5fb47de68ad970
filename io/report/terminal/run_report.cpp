#include "io/report/terminal/run_report.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "io/report/terminal/flame_report.hpp"
#include "io/report/terminal/heat_balance.hpp"
#include "io/report/terminal/line_report.hpp"
#include "io/report/terminal/probe_report.hpp"
#include "io/report/terminal/unit_report.hpp"
#include "io/text/figures.hpp"
#include "physics/constants.hpp"

namespace kilnflow::io {
namespace {

std::string status_line(const solver::Solution& solution, double seconds) {
  const std::string effort = fmt::format("{} and {:.2f} s", counted(solution.iterations, "iteration"), seconds);
  switch (solution.status) {
    case solver::Status::converged: return fmt::format("Converged after {}.\n", effort);
    case solver::Status::not_converged:
      if (!solution.failure.empty()) return fmt::format("NOT CONVERGED after {}: {}\n", effort, solution.failure);
      return fmt::format("NOT CONVERGED after {}. {}\n", effort,
                         solution.oscillations.empty() ? "The figures are not final; raise solver.max-iterations."
                                                       : "The figures still swing; the warnings say how far.");
    case solver::Status::diverged:
      return fmt::format("DIVERGED after {}: {}\nThe figures are those of the last good state.\n", effort,
                         solution.failure);
    case solver::Status::interrupted:
      return fmt::format("INTERRUPTED after {}: {}.\nThe figures are not final; --resume continues.\n", effort,
                         solution.failure);
  }
  throw std::logic_error("a status has no message");
}

std::string burnout_text(const solver::FuelResult& fuel) {
  std::string text = fixed(100.0 * fuel.burnout, 1) + " % in flight";
  if (!fuel.landing || !fuel.landing->position) return text;
  return text + fmt::format("; {} % lands around z = {} m, and {} % stays unburnt there", fixed(100.0 * fuel.landed, 1),
                            significant(*fuel.landing->position), fixed(100.0 * fuel.landing->unburnt, 1));
}

std::string headline_figures(const solver::Solution& solution) {
  std::vector<Row> rows;
  if (const auto& flame = solution.flame) {
    rows.push_back({"Firing rate", with_prefix(flame->firing_rate, "W")});
    rows.push_back({"Unburnt", fixed(100.0 * flame->unburnt, 2) + " % of the fuel"});
    rows.push_back(
        {"Flame length", flame->length ? significant(*flame->length) + " m" : "none: no flame ends within the domain"});
    rows.push_back({"Peak temperature", temperature_text(flame->peak_temperature)});
    rows.push_back({"Adiabatic temperature", temperature_text(flame->adiabatic_temperature)});
  }
  for (const solver::FuelResult& fuel : solution.fuels) {
    if (fuel.mass_flow > 0.0) rows.push_back({"Burn-out of " + fuel.name, burnout_text(fuel)});
  }
  if (const auto& made = solution.carbon_dioxide) {
    rows.push_back({"CO2 from fuel", fmt::format("{} kg/s fossil, {} kg/s biogenic", significant(made->fossil),
                                                 significant(made->biogenic))});
  }
  for (const solver::BoundaryResult& boundary : solution.boundaries) {
    if (!boundary.shell_temperature) continue;
    rows.push_back({"Hottest shell of " + boundary.name, temperature_text(*boundary.shell_temperature)});
  }
  const std::string energy = solution.has_heat ? fmt::format(", energy {:.1e}", solution.balance.energy) : "";
  rows.push_back({"Relative imbalance", fmt::format("mass {:.1e}{}", solution.balance.mass, energy)});
  return table(rows, 2);
}

std::string stream_table(const solver::Solution& solution) {
  std::vector<Row> rows{{"Stream", "", "kg/s", "Pa gauge"}};
  if (solution.has_heat) rows[0].insert(rows[0].end(), {"K", "degC"});
  for (const solver::BoundaryResult& boundary : solution.boundaries) {
    const bool enters = boundary.kind == solver::BoundaryKind::inlet;
    if (!enters && boundary.kind != solver::BoundaryKind::outlet) continue;
    Row& row = rows.emplace_back(Row{"  " + boundary.name, enters ? "in" : "out",
                                     significant(enters ? -boundary.mass_flow : boundary.mass_flow),
                                     significant(boundary.pressure)});
    if (boundary.temperature) {
      row.push_back(fixed(*boundary.temperature, 1));
      row.push_back(fixed(*boundary.temperature - physics::normal_temperature, 1));
    }
  }
  return rows.size() > 1 ? table(rows, 2) : "";
}

std::string balance_table(const solver::Solution& solution) {
  if (solution.plant) return heat_balance(solution.plant->envelope, solution.heat_source, solution.plant->units);
  return solution.has_heat ? heat_balance(solution.boundaries, solution.heat_source) : "";
}

}  // namespace

std::string run_report(const solver::Solution& solution, double seconds) {
  std::string text = status_line(solution, seconds);
  for (const std::string& paragraph :
       {headline_figures(solution), stream_table(solution), solution.plant ? unit_report(*solution.plant) : "",
        balance_table(solution), solution.plant && solution.plant->line ? line_report(*solution.plant->line) : "",
        flue_table(solution), point_table(solution.probes), error_table(solution.probes), flame_comparison(solution),
        solution.transient ? transient_report(*solution.transient) : ""}) {
    if (!paragraph.empty()) text += '\n' + paragraph;
  }
  return text + warning_lines(solution.warnings);
}

}  // namespace kilnflow::io
