#pragma once

#include <mpi.h>

#include <initializer_list>
#include <memory>
#include <span>
#include <tuple>
#include <vector>

#include "mesh/field.hpp"
#include "mesh/partition.hpp"

namespace kilnflow::mesh {

/// A rank's block of a partition, with its ghost layers: indices and halos, but no geometry.
/// Ranks are ordered as in a DMDA whose (x, y, z) are (r, theta, z). Theta is periodic; with one cell it has no ghosts
/// and a stride of zero, so that differences along it vanish.
class Layout {
 public:
  Layout(MPI_Comm communicator, Partition partition, int ghost_layers = halo_width);

  [[nodiscard]] MPI_Comm communicator() const { return communicator_; }
  [[nodiscard]] const Partition& partition() const { return partition_; }
  [[nodiscard]] bool is_serial() const { return ranks_ == 1; }
  /// The directions that have more than one cell.
  [[nodiscard]] std::span<const Direction> resolved() const {
    return std::span(directions).first(partition_.cells(along_theta) > 1 ? 3 : 2);
  }
  [[nodiscard]] long total_cells() const;

  /// The owned cells, and those with all ghosts.
  [[nodiscard]] const Box& cells() const { return cells_; }
  [[nodiscard]] const Box& storage() const { return storage_; }
  /// The owned faces: the lower one of each cell, and the domain's last.
  [[nodiscard]] Box faces(Direction normal) const { return cells_.grown(normal, 0, ends_above(normal) ? 1 : 0); }
  [[nodiscard]] Index stride(Direction direction) const { return cells_.stride[direction]; }
  [[nodiscard]] int start(Direction direction) const { return partition_.cuts[direction][piece_[direction]]; }
  [[nodiscard]] bool ends_below(Direction direction) const { return direction != along_theta && start(direction) == 0; }
  [[nodiscard]] bool ends_above(Direction direction) const {
    return direction != along_theta && piece_[direction] + 1 == partition_.pieces(direction);
  }
  /// The next rank along a direction, or MPI_PROC_NULL.
  [[nodiscard]] int neighbour(Direction direction, int step) const;
  [[nodiscard]] Field field(double value = 0.0) const { return Field(storage_.size(), value); }
  [[nodiscard]] NarrowField narrow_field() const { return NarrowField(storage_.size()); }

  /// Brings the halos up to date, corners included, in one message for each neighbour. Unlike a DMDA's own scatter it
  /// also passes on the ghosts beyond the domain, where the last faces and the boundary values live.
  void exchange(std::span<Field* const> fields) const;
  void exchange(std::initializer_list<Field*> fields) const { exchange(std::span(fields.begin(), fields.size())); }
  /// The same for one field, with `work` done while the messages along z are under way. That must neither exchange nor
  /// change the field, nor read its halos along z.
  template <class Real, class Work>
  void exchange_during(BasicField<Real>& field, const Work& work) const {
    const std::array fields{&field};
    start_exchange<Real>(fields);
    work();
    finish_along<Real>(along_z, fields);
  }
  void exchange(NarrowField& field) const {
    exchange_during(field, [] {});
  }
  /// The same across the cuts of one direction alone.
  void exchange(Direction direction, std::initializer_list<Field*> fields) const;

  /// Copies the outermost cells into the ghosts beyond the domain's ends in one direction.
  void extend(Field& field, Direction direction) const;

  /// Replaces each value by its sum over all ranks.
  void sum(std::span<double> values) const;
  [[nodiscard]] double sum(double value) const;
  [[nodiscard]] double maximum(double value) const;
  /// Sums over the ranks that share this rank's z and r.
  void sum_around(std::span<double> values) const;
  void sum_around(std::span<float> values) const;
  /// The ranks that share this rank's theta.
  [[nodiscard]] MPI_Comm meridian() const { return meridian_ ? *meridian_ : communicator_; }

 private:
  /// Exchanges along r and theta, and starts along z.
  template <class Real>
  void start_exchange(std::span<BasicField<Real>* const> fields) const;
  template <class Real>
  void start_along(Direction direction, std::span<BasicField<Real>* const> fields) const;
  template <class Real>
  void finish_along(Direction direction, std::span<BasicField<Real>* const> fields) const;

  MPI_Comm communicator_;
  int ranks_ = 1;
  Partition partition_;
  Triple piece_{};
  Box cells_;
  Box storage_;
  std::shared_ptr<MPI_Comm> ring_;  // both null unless theta is cut
  std::shared_ptr<MPI_Comm> meridian_;
  // They grow to the largest exchange, which the first iteration makes.
  mutable std::tuple<std::vector<double>, std::vector<float>> buffers_;
  mutable std::array<MPI_Request, 4> requests_{};
};

}  // namespace kilnflow::mesh
