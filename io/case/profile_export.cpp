#include "io/case/profile_export.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <map>
#include <numeric>

#include "io/schema/forms.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

constexpr std::array<std::string_view, 6> profile_columns{"r", "u", "v", "w", "k", "epsilon"};
constexpr std::string_view axis_letters = "xyz";

/// One of `profile_columns`; x, y or z for a point; Ux, Uy or Uz for a velocity; mask; or else nothing.
std::string role_of_heading(std::string_view heading) {
  static const std::map<std::string, std::string> roles = [] {
    const std::map<std::string, std::vector<std::string>> names{
        {"r", {"r", "radius", "radialcoordinate"}},
        {"u", {"u", "velocity", "axialvelocity", "velocityaxial"}},
        {"v", {"v", "radialvelocity", "velocityradial"}},
        {"w", {"w", "swirlvelocity", "tangentialvelocity", "velocitycircumferential"}},
        {"k", {"k", "tke", "turbkineticenergy", "turbulentkineticenergy", "turbulencekineticenergy"}},
        {"epsilon", {"epsilon", "turbdissrate", "turbulentdissipationrate", "turbulenceeddydissipation"}},
        {"mask", {"vtkvalidpointmask"}}};
    std::map<std::string, std::string> all;
    for (const auto& [role, words] : names) {
      for (const std::string& word : words) all[word] = role;
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::string letter(1, axis_letters[axis]);
      const std::string index = std::to_string(axis);
      for (const std::string& word : {letter, letter + "coordinate", "points" + index, "points" + letter})
        all[word] = letter;
      for (const char* stem : {"u", "umean", "velocity"}) all[stem + letter] = all[stem + index] = "U" + letter;
      all[letter + "velocity"] = all[std::string("velocity") + "uvw"[axis]] = "U" + letter;
    }
    return all;
  }();
  std::string word = lower_case(heading);
  std::erase_if(word, [](char letter) { return std::string_view(" -_:.").find(letter) != nowhere; });
  const auto found = roles.find(word);
  return found == roles.end() ? "" : found->second;
}

class ProfileExport {
 public:
  ProfileExport(CsvTable& table, Diagnostics& diagnostics) : table_(table), diagnostics_(diagnostics) {}

  bool translate() {
    if (!find_columns()) return true;
    if (has("mask")) {  // ParaView's mark of a point outside the mesh
      std::erase_if(table_.rows, [&](const auto& row) { return row[columns_.at("mask")].text == "0"; });
      if (table_.rows.empty()) return refuse("no point lies within the mesh; move the line, and export it again");
    }
    const bool is_placed = has("r") || !has_any("") || (read_points() && find_axis() && add_radii());
    if (!is_placed || (!has("u") && has_any("U") && !add_velocities())) return false;
    keep_profile();
    return true;
  }

 private:
  using Vector = Eigen::Vector3d;

  [[nodiscard]] bool has(const std::string& role) const { return columns_.contains(role); }
  [[nodiscard]] bool has_any(const std::string& stem) const {
    return std::ranges::any_of(axis_letters, [&](char letter) { return has(stem + letter); });
  }
  bool refuse(const std::string& message) {
    diagnostics_.error(table_.header.front(), message);
    return false;
  }

  /// Whether the table needs a translation, which one with r and u does not.
  bool find_columns() {
    bool is_foreign = false;
    int own = 0;
    for (std::size_t column = 0; column < table_.header.size(); ++column) {
      const std::string& heading = table_.header[column].text;
      const std::string role = role_of_heading(heading);
      if (role.empty()) continue;
      const bool is_own = same_word(heading, role) && std::ranges::count(profile_columns, role) > 0;
      is_foreign = is_foreign || !is_own;
      own += is_own && (role == "r" || role == "u") ? 1 : 0;
      if (const auto [first, is_new] = columns_.emplace(role, column); !is_new)
        rivals_.emplace_back(first->second, column);
    }
    return is_foreign && own < 2;
  }

