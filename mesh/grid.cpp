#include "mesh/grid.hpp"

#include <utility>

namespace kilnflow::mesh {
namespace {

Axis local_axis(const Layout& layout, const Faces& faces, Direction direction) {
  return {faces[direction], layout.start(direction), layout.cells().count(direction), direction == along_theta};
}

}  // namespace

Grid::Grid(MPI_Comm communicator, Faces all_faces, Partition partition)
    : Layout(communicator, std::move(partition)),
      all_faces_(std::move(all_faces)),
      axes_{local_axis(*this, all_faces_, along_z), local_axis(*this, all_faces_, along_r),
            local_axis(*this, all_faces_, along_theta)} {
  const auto factor = [&](Direction direction, auto function) {
    return factors_.emplace_back(cells().count(direction), function).origin();
  };
  const auto gap = [&](Direction direction) {
    const Nodes& nodes = axes_[direction].faces;
    return factor(direction, [&](int i) { return nodes.to_lower[i] + nodes.to_upper[i]; });
  };
  for (const Direction direction : directions) {
    ones_[direction] = Profile(cells().count(direction), [](int) { return 1.0; });
  }
  const Axis& z = axes_[along_z];
  const Axis& r = axes_[along_r];
  const Axis& theta = axes_[along_theta];
  const auto inverse = [&](const Profile& radius) {
    return Profile(cells().count(along_r), [&](int i) { return radius[i] > 0.0 ? 1.0 / radius[i] : 0.0; });
  };
  inverse_radius_ = inverse(r.centres.position);
  inverse_face_radius_ = inverse(r.faces.position);

  const double* length = z.width.origin();
  const double* angle = theta.width.origin();
  const double* ring = factor(along_r, [&](int i) { return r.centres.position[i] * r.width[i]; });
  const double* face_ring =
      factor(along_r, [&](int i) { return r.faces.position[i] * (r.faces.to_lower[i] + r.faces.to_upper[i]); });
  const double* one_z = ones_[along_z].origin();
  const double* one_theta = ones_[along_theta].origin();
  volume_ = {length, ring, angle};
  metrics_[along_z] = {.area = {one_z, ring, angle},
                       .middle_area = {one_z, ring, angle},
                       .inverse_gap = metric(along_z, z.centres.inverse_gap),
                       .inverse_width = metric(along_z, z.inverse_width),
                       .face_volume = {gap(along_z), ring, angle}};
  metrics_[along_r] = {.area = {length, r.faces.position.origin(), angle},
                       .middle_area = {length, r.centres.position.origin(), angle},
                       .inverse_gap = metric(along_r, r.centres.inverse_gap),
                       .inverse_width = metric(along_r, r.inverse_width),
                       .face_volume = {length, face_ring, angle}};
  metrics_[along_theta] = {.area = {length, r.width.origin(), one_theta},
                           .middle_area = {length, r.width.origin(), one_theta},
                           .inverse_gap = {one_z, inverse_radius_.origin(), theta.centres.inverse_gap.origin()},
                           .inverse_width = {one_z, inverse_radius_.origin(), theta.inverse_width.origin()},
                           .face_volume = {length, ring, gap(along_theta)}};
  for (const Direction direction : directions) {
    metrics_[direction].upper_share = metric(direction, axes_[direction].upper_share);
  }
}

Metric Grid::metric(Direction direction, const Profile& profile) const {
  const auto factor = [&](Direction other) { return other == direction ? profile.origin() : ones_[other].origin(); };
  return {factor(along_z), factor(along_r), factor(along_theta)};
}

std::array<double, 3> Grid::centre(const At& cell) const {
  return {axes_[along_z].centres.position[cell.z], axes_[along_r].centres.position[cell.r],
          axes_[along_theta].centres.position[cell.theta]};
}

std::array<double, 3> Grid::face_centre(const At& face, Direction normal) const {
  std::array<double, 3> position = centre(face);
  position[normal] = axes_[normal].faces.position[face.along(normal)];
  return position;
}

}  // namespace kilnflow::mesh
