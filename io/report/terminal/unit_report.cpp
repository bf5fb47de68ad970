#include "io/report/terminal/unit_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/report/terminal/heat_balance.hpp"
#include "io/text/figures.hpp"
#include "solver/run/plant_report.hpp"
#include "solver/run/transient_settings.hpp"

namespace kilnflow::io {
namespace {

Row port_row(const solver::PortResult& port, bool enters) {
  const physics::ProcessStream& stream = port.stream;
  const std::string way = port.joined.empty() ? (enters ? "in" : "out") : (enters ? "from " : "to ") + port.joined;
  return {"  " + port.name,
          way,
          significant(stream.mass_flow),
          stream.solid || stream.fuel ? "" : significant(3600.0 * stream.normal_volume_flow()),
          fixed(stream.temperature, 1),
          fixed(stream.temperature - physics::normal_temperature, 1)};
}

std::string port_table(const solver::UnitReport& unit) {
  if (unit.inlets.empty() && unit.outlets.empty()) return fmt::format("Unit {}  ({})\n", unit.name, unit.type);
  std::vector<Row> rows{{"Unit " + unit.name, '(' + unit.type + ')', "kg/s", "Nm3/h", "K", "degC"}};
  for (const solver::PortResult& port : unit.inlets) rows.push_back(port_row(port, true));
  for (const solver::PortResult& port : unit.outlets) rows.push_back(port_row(port, false));
  return table(rows, 2);
}

std::string figure_text(const physics::Figure& figure) {
  if (figure.units == "K" && !figure.difference) return temperature_text(figure.value);
  if (figure.units == "W" || figure.units == "J" || figure.units == "J/kg")
    return with_prefix(figure.value, figure.units);
  if (constexpr double hour = 3600.0; figure.units == "s" && figure.value >= hour) {
    return fmt::format("{} s ({})", significant(figure.value), physics::time_text(figure.value));
  }
  return significant(figure.value) + (figure.units.empty() ? "" : ' ' + figure.units);
}

std::string figure_table(const solver::UnitReport& unit) {
  std::vector<Row> rows;
  for (const physics::Figure& figure : unit.figures) {
    if (std::isfinite(figure.value)) rows.push_back({"  " + figure.name, figure_text(figure)});
  }
  return table(rows, 2);
}

std::string short_table(const physics::UnitTable& shown) {
  std::vector<Row> rows{{"  " + shown.name}, {""}};
  for (const physics::UnitTable::Column& column : shown.columns) {
    rows[0].push_back(column.name);
    rows[1].push_back(column.units);
    for (std::size_t row = 0; row < column.values.size(); ++row) {
      if (row + 2 == rows.size()) rows.push_back({fmt::format("  {}", row)});
      rows[row + 2].push_back(significant(column.values[row]));
    }
  }
  return table(rows);
}

}  // namespace

std::string unit_report(const solver::PlantResult& plant) {
  std::string text;
  for (const solver::UnitReport& unit : plant.units) {
    if (!text.empty()) text += '\n';
    text += port_table(unit) + figure_table(unit);
    for (const physics::UnitTable& shown : unit.tables) {
      if (shown.in_summary) text += short_table(shown);
    }
  }
  return text;
}

std::string transient_report(const solver::UnitReport& course) {
  if (course.heat_terms.empty()) return "";
  return fmt::format(
      "The figures above are those of the last instant. Over the whole run, with heat as its mean:\n{}\n{}",
      figure_table(course), heat_balance({}, 0.0, std::span(&course, 1)));
}

std::string transient_overview(const solver::Case& problem) {
  if (!problem.transient) return "";
  const std::vector<physics::TimeStep>& steps = problem.transient->steps;
  return fmt::format(
      "\nThe linings are followed for {}, in {} of two flames each.{}\n", physics::time_text(steps.back().end()),
      counted(std::ssize(steps), "step"),
      problem.transient->inputs.empty() ? "" : " The flows above are the case's own, not the schedules'.");
}

std::string unit_overview(const solver::Network& network, std::vector<std::string>& warnings) {
  const solver::Solution solution = solver::solution_of(network);
  std::string text;
  for (const solver::UnitReport& unit : solution.plant->units) text += '\n' + port_table(unit);
  if (std::ranges::any_of(network.sheet().units, &solver::PlacedUnit::after_domain)) {
    return text + "\nWhatever depends on the domain is a first guess here, from its inlets mixed and burnt.\n";
  }
  warnings.insert(warnings.end(), solution.warnings.begin(), solution.warnings.end());
  if (!network.unsettled().empty()) warnings.push_back(network.unsettled());
  return text;
}

}  // namespace kilnflow::io