  /// A component that the table lacks is zero.
  std::optional<std::vector<Vector>> vectors(const std::string& stem, Dimension dimension) {
    const Form<double> form = quantity(dimension, between(-1e6, 1e6));
    std::vector<Vector> read(table_.rows.size(), Vector::Zero());
    for (int axis = 0; axis < 3; ++axis) {
      const auto column = columns_.find(stem + axis_letters[axis]);
      for (std::size_t row = 0; column != columns_.end() && row < read.size(); ++row) {
        if (!form.read(table_.rows[row][column->second], read[row][axis], diagnostics_)) return std::nullopt;
      }
    }
    return read;
  }

  bool read_points() {
    auto points = vectors("", length);
    auto speeds = points ? vectors("U", velocity) : std::nullopt;
    if (!points || !speeds) return false;
    points_ = std::move(*points);
    speeds_ = std::move(*speeds);
    return true;
  }

  /// From the axis to the farthest point, if all points lie on that diameter of a section across the axis.
  [[nodiscard]] std::optional<Vector> diameter_across(int axis) const {
    const auto across = [axis](Vector point) -> Vector {
      point[axis] = 0.0;
      return point;
    };
    Vector farthest = across(std::ranges::max(points_, {}, [&](const Vector& point) { return across(point).norm(); }));
    const double tolerance = 0.02 * farthest.norm();
    if (tolerance == 0.0) return std::nullopt;
    farthest.normalize();
    const auto lies_on_it = [&](const Vector& point) {
      return std::abs(point[axis] - points_.front()[axis]) < tolerance &&
             across(point).cross(farthest).norm() < tolerance;
    };
    return std::ranges::all_of(points_, lies_on_it) ? std::optional(farthest) : std::nullopt;
  }

  /// In a plane through the origin, two axes may suit the line. The flow then tells them apart.
  bool find_axis() {
    std::vector<std::pair<double, int>> flows;
    for (int axis = 0; axis < 3; ++axis) {
      if (!diameter_across(axis)) continue;
      double sum = 0.0;
      for (const Vector& speed : speeds_) sum += speed[axis];
      flows.emplace_back(sum, axis);
    }
    if (flows.empty()) {
      return refuse(
          "these points do not lie on one radius or diameter around the x, y or z axis; export such a line, "
          "or add a column r");
    }
    std::ranges::sort(flows, std::greater{}, [](const auto& flow) { return std::abs(flow.first); });
    if (!has("u") && flows.size() > 1 && std::abs(flows[1].first) > 0.5 * std::abs(flows[0].first)) {
      return refuse(
          fmt::format("either {} or {} may be the axis, and the other the swirl; name the columns r, u, v and w",
                      axis_letters[flows[0].second], axis_letters[flows[1].second]));
    }
    axis_ = flows.front().second;
    sense_ = flows.front().first < 0.0 ? -1.0 : 1.0;
    outwards_ = diameter_across(axis_).value_or(Vector::Zero());
    return true;
  }

  template <class Value>
  void add_column(const std::string& role, std::size_t beside, Value value) {
    columns_[role] = table_.header.size();
    table_.header.push_back(Node(table_.header[beside]));
    for (std::size_t row = 0; row < table_.rows.size(); ++row) {
      std::vector<Node>& cells = table_.rows[row];
      cells.push_back(Node(cells[beside]));
      cells.back().text = value(row);
    }
  }

  [[nodiscard]] std::size_t column_along(const std::string& stem, int preferred) const {
    if (has(stem + axis_letters[preferred])) return columns_.at(stem + axis_letters[preferred]);
    return columns_.at(stem + *std::ranges::find_if(axis_letters, [&](char letter) { return has(stem + letter); }));
  }

