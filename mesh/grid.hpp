#pragma once

#include <array>
#include <deque>
#include <vector>

#include "mesh/axis.hpp"
#include "mesh/layout.hpp"

namespace kilnflow::mesh {

/// A length, area or volume as a product of factors along the three axes, so that one kernel serves every direction.
/// Where walls cut the cells, each radial row has radial factors of its own, which costs a loop along it nothing.
class Metric {
 public:
  Metric() = default;
  Metric(const double* z, const double* r, const double* theta) : factors_{z, r, theta} {}

  double operator()(const At& at) const {
    return factors_[along_z][at.z] * factors_[along_theta][at.theta] *
           (factors_[along_r] + (at.z * layer_ + at.theta * row_))[at.r];
  }
  /// The same metric, read at a neighbour.
  [[nodiscard]] Metric shifted(Direction direction, int step) const {
    Metric metric = *this;
    metric.factors_[direction] += step;
    if (direction != along_r) metric.factors_[along_r] += step * (direction == along_z ? layer_ : row_);
    return metric;
  }
  /// The same times a value for each place of the storage. The `table` holds those, and then serves the result.
  [[nodiscard]] Metric times(Field& table, const Box& storage) const;
  /// Its factors along z and theta with the radial ones of another.
  [[nodiscard]] Metric with_rows_of(Metric other) const;

 private:
  std::array<const double*, 3> factors_{};
  Index layer_ = 0;  // the strides between radial rows
  Index row_ = 0;
};

/// The positions of all faces along z, r and theta.
using Faces = std::array<std::vector<double>, 3>;

/// A rank's part of the cylindrical mesh. If theta spans a sector, areas and volumes count all
/// the sector's copies, so that every sum is for the whole turn.
class Grid : public Layout {
 public:
  Grid(MPI_Comm communicator, Faces all_faces, Partition partition);
  Grid(const Grid&) = delete;
  Grid& operator=(const Grid&) = delete;
  Grid(Grid&&) = delete;
  Grid& operator=(Grid&&) = delete;
  ~Grid() = default;

  [[nodiscard]] const Faces& all_faces() const { return all_faces_; }
  [[nodiscard]] const Axis& axis(Direction direction) const { return axes_[direction]; }
  /// (z, r, theta) of a cell's centre, and of the centre of its lower face.
  [[nodiscard]] std::array<double, 3> centre(const At& cell) const;
  [[nodiscard]] std::array<double, 3> face_centre(const At& face, Direction normal) const;

  /// What belongs to one direction. Lengths along theta are arcs. Areas and volumes are those of the gas, but for
  /// `middle_area` and `whole_area`.
  struct Metrics {
    Metric area;           // of the lower face
    Metric inner_area;     // the same, but zero on the domain's boundary
    Metric middle_area;    // of the section through the cell's centre
    Metric inverse_gap;    // between the centres on both sides of the lower face
    Metric inverse_width;  // of the cell
    Metric face_volume;    // of the control volume around the lower face
    Metric upper_share;    // of the cell in linear interpolation to its lower face
    Metric inverse_path;   // the inverse gap for diffusion, which differs between cut cells
    Metric whole_area;     // of the lower face before any cut
  };
  [[nodiscard]] const Metrics& along(Direction direction) const { return metrics_[direction]; }
  [[nodiscard]] const Metric& volume() const { return volume_; }
  [[nodiscard]] const Metric& whole_volume() const { return whole_volume_; }
  /// What walls leave of each cell and of its lower faces, as shares, and the factors on the inverse paths.
  struct Cuts {
    Field volume;
    std::array<Field, 3> area;
    std::array<Field, 3> nearness;  // for the resolved directions
  };
  /// Once, before any metric is copied.
  void cut(Cuts cuts);
  /// 1/r at centres and at radial faces; zero on the axis.
  [[nodiscard]] const Profile& inverse_radius() const { return inverse_radius_; }
  [[nodiscard]] const Profile& inverse_face_radius() const { return inverse_face_radius_; }
  /// A profile along one axis as a metric.
  [[nodiscard]] Metric metric(Direction direction, const Profile& profile) const;
  /// The steps along theta, by cell. On an even mesh of the whole circle they are the chords of the angles, not their
  /// arcs. That makes differences exact for the first harmonic, and so for a uniform flow across the axis.
  struct Chords {
    Profile width;
    Profile gap;  // to the centre behind
    Profile inverse_width;
    Profile inverse_gap;
    Profile weight;  // the cell's angle over the mean of all
  };
  [[nodiscard]] const Chords& chords() const { return chords_; }
  [[nodiscard]] bool is_whole_turn() const;

  /// Sets the ghosts on the axis to the mean of the innermost ring, where theta has several cells.
  void average_on_axis(Field& field) const;
  /// Sets the radial and azimuthal components on the axis to those of the one vector that fits the innermost faces.
  void fit_vector_on_axis(Field& radial, Field& azimuthal) const;
  /// Sets the ghosts of an azimuthal component on r-max to turn as one body with the outermost ring.
  void extend_as_solid_body(Field& azimuthal) const;

 private:
  Faces all_faces_;
  std::array<Axis, 3> axes_;
  std::array<Profile, 3> ones_;
  Profile inverse_radius_;
  Profile inverse_face_radius_;
  std::deque<Profile> factors_;
  std::array<Metrics, 3> metrics_;
  Metric volume_;
  Metric whole_volume_;
  std::deque<Field> tables_;
  Chords chords_;
  mutable std::vector<double> ring_sums_;  // two for each owned layer
};

}  // namespace kilnflow::mesh
