#include "io/api/fuel_overview.hpp"

#include <fmt/format.h>

#include <functional>

#include "io/text/figures.hpp"
#include "physics/fuels/fuel.hpp"

namespace kilnflow::io {

std::string fuel_overview(const solver::Case& problem) {
  using physics::Fuel;
  if (problem.fuels.empty()) return "";
  std::vector<Row> rows;
  const auto words = [&](const char* title, const std::function<std::string(const Fuel&)>& text) {
    Row& row = rows.emplace_back(Row{title});
    for (const auto& fuel : problem.fuels) row.push_back(text(*fuel));
  };
  const auto figures = [&](const char* title, double scale, int decimals,
                           const std::function<double(const Fuel&)>& of) {
    words(title, [&](const Fuel& fuel) { return fixed(scale * of(fuel), decimals); });
  };
  const auto element = [&](const char* title, double physics::Elements::*member) {
    figures(title, 100.0, 2, [=](const Fuel& fuel) { return fuel.combustible_share() * fuel.elements.*member; });
  };
  words("Fuel, as fired", &Fuel::name);
  words("  Kinetics of", &Fuel::kind);
  figures("  Moisture, %", 100.0, 2, &Fuel::moisture);
  figures("  Ash, %", 100.0, 2, &Fuel::ash);
  element("  C, %", &physics::Elements::carbon);
  element("  H, %", &physics::Elements::hydrogen);
  element("  O, %", &physics::Elements::oxygen);
  element("  N, %", &physics::Elements::nitrogen);
  element("  S, %", &physics::Elements::sulphur);
  figures("  Volatiles in the flame, %", 100.0, 1, &Fuel::volatile_share);
  figures("  Lower heating value, MJ/kg", 1e-6, 2, &Fuel::lower_heating_value);
  figures("  Higher heating value, MJ/kg", 1e-6, 2, &Fuel::higher_heating_value);
  figures("  Air demand, kg/kg", 1.0, 3, &Fuel::air_demand);
  figures("  Biogenic carbon, %", 100.0, 0, &Fuel::biogenic_share);
  words("  Median size, um", [](const Fuel& fuel) { return significant(1e6 * fuel.sizes.median()); });
  figures("  Above 90 um, %", 100.0, 1, [](const Fuel& fuel) { return fuel.sizes.residue(90e-6); });
  figures("  Sphericity", 1.0, 2, &Fuel::sphericity);
  words("  Followed as", [](const Fuel& fuel) {
    if (fuel.in_pieces) return "pieces";
    return fuel.liquid ? "a spray" : "dust";
  });
  return '\n' + table(rows);
}

}  // namespace kilnflow::io
