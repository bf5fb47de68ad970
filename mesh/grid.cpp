#include "mesh/grid.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace kilnflow::mesh {
namespace {

Axis local_axis(const Layout& layout, const Faces& faces, Direction direction) {
  return {faces[direction], layout.start(direction), layout.cells().count(direction), direction == along_theta};
}

}  // namespace

Metric Metric::times(Field& table, const Box& storage) const {
  storage.visit([&](At at) { table[at] *= factors_[along_r][at.r]; });
  Metric product = *this;
  product.factors_[along_r] = table.data() + storage.origin;
  product.layer_ = storage.stride[along_z];
  product.row_ = storage.stride[along_theta];
  return product;
}

Metric Metric::with_rows_of(Metric other) const {
  other.factors_[along_z] = factors_[along_z];
  other.factors_[along_theta] = factors_[along_theta];
  return other;
}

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
  const double copies = 2.0 * std::numbers::pi / all_faces_[along_theta].back();
  const auto arc = [&](int i) { return theta.width[theta.is_even ? 0 : i]; };
  const auto arc_between = [&](int i) { return 0.5 * (arc(i - 1) + arc(i)); };
  const auto chord = [&](double angle) {
    return is_whole_turn() && theta.is_even && resolved().size() == 3 ? 2.0 * std::sin(0.5 * angle) : angle;
  };
  const int around = cells().count(along_theta);
  const double mean_arc = all_faces_[along_theta].back() / this->partition().cells(along_theta);
  chords_ = {.width = Profile(around, [&](int i) { return chord(arc(i)); }),
             .gap = Profile(around, [&](int i) { return chord(arc_between(i)); }),
             .inverse_width = Profile(around, [&](int i) { return 1.0 / chord(arc(i)); }),
             .inverse_gap = Profile(around, [&](int i) { return 1.0 / chord(arc_between(i)); }),
             .weight = Profile(around, [&](int i) { return theta.is_even ? 1.0 : arc(i) / mean_arc; })};
  ring_sums_.resize(std::size_t{2} * cells().count(along_z));
  const double* angle = factor(along_theta, [&](int i) { return copies * arc(i); });
  const double* face_angle = factor(along_theta, [&](int i) { return copies * arc_between(i); });
  const double* flank = factor(along_theta, [&](int) { return copies * arc(0) / chord(arc(0)); });
  const double* ring = factor(along_r, [&](int i) { return r.centres.position[i] * r.width[i]; });
  const double* face_ring =
      factor(along_r, [&](int i) { return r.faces.position[i] * (r.faces.to_lower[i] + r.faces.to_upper[i]); });
  const double* one_z = ones_[along_z].origin();
  const auto inside = [&](Direction direction, const Profile& profile) {
    return factor(direction, [&](int i) {
      return start(direction) + i > 0 && start(direction) + i < this->partition().cells(direction) ? profile[i] : 0.0;
    });
  };
  whole_volume_ = volume_ = {length, ring, angle};
  metrics_[along_z] = {.area = {one_z, ring, angle},
                       .inner_area = {inside(along_z, ones_[along_z]), ring, angle},
                       .middle_area = {one_z, ring, angle},
                       .inverse_gap = metric(along_z, z.centres.inverse_gap),
                       .inverse_width = metric(along_z, z.inverse_width),
                       .face_volume = {gap(along_z), ring, angle}};
  metrics_[along_r] = {.area = {length, r.faces.position.origin(), angle},
                       .inner_area = {length, inside(along_r, r.faces.position), angle},
                       .middle_area = {length, r.centres.position.origin(), angle},
                       .inverse_gap = metric(along_r, r.centres.inverse_gap),
                       .inverse_width = metric(along_r, r.inverse_width),
                       .face_volume = {length, face_ring, angle}};
  metrics_[along_theta] = {.area = {length, r.width.origin(), flank},
                           .inner_area = {length, r.width.origin(), flank},
                           .middle_area = {length, r.width.origin(), flank},
                           .inverse_gap = {one_z, inverse_radius_.origin(), chords_.inverse_gap.origin()},
                           .inverse_width = {one_z, inverse_radius_.origin(), chords_.inverse_width.origin()},
                           .face_volume = {length, ring, face_angle}};
  for (const Direction direction : directions) {
    metrics_[direction].upper_share = metric(direction, axes_[direction].upper_share);
    metrics_[direction].inverse_path = metrics_[direction].inverse_gap;
    metrics_[direction].whole_area = metrics_[direction].area;
  }
}