  bool add_radii() {
    const auto is_bare = [&](const char* role) {
      return has(role) && same_word(table_.header[columns_.at(role)].text, role);
    };
    if (is_bare("v") || is_bare("w")) {
      return refuse(
          "beside x, y or z, the columns u, v and w may follow those or the radius; name them Ux, Uy and Uz, "
          "or name the position r");
    }
    int longest = 0;
    outwards_.cwiseAbs().maxCoeff(&longest);
    const std::size_t column = column_along("", longest);
    const bool has_unit = dimension_of(table_.rows.front()[column].text).has_value();  // else they may be millimetres
    add_column("r", column, [&](std::size_t row) {
      return write_quantity(points_[row].dot(outwards_), has_unit ? length : number);
    });
    return true;
  }

  bool add_velocities() {
    if (points_.empty()) {
      return refuse("nothing says which component is along the axis; name that column u, or give x, y and z for r");
    }
    const Vector along = Vector::Unit(axis_);
    double fastest = 0.0;
    for (const Vector& speed : speeds_) fastest = std::max(fastest, speed.norm());
    const auto add = [&](const char* role, const Vector& direction, bool turns) {
      add_column(role, column_along("U", axis_), [&](std::size_t row) {
        const double side = turns && points_[row].dot(outwards_) < 0.0 ? -1.0 : 1.0;
        const double speed = side * speeds_[row].dot(direction);
        return write_quantity(std::abs(speed) < 1e-9 * fastest ? 0.0 : speed, velocity);
      });
    };
    add("u", sense_ * along, false);
    if (!has("v")) add("v", outwards_, true);
    if (!has("w")) add("w", along.cross(outwards_), true);
    return true;
  }

  /// Points come in the order of a mesh's cells, so rows that are placed by them are sorted.
  void keep_profile() {
    std::vector<std::size_t> order(table_.rows.size());
    std::iota(order.begin(), order.end(), 0);
    if (!points_.empty())
      std::ranges::stable_sort(order, {}, [&](std::size_t row) { return points_[row].dot(outwards_); });
    CsvTable kept{.rows = std::vector<std::vector<Node>>(order.size())};
    std::vector<std::string> sources;
    const auto keep = [&](std::string_view name, std::size_t column) {
      kept.header.emplace_back(table_.header[column]).text = name;
      for (std::size_t row = 0; row < order.size(); ++row) kept.rows[row].push_back(table_.rows[order[row]][column]);
    };
    for (const std::string_view name : profile_columns) {
      const auto column = columns_.find(std::string(name));
      if (column == columns_.end()) continue;
      keep(name, column->second);
      for (const auto& [first, second] : rivals_) {
        if (first == column->second) keep(name, second);  // to be refused as a repetition
      }
      const bool is_derived = role_of_heading(table_.header[column->second].text) != name;
      if (!is_derived || name == "r" || name == "u")
        sources.push_back(fmt::format("{} from {}", name, in_quotes(table_.header[column->second].text)));
      else
        sources.push_back(fmt::format("{} from the other components", name));
    }
    if (kept.header.empty()) return;
    diagnostics_.note(kept.header.front(),
                      fmt::format("the profile takes {}, and no other column", listed(sources, "and")));
    table_ = std::move(kept);
  }

  CsvTable& table_;
  Diagnostics& diagnostics_;
  std::map<std::string, std::size_t> columns_;               // by role
  std::vector<std::pair<std::size_t, std::size_t>> rivals_;  // columns of the same role
  std::vector<Vector> points_;
  std::vector<Vector> speeds_;
  int axis_ = 0;
  double sense_ = 1.0;  // of the flow along the axis
  Vector outwards_ = Vector::Zero();
};

}  // namespace

bool is_profile_heading(std::string_view heading) { return !role_of_heading(heading).empty(); }

bool translate_export(CsvTable& table, Diagnostics& diagnostics) {
  return ProfileExport(table, diagnostics).translate();
}

}  // namespace kilnflow::io::input
