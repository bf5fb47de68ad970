#include "io/report/terminal/line_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

using solver::LineResult;

std::string term_label(std::string name) {
  std::ranges::replace(name, '_', ' ');
  return "  " + name;
}

std::string line_figures(const LineResult& line) {
  constexpr double tonnes_a_day = 86.4;  // in a kg/s
  std::vector<Row> rows{{"Output of " + line.product, fmt::format("{} kg/s ({} t/d)", significant(line.output),
                                                                  significant(tonnes_a_day * line.output))},
                        {"Heat use", fixed(1e-3 * line.heat_use, 0) + " kJ/kg"}};
  if (line.kiln_fuel_share.value_or(1.0) < 1.0)
    rows.push_back({"Fuel in the kiln", fixed(100.0 * line.kiln_fuel_share.value_or(1.0), 1) + " %"});
  rows.push_back({"CO2", fixed(line.carbon_dioxide, 3) + " kg/kg"});
  return table(rows, 2);
}

std::string line_balances(const LineResult& line) {
  constexpr double least = 50.0;  // J/kg, which would be printed as zero
  // A kiln alone is the whole line.
  const std::span balances = std::span(line.balances).first(line.balances.size() > 2 ? line.balances.size() : 1);
  std::vector<Row> rows{{fmt::format("kJ per kg of {}, from 25 degC", line.product)}};
  for (const LineResult::HeatBalance& balance : balances) rows.front().push_back(balance.name);
  for (const auto side : {&LineResult::HeatBalance::in, &LineResult::HeatBalance::out}) {
    for (const std::string& name : line.term_names) {
      Row row{term_label(name)};
      for (const LineResult::HeatBalance& balance : balances) {
        const auto term = std::ranges::find(balance.*side, name, &LineResult::Term::name);
        const bool shows = term != (balance.*side).end() && (std::abs(term->value) >= least || name == "remainder");
        row.push_back(shows ? fixed(1e-3 * term->value, 1) : "");
      }
      if (std::any_of(row.begin() + 1, row.end(), [](const std::string& cell) { return !cell.empty(); }))
        rows.push_back(row);
    }
    rows.push_back({side == &LineResult::HeatBalance::in ? "Total in" : "Total out"});
    for (const LineResult::HeatBalance& balance : balances) rows.back().push_back(fixed(1e-3 * balance.total, 1));
  }
  return table(rows);
}

std::string line_dioxide(const LineResult& line) {
  constexpr double least = 5e-5;
  std::vector<Row> rows{{"CO2 by origin", "kg/kg"}};
  for (const LineResult::Term& origin : line.carbon_dioxide_origins) {
    if (std::abs(origin.value) >= least) rows.push_back({term_label(origin.name), fixed(origin.value, 4)});
  }
  rows.push_back({"At the stacks", fixed(line.at_stacks, 4)});
  return table(rows);
}

}  // namespace

std::string line_report(const LineResult& line) {
  return line_figures(line) + '\n' + line_balances(line) + '\n' + line_dioxide(line);
}

}  // namespace kilnflow::io