void Grid::cut(Cuts cuts) {
  const auto scale = [&](Metric& metric, const Field& shares) {
    Field& table = tables_.emplace_back(field());
    table.assign(shares);
    metric = metric.times(table, storage());
  };
  scale(volume_, cuts.volume);
  for (const Direction normal : directions) {
    Metrics& metrics = metrics_[normal];
    const Field& shares = cuts.area[normal];
    scale(metrics.area, shares);
    // Those with the area's radial factors share its table.
    for (const auto& [metric, is_alike] :
         {std::pair{&metrics.inner_area, normal != along_r}, std::pair{&metrics.face_volume, normal == along_z}}) {
      if (is_alike) {
        *metric = metric->with_rows_of(metrics.area);
      } else {
        scale(*metric, shares);
      }
    }
  }
  for (const Direction normal : resolved()) scale(metrics_[normal].inverse_path, cuts.nearness[normal]);
}

Metric Grid::metric(Direction direction, const Profile& profile) const {
  const auto factor = [&](Direction other) { return other == direction ? profile.origin() : ones_[other].origin(); };
  return {factor(along_z), factor(along_r), factor(along_theta)};
}

bool Grid::is_whole_turn() const { return all_faces_[along_theta].back() > 1.5 * std::numbers::pi; }

void Grid::average_on_axis(Field& field) const {
  if (resolved().size() == 2 || !ends_below(along_r)) return;
  const Box innermost = cells().slab(along_r, 0);
  std::ranges::fill(ring_sums_, 0.0);
  innermost.visit([&](At at) { ring_sums_[at.z] += chords_.weight[at.theta] * field[at]; });
  sum_around(std::span(ring_sums_).first(cells().count(along_z)));
  const double share = 1.0 / partition().cells(along_theta);
  innermost.visit([&](At at) { field[at - 1] = share * ring_sums_[at.z]; });
}

void Grid::fit_vector_on_axis(Field& radial, Field& azimuthal) const {
  if (!ends_below(along_r)) return;
  const Box innermost = cells().slab(along_r, 0);
  if (resolved().size() == 2 || !is_whole_turn()) return innermost.visit([&](At at) { azimuthal[at - 1] = 0.0; });
  const int layers = cells().count(along_z);
  const Axis& theta = axes_[along_theta];
  // The first harmonic of a smooth vector is even in r, so two rings of faces give it to fourth order.
  const Profile& radius = axes_[along_r].faces.position;
  const double beyond = partition().cells(along_r) > 2 ? 1.0 / (std::pow(radius[2] / radius[1], 2) - 1.0) : 0.0;
  const double share = 2.0 / partition().cells(along_theta);
  std::ranges::fill(ring_sums_, 0.0);
  for (int around = 0; around < cells().count(along_theta); ++around) {
    const double cosine = share * chords_.weight[around] * std::cos(theta.centres.position[around]);
    const double sine = share * chords_.weight[around] * std::sin(theta.centres.position[around]);
    innermost.slab(along_theta, around).visit([&](At at) {
      const double on_axis = radial[at + 1] + beyond * (radial[at + 1] - radial[at + 2]);
      ring_sums_[at.z] += cosine * on_axis;
      ring_sums_[layers + at.z] += sine * on_axis;
    });
  }
  sum_around(ring_sums_);
  for (int around = 0; around < cells().count(along_theta); ++around) {
    const std::array outwards{std::cos(theta.centres.position[around]), std::sin(theta.centres.position[around])};
    const std::array forwards{-std::sin(theta.faces.position[around]), std::cos(theta.faces.position[around])};
    innermost.slab(along_theta, around).visit([&](At at) {
      radial[at] = outwards[0] * ring_sums_[at.z] + outwards[1] * ring_sums_[layers + at.z];
      azimuthal[at - 1] = forwards[0] * ring_sums_[at.z] + forwards[1] * ring_sums_[layers + at.z];
    });
  }
}

void Grid::extend_as_solid_body(Field& azimuthal) const {
  if (!ends_above(along_r)) return;
  const int ghost = cells().count(along_r);
  const double ratio = axes_[along_r].centres.position[ghost] * inverse_radius_[ghost - 1];
  cells().slab(along_r, ghost).visit([&](At at) { azimuthal[at] = ratio * azimuthal[at - 1]; });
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
