#pragma once

#include <array>
#include <deque>
#include <vector>

#include "mesh/axis.hpp"
#include "mesh/layout.hpp"

namespace kilnflow::mesh {

/// A length, area or volume as a product of factors along the three axes, so that one kernel serves every direction.
class Metric {
 public:
  Metric() = default;
  Metric(const double* z, const double* r, const double* theta) : factors_{z, r, theta} {}

  double operator()(const At& at) const {
    return factors_[along_z][at.z] * factors_[along_theta][at.theta] * factors_[along_r][at.r];
  }
  /// The same metric, read at a neighbour.
  [[nodiscard]] Metric shifted(Direction direction, int step) const {
    Metric metric = *this;
    metric.factors_[direction] += step;
    return metric;
  }

 private:
  std::array<const double*, 3> factors_{};
};

/// The positions of all faces along z, r and theta.
using Faces = std::array<std::vector<double>, 3>;

/// A rank's part of the cylindrical mesh. Theta is evenly divided. If it spans a sector, areas and volumes count all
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

  /// What belongs to one direction. Lengths along theta are arcs.
  struct Metrics {
    Metric area;           // of the lower face
    Metric inner_area;     // the same, but zero on the domain's boundary
    Metric middle_area;    // of the section through the cell's centre
    Metric inverse_gap;    // between the centres on both sides of the lower face
    Metric inverse_width;  // of the cell
    Metric face_volume;    // of the control volume around the lower face
    Metric upper_share;    // of the cell in linear interpolation to its lower face
  };
  [[nodiscard]] const Metrics& along(Direction direction) const { return metrics_[direction]; }
  [[nodiscard]] const Metric& volume() const { return volume_; }
  /// 1/r at centres and at radial faces; zero on the axis.
  [[nodiscard]] const Profile& inverse_radius() const { return inverse_radius_; }
  [[nodiscard]] const Profile& inverse_face_radius() const { return inverse_face_radius_; }
  /// A profile along one axis as a metric.
  [[nodiscard]] Metric metric(Direction direction, const Profile& profile) const;
  /// Differences along theta are taken over the chord of a cell's angle, not its arc. That makes them exact for the
  /// first harmonic, and so for a uniform flow across the axis.
  [[nodiscard]] double chord() const { return chord_; }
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
  double chord_ = 1.0;
  mutable std::vector<double> ring_sums_;  // two for each owned layer
};

}  // namespace kilnflow::mesh
