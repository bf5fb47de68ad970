#include "io/results/result_units.hpp"

#include <fnmatch.h>

#include <array>
#include <nlohmann/json.hpp>
#include <optional>
#include <utility>

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;

/// The first pattern that matches holds.
constexpr auto units_of_names = std::to_array<std::pair<const char*, const char*>>({
    {"line.output", "kg/s"},
    {"line.heat_*", "J/kg"},
    {"line.CO2*", "kg/kg"},
    {"*.stages.*.T_*", "K"},
    {"*fractions.*", ""},
    {"balance.*", ""},
    {"*[._]balance.*", ""},
    {"residuals.*", ""},
    {"*.heat_terms.*", "W"},
    {"units.*.fuels.*", "kg/s"},
    {"*temperature", "K"},
    {"*.largest_difference.T_mean", "K difference"},
    {"*heat_convective", "W"},
    {"*heat_radiative", "W"},
    {"*heat_sensible", "W"},
    {"*heat_chemical", "W"},
    {"*heat_lost", "W"},
    {"*heat_source", "W"},
    {"*firing_rate", "W"},
    {"*wall_heat", "W"},
    {"*mass_flow", "kg/s"},
    {"*backflow", "kg/s"},
    {"*.NO_flow", "kg/s"},
    {"CO2.*", "kg/s"},
    {"fuels.*_CO2", "kg/s"},
    {"*normal_volume_flow", "Nm3/s"},
    {"*dry_flow", "Nm3/s"},
    {"*heating_value", "J/kg"},
    {"*pressure", "Pa"},
    {"*length", "m"},
    {"*_burnt", "m"},
    {"*_position", "m"},
    {"*diameter", "m"},
    {"*_distance", "m"},
    {"*_end", "m"},
    {"*_speed", "m/s"},
    {"*.area", "m2"},
    {"*angular_momentum_flow", "N m"},
    {"*momentum_flow", "N"},
    {"*.ppm", "ppm"},
    {"*.ppm_at_reference", "ppm"},
    {"*mg_per_Nm3_at_reference", "mg/Nm3"},
    {"flue.*.O2", "%"},
    {"flue.*.CO2", "%"},
    {"flue.*.H2O", "%"},
    {"seconds*", "s"},
});

/// Summaries of other releases and edited ones may hold anything.
const Json& member_of(const Json& object, const std::string& key) {
  static const Json none = Json::object();
  return object.is_object() && object.contains(key) ? object[key] : none;
}

/// For COLUMN with any ending, or ROW.COLUMN.
std::optional<std::string> units_of_column(const Json& columns, std::string rest) {
  rest.erase(0, rest.find_first_not_of("0123456789."));
  const Json& units = member_of(columns, rest.substr(0, rest.find_first_of(". ")));
  return units.is_string() ? std::optional(units.get<std::string>()) : std::nullopt;
}

std::optional<std::string> units_in_files(const Json& measured_in, const std::string& path) {
  const Json& files = member_of(measured_in, "files");
  const std::size_t first = path.find('.');
  const std::string group = path.substr(0, first);
  if (group == "axial") return units_of_column(member_of(files, "axial.csv"), path.substr(first + 1));
  const std::size_t second = path.find('.', first + 1);
  if (second == std::string::npos) return std::nullopt;
  const std::string owner = path.substr(first + 1, second - first - 1);
  const std::string rest = path.substr(second + 1);
  const std::string step = rest.substr(0, rest.find('.'));
  const std::string beyond = rest.substr(rest.find('.') + 1);
  if (group == "units") return units_of_column(member_of(files, owner + '-' + step + ".csv"), beyond);
  if (group != "probes") return std::nullopt;
  const bool is_error = step.ends_with("_error");
  const Json& point = member_of(member_of(measured_in, "probes"), owner);
  const auto units =
      units_of_column(point.empty() ? member_of(files, "probe-" + owner + ".csv") : point, is_error ? beyond : rest);
  return is_error && units == "K" ? "K difference" : units;
}

}  // namespace

std::string result_units(const Json& measured_in, const std::string& path) {
  for (const std::string group : {"units", "boundaries"}) {
    for (const auto& owner : member_of(measured_in, group).items()) {
      // The course in time is reported as a unit, at the top of the summary.
      const std::string start = path.starts_with("transient.") ? owner.key() + '.' : group + '.' + owner.key() + '.';
      if (!path.starts_with(start)) continue;
      const Json& units = member_of(owner.value(), path.substr(start.size()));
      if (units.is_string()) return units.get<std::string>();
    }
  }
  if (const std::optional<std::string> units = units_in_files(measured_in, path)) return *units;
  for (const auto& [pattern, units] : units_of_names) {
    if (fnmatch(pattern, path.c_str(), 0) == 0) return units;
  }
  return "";
}

}  // namespace kilnflow::io
