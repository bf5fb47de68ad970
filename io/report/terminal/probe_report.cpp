#include "io/report/terminal/probe_report.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/text/figures.hpp"
#include "physics/constants.hpp"

namespace kilnflow::io {
namespace {

struct ProbeColumn {
  const char* quantity;
  const char* title;
  int decimals;
  double factor = 1.0;
  double offset = 0.0;
};

constexpr std::array probe_columns{ProbeColumn{"temperature", "K", 1},
                                   ProbeColumn{"temperature", "degC", 1, 1.0, physics::normal_temperature},
                                   ProbeColumn{"velocity_z", "Axial m/s", 2},
                                   ProbeColumn{"X_O2_dry", "O2 % dry", 2, 100.0},
                                   ProbeColumn{"X_CO2_dry", "CO2 % dry", 2, 100.0},
                                   ProbeColumn{"X_CO_dry", "CO ppm", 0, 1e6},
                                   ProbeColumn{"X_NO_dry", "NO ppm", 1, 1e6}};

}  // namespace

std::string point_table(std::span<const solver::ProbeResult> probes) {
  std::vector<Row> rows(1);
  for (const solver::ProbeResult& probe : probes) {
    if (!probe.is_point()) continue;
    rows[0] = {"Probe"};  // all have the same columns
    Row& row = rows.emplace_back(Row{"  " + probe.name});
    for (const auto& [quantity, title, decimals, factor, offset] : probe_columns) {
      const auto column = std::ranges::find(probe.columns, quantity, &solver::Quantity::name);
      if (column == probe.columns.end()) continue;
      const double value = column->values.front();
      rows[0].emplace_back(title);
      row.push_back(std::isnan(value) ? "-" : fixed(factor * value - offset, decimals));
    }
  }
  return rows.size() > 1 ? table(rows) : "";
}

std::string error_table(std::span<const solver::ProbeResult> probes) {
  std::vector<Row> rows{{"Computed less measured", "", "", "Points", "Mean", "rms"}};
  for (const solver::ProbeResult& probe : probes) {
    for (const solver::ProbeComparison& comparison : probe.comparisons) {
      if (std::isnan(comparison.rms_error)) continue;
      std::string units = std::ranges::find(probe.columns, comparison.quantity, &solver::Quantity::name)->units;
      double factor = 1.0;
      if (units == "1") {
        const bool is_trace = std::max(std::ranges::max(comparison.measured), comparison.rms_error) < 0.005;
        units = is_trace ? "ppm" : "%";
        factor = is_trace ? 1e6 : 100.0;
      }
      const auto points = std::ranges::count_if(comparison.computed, [](double value) { return !std::isnan(value); });
      rows.push_back({"  " + probe.name, comparison.quantity, units, std::to_string(points),
                      significant(factor * comparison.mean_error), significant(factor * comparison.rms_error)});
    }
  }
  return rows.size() > 1 ? table(rows, 3) : "";
}

}  // namespace kilnflow::io
