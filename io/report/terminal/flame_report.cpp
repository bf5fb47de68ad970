#include "io/report/terminal/flame_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

std::string indented_notes(std::span<const std::string> notes) {
  std::string text;
  for (const std::string& note : notes) text += "  Note: " + note + ".\n";
  return text;
}

std::string millionths(std::optional<double> figure) { return figure ? fixed(1e6 * *figure, 1) : "-"; }
std::string position(std::optional<double> metres) { return metres ? significant(*metres) + " m" : "beyond the end"; }

Row flue_labels(const solver::FlueReport& report) {
  Row labels{"Flue gas, dry", "  flow, Nm3/h", "  O2, %", "  CO2, %"};
  const std::string reference = fmt::format("at {:g} % O2", 100.0 * report.reference_oxygen);
  for (const solver::Emission& emission : report.total.emissions) {
    std::string name = emission.name;
    std::ranges::replace(name, '_', ' ');
    if (name == emission.name) {  // counting NO as NO2 changes only its mass
      labels.push_back(fmt::format("  {}, ppm", name));
      labels.push_back(fmt::format("  {}, ppm {}", name, reference));
    }
    labels.push_back(fmt::format("  {}, mg/Nm3 {}", name, reference));
  }
  return labels;
}

Row flue_figures(const solver::FlueGas& gas) {
  Row figures{gas.outlet.empty() ? "total" : gas.outlet + (gas.is_stack ? "" : " (no stack)"),
              significant(3600.0 * gas.dry_flow), fixed(100.0 * gas.oxygen, 2), fixed(100.0 * gas.carbon_dioxide, 2)};
  for (const solver::Emission& emission : gas.emissions) {
    if (emission.name.find('_') == std::string::npos) {
      figures.push_back(millionths(emission.fraction));
      figures.push_back(millionths(emission.referred_fraction));
    }
    figures.push_back(millionths(emission.referred_density));
  }
  return figures;
}

Row comparison_figures(const char* title, const solver::FlameFigures& figures) {
  return {title,
          position(figures.half_burnt),
          position(figures.nearly_burnt),
          position(figures.length),
          fixed(figures.highest_mean_temperature, 1) + " K",
          fixed(figures.exit_temperature, 1) + " K",
          with_prefix(figures.wall_heat, "W")};
}

std::string table_of_columns(const std::vector<Row>& columns) {
  std::vector<Row> rows(columns.front().size());
  for (const Row& column : columns) {
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(column.at(row));
  }
  return table(rows);
}

}  // namespace

std::string flue_table(const solver::Solution& solution) {
  if (!solution.flue) return "";
  const solver::FlueReport& report = *solution.flue;
  std::vector<Row> columns{flue_labels(report)};
  for (const solver::FlueGas& gas : report.outlets) columns.push_back(flue_figures(gas));
  if (std::ranges::count(report.outlets, true, &solver::FlueGas::is_stack) > 1)
    columns.push_back(flue_figures(report.total));
  return table_of_columns(columns) + indented_notes(report.notes);
}

std::string flame_comparison(const solver::Solution& solution) {
  if (!solution.analytical) return "";
  const solver::AnalyticalResult& result = *solution.analytical;
  if (!result.comparison) return "The analytical flame does not apply: " + result.objection + ".\n";
  const Row labels{
      "Against the analytical flame", "  half burnt at",    "  95 % burnt at",    "  axis stoichiometric at",
      "  highest mean temperature",   "  exit temperature", "  heat to the walls"};
  return table_of_columns({labels, comparison_figures("field", result.comparison->field),
                           comparison_figures("analytical", result.figures)}) +
         fmt::format(
             "  At most, the field differs by {:+.3f} in the unburnt share and {:+.0f} K in the mean temperature.\n",
             result.comparison->unburnt_difference, result.comparison->temperature_difference) +
         indented_notes(result.cautions);
}

std::string analytical_figures(const solver::Solution& solution) {
  if (!solution.analytical || !solution.flame) return "";
  const solver::AnalyticalResult& result = *solution.analytical;
  const solver::FlameResult& flame = *solution.flame;
  std::vector<Row> rows{
      {"Firing rate", with_prefix(flame.firing_rate, "W")},
      {"Nozzle", fmt::format("{} mm at {} m/s, {} m into the domain", significant(1e3 * result.nozzle_diameter),
                             significant(result.nozzle_speed), significant(result.nozzle_position))},
      {"Air ratio", significant(result.air_ratio)},
      {"All air entrained at", position(result.jet_section_end)},
      {"Half burnt at", position(result.figures.half_burnt)},
      {"95 % burnt at", position(result.figures.nearly_burnt)},
      {"Flame length", position(flame.length)},
      {"Unburnt", fixed(100.0 * flame.unburnt, 2) + " % of the fuel"},
      {"Peak temperature", temperature_text(flame.peak_temperature) + ", as a mean across the jet"},
      {"Adiabatic temperature", temperature_text(flame.adiabatic_temperature)},
      {"Exit temperature", temperature_text(result.figures.exit_temperature)}};
  for (const solver::BoundaryResult& boundary : solution.boundaries) {
    if (!boundary.shell_temperature) continue;
    rows.push_back({"Hottest shell of " + boundary.name, temperature_text(*boundary.shell_temperature)});
  }
  return table(rows, 2);
}

}  // namespace kilnflow::io
