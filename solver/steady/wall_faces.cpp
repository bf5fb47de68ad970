#include <algorithm>
#include <cmath>

#include "solver/steady/report.hpp"

namespace kilnflow::solver {

WallFaces collect_wall_faces(const Context& context) {
  const Region& region = context.region;
  const GasState& properties = context.gas;
  WallFaces faces;
  for (const Patch<Wall>& patch : region.walls) {
    for (const BoundaryFace& face : patch.owned()) {
      auto& [first, second] = faces.corners.emplace_back(face.bounds);
      const auto [axial, radial, around] = face.vector;
      if (radial * (std::abs(axial) > std::abs(around) ? axial : around) > 0.0)
        std::swap(first[along_r], second[along_r]);
    }
  }
  using Value = std::function<double(const Patch<Wall>&, const BoundaryFace&, const WallFaceState&)>;
  const auto add = [&](std::string name, std::string units, const Value& value) {
    std::vector<double> values;
    for (std::size_t wall = 0; wall < region.walls.size(); ++wall) {
      const Patch<Wall>& patch = region.walls[wall];
      for (std::size_t index = 0; index < patch.owned_count; ++index) {
        values.push_back(value(patch, patch.near[index], context.walls[wall][index]));
      }
    }
    faces.quantities.push_back({std::move(name), std::move(units), std::move(values)});
  };
  const auto shear = [&](const Patch<Wall>& patch, const BoundaryFace& face, const WallFaceState& state) {
    return state.law.drag * slip_speed(region, context.flow, *patch.condition, face);
  };
  add("boundary", "1", [](const auto& patch, const auto&, const auto&) { return patch.boundary; });
  if (region.has_slants()) {
    add("area", "m2", [](const auto&, const BoundaryFace& face, const auto&) { return face.area; });
    constexpr std::array names{"normal_z", "normal_r", "normal_theta"};
    for (const Direction direction : mesh::directions) {
      add(names[direction], "1", [&](const auto&, const BoundaryFace& face, const auto&) {
        return face.vector[direction] / (std::hypot(face.vector[0], face.vector[1], face.vector[2]) + tiny);
      });
    }
  }
  add("shear_stress", "Pa", shear);
  add("y_plus", "1", [&](const auto& patch, const BoundaryFace& face, const auto& state) {
    return face.distance * std::sqrt(shear(patch, face, state) * properties.density[face.cell]) /
           properties.viscosity[face.cell];
  });
  if (!region.problem.has_heat()) return faces;
  add("temperature", "K", [](const auto&, const auto&, const auto& state) { return state.temperature; });
  add("heat_flux", "W/m2",
      [](const auto&, const auto&, const auto& state) { return state.convective + state.radiative; });
  add("heat_flux_convective", "W/m2", [](const auto&, const auto&, const auto& state) { return state.convective; });
  add("heat_flux_radiative", "W/m2", [](const auto&, const auto&, const auto& state) { return state.radiative; });
  const auto has_shell = [](const Patch<Wall>& patch) { return patch.condition->has_shell(); };
  if (std::ranges::any_of(region.walls, has_shell)) {
    add("shell_temperature", "K", [&](const auto& patch, const auto&, const auto& state) {
      return has_shell(patch) ? state.shell_temperature : NAN;
    });
  }
  return faces;
}

}  // namespace kilnflow::solver
