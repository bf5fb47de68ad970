#include "io/report/sections.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

namespace kilnflow::io::report {
namespace {

using std::numbers::pi;

constexpr std::size_t most_in_a_plane = 40'000;                   // a screen shows no more
constexpr std::array across_at{0.06, 0.12, 0.2, 0.35, 0.6, 0.9};  // of the length; flames are near an end
constexpr std::size_t most_halves = 4;

double centre(std::span<const double> faces, std::size_t cell) { return 0.5 * (faces[cell] + faces[cell + 1]); }

/// The values of each field in the plane of `direction` and r that passes through `start`.
Json plane_values(const StoredFields& stored, const Cell& start, std::size_t direction, const Selection& shown,
                  Numbers& numbers) {
  const std::size_t width = stored.cells()[along_r];
  const bool is_whole = shown.rows.size() == stored.cells()[direction] && shown.columns.size() == width;
  Json fields = Json::object();
  for (const StoredFields::Dataset& field : stored.fields()) {
    Cell count{1, 1, width};
    if (is_whole) {
      count[direction] = shown.rows.size();
      fields[field.name] = numbers.add(StoredFields::read(field, start, count));
      continue;
    }
    std::vector<double> values;
    for (Cell place = start; const std::size_t row : shown.rows) {
      place[direction] = row;
      const std::vector<double> line = StoredFields::read(field, place, count);
      for (const std::size_t column : shown.columns) values.push_back(line[column]);
    }
    fields[field.name] = numbers.add(values);
  }
  return fields;
}

/// Where the gas is hottest, or without heat fastest, found layer by layer.
Cell peak_cell(const StoredFields& stored) {
  const auto& fields = stored.fields();
  auto field = std::ranges::find(fields, "temperature", &StoredFields::Dataset::name);
  if (field == fields.end()) field = std::ranges::find(fields, "velocity_z", &StoredFields::Dataset::name);
  if (field == fields.end()) refuse(stored.path(), "it has no /fields/velocity_z");
  const auto [layers, around, width] = stored.cells();
  Cell peak{};
  double highest = 0.0;
  for (hsize_t layer = 0; layer < layers; ++layer) {
    const std::vector<double> values = StoredFields::read(*field, {layer, 0, 0}, {1, around, width});
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
      if (!(std::abs(values[cell]) > highest)) continue;
      highest = std::abs(values[cell]);
      peak = {layer, cell / width, cell % width};
    }
  }
  return peak;
}

/// A sector repeats around the circle.
std::size_t cell_around(const StoredFields& stored, double angle) {
  const std::vector<double>& faces = stored.faces(along_theta);
  const double span = faces.back() - faces.front();
  const double turned = angle - faces.front() + 1e-9;  // opposite faces must fall to the same side
  return stored.cell_at(along_theta, faces.front() + turned - span * std::floor(turned / span));
}

/// The angles of the planes through the axis: the peak's, and the upright one or else the level one.
std::array<double, 2> plane_angles(const StoredFields& stored, const Cell& peak) {
  const double own = centre(stored.faces(along_theta), peak[along_theta]);
  const bool is_upright =
      peak[along_theta] == cell_around(stored, pi / 2) || peak[along_theta] == cell_around(stored, 3 * pi / 2);
  return {own > pi ? own - pi : own, is_upright ? 0.0 : pi / 2};
}

Json along_content(const StoredFields& stored, std::span<const double> angles, std::size_t most, Numbers& numbers) {
  const Selection shown = select_cells(stored.cells()[along_z], stored.cells()[along_r], most);
  Json content{{"z", axis_content(stored.faces(along_z), shown.rows, numbers)},
               {"r", axis_content(stored.faces(along_r), shown.columns, numbers)}};
  const auto half = [&](double angle) {
    return plane_values(stored, {0, cell_around(stored, angle), 0}, along_z, shown, numbers);
  };
  for (const double angle : angles) {
    Json plane{{"angle", angle}, {"upper", half(angle)}};
    if (stored.cells()[along_theta] > 1) plane["lower"] = half(angle + pi);
    content["planes"].push_back(std::move(plane));
  }
  return content;
}

Json across_content(const StoredFields& stored, const Cell& peak, std::size_t most, Numbers& numbers) {
  const Selection shown = select_cells(stored.cells()[along_theta], stored.cells()[along_r], most);
  Json content{{"theta", axis_content(stored.faces(along_theta), shown.rows, numbers)},
               {"r", axis_content(stored.faces(along_r), shown.columns, numbers)}};
  const std::vector<double>& z = stored.faces(along_z);
  const bool from_far_end = centre(z, peak[along_z]) > std::lerp(z.front(), z.back(), 0.75);
  std::vector<std::size_t> layers;
  layers.reserve(across_at.size());
  for (const double share : across_at) {
    layers.push_back(stored.cell_at(along_z, std::lerp(z.front(), z.back(), from_far_end ? 1.0 - share : share)));
  }
  std::ranges::sort(layers);
  layers.erase(std::unique(layers.begin(), layers.end()), layers.end());
  for (const std::size_t layer : layers) {
    content["planes"].push_back(
        {{"z", centre(z, layer)}, {"values", plane_values(stored, {layer, 0, 0}, along_theta, shown, numbers)}});
  }
  return content;
}

}  // namespace

Selection select_cells(std::size_t rows, std::size_t columns, std::size_t most) {
  const auto fair_share = static_cast<std::size_t>(std::sqrt(static_cast<double>(most) / 2.0));
  Selection shown{.columns = spread(columns, std::max(fair_share, most / rows))};
  shown.rows = spread(rows, most / shown.columns.size());
  return shown;
}

Json axis_content(std::span<const double> faces, std::span<const std::size_t> shown, Numbers& numbers) {
  std::vector<double> centres, ends{faces.front()};
  for (std::size_t place = 0; place < shown.size(); ++place) {
    centres.push_back(centre(faces, shown[place]));
    ends.push_back(place + 1 < shown.size() ? faces[(shown[place] + shown[place + 1] + 1) / 2] : faces.back());
  }
  return {{"centres", numbers.add(centres)}, {"faces", numbers.add(ends)}, {"cells", faces.size() - 1}};
}

Json sections_content(const StoredFields& stored, std::size_t most, Numbers& numbers) {
  Json content = Json::object();
  for (const StoredFields::Dataset& field : stored.fields()) content["units"][field.name] = field.units;
  const std::size_t cells = most / stored.fields().size();
  if (stored.cells()[along_theta] == 1) {
    content["along"] = along_content(stored, std::array{0.0}, std::min(cells, most_in_a_plane), numbers);
    return content;
  }
  const Cell peak = peak_cell(stored);
  content["along"] = along_content(stored, plane_angles(stored, peak), cells * 4 / 5 / most_halves, numbers);
  content["across"] = across_content(stored, peak, cells / 5 / across_at.size(), numbers);
  return content;
}

}  // namespace kilnflow::io::report
