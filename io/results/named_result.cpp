#include "io/results/named_result.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "io/formats/csv_tables.hpp"
#include "io/results/probe_summary.hpp"
#include "io/text/quantity.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

using Json = nlohmann::ordered_json;

solver::NamedResult unknown_result(const std::string& step, const std::vector<std::string>& names) {
  return {NAN, "the results have no " + input::in_quotes(step) + " there; " + input::suggestion(step, names)};
}

/// A profile's file, and the rest of the path.
struct ProfilePath {
  std::string file;
  std::string rest;
  std::vector<std::array<double, 2>> gaps;  // between two rows, where a solid lies
  bool is_of_unit = false;
};

/// For units.UNIT.TABLE.COLUMN. A few tables are in the summary too, where a number names the row.
ProfilePath split_at_table(const Json& summary, const std::string& path) {
  if (!summary.contains("units")) return {};
  for (const auto& unit : summary["units"].items()) {
    if (!unit.value().contains("files")) continue;
    for (const auto& table : unit.value()["files"].items()) {
      const std::string start = "units." + unit.key() + '.' + table.key() + '.';
      if (path.starts_with(start) && !input::is_digit(path[start.size()]) && table.value().is_string())
        return {.file = unit_file(unit.key(), table.key()), .rest = path.substr(start.size()), .is_of_unit = true};
    }
  }
  return {};
}

ProfilePath split_at_profile(const Json& summary, const std::string& path) {
  constexpr std::string_view axial = "axial.", probes = "probes.";
  if (path.starts_with(axial) && summary.contains("mesh")) return {"axial.csv", path.substr(axial.size())};
  if (path.starts_with("units.")) return split_at_table(summary, path);
  const std::size_t dot = path.find('.', probes.size());
  if (!path.starts_with(probes) || dot == std::string::npos || !summary.contains("probes")) return {};
  const std::string name = path.substr(probes.size(), dot - probes.size());
  const std::string rest = path.substr(dot + 1);
  if (!summary["probes"].contains(name)) return {};
  const Json& probe = summary["probes"][name];
  if (!probe.contains("file") || probe.contains(rest.substr(0, rest.find('.')))) return {};
  return {probe_file(name), rest, probe.value("gaps", decltype(ProfilePath::gaps)())};
}

solver::NamedResult value_along(const std::vector<double>& places, const std::vector<double>& values,
                                const ProfilePath& path, std::string_view written) {
  const input::Quantity place = input::parse_quantity(written, input::Dimension::length);
  if (!place.fault.empty()) return {NAN, place.fault};
  if (places.size() < 2) return {NAN};
  const auto above =
      std::clamp<std::size_t>(std::ranges::lower_bound(places, place.value) - places.begin(), 1, places.size() - 1);
  const double share = (place.value - places[above - 1]) / (places[above] - places[above - 1]);
  if (std::abs(share - 0.5) > 1.5) {
    return {NAN, path.is_of_unit ? "that place is outside the unit; give one within it"
                                 : "that place is outside the domain's gas; give one within it"};
  }
  if (std::ranges::any_of(path.gaps, [&](const auto& gap) { return gap[0] < place.value && place.value < gap[1]; }))
    return {NAN, "a solid lies at or next to that place; give another, or use a probe at that point"};
  return {std::lerp(values[above - 1], values[above], std::clamp(share, 0.0, 1.0))};
}

solver::NamedResult profile_result(const std::vector<solver::Quantity>& columns, const ProfilePath& path) {
  if (columns.empty()) return {NAN, "there is no " + path.file};
  const std::string name = path.rest.substr(0, path.rest.find_first_of(". "));
  const auto column = std::ranges::find(columns, name, &solver::Quantity::name);
  if (column == columns.end()) {
    std::vector<std::string> names;
    names.reserve(columns.size());
    for (const solver::Quantity& other : columns) names.push_back(other.name);
    return unknown_result(name, names);
  }
  const std::string rest = path.rest.substr(name.size());
  const std::vector<double>& values = column->values;
  if (rest == ".highest" || rest == ".lowest") {
    const auto better = [&](double one, double other) {
      return rest == ".highest" ? std::fmax(one, other) : std::fmin(one, other);
    };
    return {std::accumulate(values.begin(), values.end(), static_cast<double>(NAN), better)};
  }
  if (!rest.starts_with(" at ")) return {NAN, R"(a column has many values; add ".highest", ".lowest" or " at 20 m")"};
  const auto is_length = [](const solver::Quantity& other) { return other.name == "z" || other.name == "x"; };
  const auto places = path.is_of_unit ? std::ranges::find_if(columns, is_length) : columns.begin();
  if (places == columns.end() ||
      std::ranges::adjacent_find(places->values, std::greater_equal()) != places->values.end())
    return {NAN, R"(this table does not run along a length; add ".highest" or ".lowest")"};
  return value_along(places->values, values, path, rest.substr(4));
}

solver::NamedResult summary_result(const Json& summary, const std::string& path) {
  const Json* place = &summary;
  for (std::string rest = path + '.'; !rest.empty() || place->is_structured();) {
    std::vector<std::string> names;
    const Json* next = nullptr;
    for (const auto& item : place->items()) {  // by the keys there, since a boundary's name may hold a dot
      if (next == nullptr && place->is_structured() && rest.starts_with(item.key() + '.')) {
        next = &item.value();
        rest.erase(0, item.key().size() + 1);
      }
      names.push_back(item.key());
    }
    if (!place->is_structured()) return {NAN, "the path goes on beyond a single value; shorten it"};
    if (next == nullptr && rest.empty()) return {NAN, "this is a group of results; add one of " + input::listed(names)};
    if (next == nullptr) return unknown_result(rest.substr(0, rest.find('.')), names);
    place = next;
  }
  if (place->is_number()) return {place->get<double>()};
  return {NAN, place->is_null() ? "" : "this result is not a number; choose one that is"};
}

}  // namespace

solver::NamedResult find_result(const Json& summary, const ProfileSource& profiles, const std::string& path) {
  const ProfilePath in_profile = split_at_profile(summary, path);
  return in_profile.file.empty() ? summary_result(summary, path)
                                 : profile_result(profiles(in_profile.file), in_profile);
}

std::string profile_of_result(const Json& summary, const std::string& path) {
  return split_at_profile(summary, path).file;
}

}  // namespace kilnflow::io
