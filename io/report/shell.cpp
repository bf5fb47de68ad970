#include "io/report/shell.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>
#include <vector>

#include "io/report/sections.hpp"

namespace kilnflow::io::report {
namespace {

constexpr std::size_t no_face = std::numeric_limits<std::size_t>::max();

struct Shown {
  const char* name;
  const char* units;
};
constexpr std::array<Shown, 6> quantities{{{"shell_temperature", "K"},
                                           {"temperature", "K"},
                                           {"heat_flux", "W/m2"},
                                           {"heat_flux_radiative", "W/m2"},
                                           {"heat_flux_convective", "W/m2"},
                                           {"shear_stress", "Pa"}}};

class Walls {
 public:
  explicit Walls(const StoredFields& stored)
      : stored_(stored),
        ends_{stored.read_whole("walls/z"), stored.read_whole("walls/theta"), stored.read_whole("walls/r")} {
    for (const std::vector<double>& ends : ends_) {
      if (ends.size() != 2 * size()) refuse(stored.path(), "the places under /walls differ in number");
    }
    outwards_ = read("normal_r");
  }

  [[nodiscard]] std::size_t size() const { return ends_[along_z].size() / 2; }
  [[nodiscard]] double middle(std::size_t direction, std::size_t face) const {
    return 0.5 * (ends_[direction][2 * face] + ends_[direction][2 * face + 1]);
  }
  [[nodiscard]] bool is_cylindrical(std::size_t face) const {
    if (!outwards_.empty()) return std::abs(outwards_[face]) > 0.5;
    return ends_[along_r][2 * face] == ends_[along_r][2 * face + 1];
  }
  /// Empty if the run has no such quantity.
  [[nodiscard]] std::vector<double> read(const char* name) const {
    std::vector<double> values = stored_.read_whole(fmt::format("walls/{}", name));
    if (!values.empty() && values.size() != size()) {
      refuse(stored_.path(), fmt::format("/walls/{} does not have a value for each face", name));
    }
    return values;
  }

 private:
  const StoredFields& stored_;
  std::array<std::vector<double>, 3> ends_;
  std::vector<double> outwards_;  // empty without sloping walls
};

/// For each cell of (z, theta), the outermost cylindrical face: the lining, or a solid that covers it. Those in the
/// inner half belong to burners.
std::vector<std::size_t> outermost_faces(const StoredFields& stored, const Walls& walls) {
  const std::size_t around = stored.cells()[along_theta];
  std::vector<std::size_t> faces(stored.cells()[along_z] * around, no_face);
  for (std::size_t face = 0; face < walls.size(); ++face) {
    const double radius = walls.middle(along_r, face);
    if (!walls.is_cylindrical(face) || radius < 0.5 * stored.faces(along_r).back()) continue;
    std::size_t& kept = faces[stored.cell_at(along_z, walls.middle(along_z, face)) * around +
                              stored.cell_at(along_theta, walls.middle(along_theta, face))];
    if (kept == no_face || radius > walls.middle(along_r, kept)) kept = face;
  }
  return faces;
}

Json hottest_faces(const Walls& walls) {
  const std::vector<double> boundaries = walls.read("boundary"), shell = walls.read("shell_temperature");
  std::map<double, std::size_t> hottest;
  for (std::size_t face = 0; face < std::min(shell.size(), boundaries.size()); ++face) {
    if (!std::isfinite(shell[face] + boundaries[face])) continue;
    std::size_t& kept = hottest.try_emplace(boundaries[face], face).first->second;
    if (shell[face] > shell[kept]) kept = face;
  }
  Json list = Json::array();
  for (const auto& [boundary, face] : hottest) {
    list.push_back({{"boundary", boundary},
                    {"temperature", shell[face]},
                    {"z", walls.middle(along_z, face)},
                    {"r", walls.middle(along_r, face)},
                    {"theta", walls.middle(along_theta, face)},
                    {"is_cylindrical", walls.is_cylindrical(face)}});
  }
  return list;
}

}  // namespace

Json shell_content(const StoredFields& stored, std::size_t most, Numbers& numbers) {
  const Walls walls(stored);
  const std::size_t around = stored.cells()[along_theta];
  const Selection shown = select_cells(stored.cells()[along_z], around, most / quantities.size());
  Json content{{"z", axis_content(stored.faces(along_z), shown.rows, numbers)},
               {"theta", axis_content(stored.faces(along_theta), shown.columns, numbers)},
               {"hottest", hottest_faces(walls)},
               {"units", Json::object()},
               {"values", Json::object()}};
  const std::vector<std::size_t> faces = outermost_faces(stored, walls);
  for (const auto& [name, units] : quantities) {
    const std::vector<double> by_face = walls.read(name);
    if (by_face.empty()) continue;
    std::vector<double> values;
    for (const std::size_t row : shown.rows) {
      for (const std::size_t column : shown.columns) {
        const std::size_t face = faces[row * around + column];
        values.push_back(face == no_face ? NAN : by_face[face]);
      }
    }
    content["units"][name] = units;
    content["values"][name] = numbers.add(values);
  }
  return content;
}

}  // namespace kilnflow::io::report
