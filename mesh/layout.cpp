#include "mesh/layout.hpp"

#include <algorithm>
#include <utility>

#include "mesh/split.hpp"
#include "mesh/timing.hpp"

namespace kilnflow::mesh {
namespace {

/// Calls `visitor(first index, length)` for each radial run of a box.
template <class Visitor>
void visit_rows(const Box& box, Visitor visitor) {
  box.slab(along_r, box.low[along_r]).visit([&](Index first) { visitor(first, box.count(along_r)); });
}

}  // namespace

Layout::Layout(MPI_Comm communicator, Partition partition, int ghost_layers)
    : communicator_(communicator), partition_(std::move(partition)) {
  int rank = 0;
  MPI_Comm_rank(communicator_, &rank);
  MPI_Comm_size(communicator_, &ranks_);
  Index stride = 1;
  for (const Direction direction : {along_r, along_theta, along_z}) {
    piece_[direction] = rank % partition_.pieces(direction);
    rank /= partition_.pieces(direction);
    const bool single = direction == along_theta && partition_.cells(direction) == 1;
    const int ghosts = single ? 0 : ghost_layers;
    cells_.high[direction] = partition_.cuts[direction][piece_[direction] + 1] - start(direction);
    cells_.stride[direction] = single ? 0 : stride;
    cells_.origin += ghosts * stride;
    storage_.low[direction] = -ghosts;
    storage_.high[direction] = cells_.high[direction] + ghosts;
    stride *= storage_.count(direction);
  }
  storage_.stride = cells_.stride;
  storage_.origin = cells_.origin;
  if (partition_.pieces(along_theta) > 1) {
    ring_ = split(communicator_, piece_[along_r] + partition_.pieces(along_r) * piece_[along_z]);
    meridian_ = split(communicator_, piece_[along_theta]);
  }
}

long Layout::total_cells() const {
  return long{partition_.cells(along_z)} * partition_.cells(along_r) * partition_.cells(along_theta);
}

int Layout::neighbour(Direction direction, int step) const {
  if (step < 0 ? ends_below(direction) : ends_above(direction)) return MPI_PROC_NULL;
  Triple piece = piece_;
  piece[direction] = (piece[direction] + step + partition_.pieces(direction)) % partition_.pieces(direction);
  return piece[along_r] +
         partition_.pieces(along_r) * (piece[along_theta] + partition_.pieces(along_theta) * piece[along_z]);
}

template <class Real>
void Layout::start_exchange(std::span<BasicField<Real>* const> fields) const {
  for (const Direction direction : {along_r, along_theta}) {
    start_along(direction, fields);
    finish_along(direction, fields);
  }
  if (partition_.pieces(along_theta) == 1 && partition_.cells(along_theta) > 1) {
    const Index turn = cells_.count(along_theta) * stride(along_theta);
    const Index length = -storage_.low[along_theta] * stride(along_theta);
    for (BasicField<Real>* field : fields) {
      for (int z = storage_.low[along_z]; z < storage_.high[along_z]; ++z) {
        Real* first = field->data() + storage_.at(z, storage_.low[along_r], 0);
        std::copy_n(first + turn - length, length, first - length);
        std::copy_n(first, length, first + turn);
      }
    }
  }
  start_along(along_z, fields);
}

template <class Real>
void Layout::start_along(Direction direction, std::span<BasicField<Real>* const> fields) const {
  if (partition_.pieces(direction) == 1) return;
  const int width = -storage_.low[direction];
  const std::array sent{storage_.slab(direction, 0, width),
                        storage_.slab(direction, cells_.count(direction) - width, width)};
  const std::array partner{neighbour(direction, -1), neighbour(direction, 1)};
  const Index length = sent[0].size() * std::ssize(fields);
  const auto partners = 2 - std::ranges::count(partner, MPI_PROC_NULL);
  const Timed timed(halo_task, static_cast<double>(partners * length) * sizeof(Real));
  auto& buffer = std::get<std::vector<Real>>(buffers_);
  MPI_Datatype type = std::is_same_v<Real, float> ? MPI_FLOAT : MPI_DOUBLE;
  if (std::ssize(buffer) < 4 * length) buffer.resize(static_cast<std::size_t>(4 * length));

  for (int side = 0; side < 2; ++side) {
    MPI_Irecv(&buffer[(2 + side) * length], static_cast<int>(length), type, partner[side], 1 - side, communicator_,
              &requests_[side]);
  }
  for (int side = 0; side < 2; ++side) {
    Real* next = &buffer[side * length];
    for (const BasicField<Real>* field : fields) {
      if (partner[side] == MPI_PROC_NULL) break;
      visit_rows(sent[side], [&](Index first, int run) { next = std::copy_n(field->data() + first, run, next); });
    }
    MPI_Isend(&buffer[side * length], static_cast<int>(length), type, partner[side], side, communicator_,
              &requests_[2 + side]);
  }
}

template <class Real>
void Layout::finish_along(Direction direction, std::span<BasicField<Real>* const> fields) const {
  if (partition_.pieces(direction) == 1) return;
  const Timed timed(halo_wait_task);
  const int width = -storage_.low[direction];
  const std::array received{storage_.slab(direction, -width, width),
                            storage_.slab(direction, cells_.count(direction), width)};
  const Index length = received[0].size() * std::ssize(fields);
  MPI_Waitall(4, requests_.data(), MPI_STATUSES_IGNORE);
  for (int side = 0; side < 2; ++side) {
    if (neighbour(direction, 2 * side - 1) == MPI_PROC_NULL) continue;
    const Real* next = &std::get<std::vector<Real>>(buffers_)[(2 + side) * length];
    for (BasicField<Real>* field : fields) {
      visit_rows(received[side], [&](Index first, int run) {
        std::copy_n(next, run, field->data() + first);
        next += run;
      });
    }
  }
}

template void Layout::start_exchange(std::span<Field* const>) const;
template void Layout::start_exchange(std::span<NarrowField* const>) const;
template void Layout::finish_along(Direction, std::span<Field* const>) const;
template void Layout::finish_along(Direction, std::span<NarrowField* const>) const;

void Layout::exchange(std::span<Field* const> fields) const {
  start_exchange(fields);
  finish_along(along_z, fields);
}

void Layout::exchange(Direction direction, std::initializer_list<Field*> fields) const {
  start_along(direction, std::span(fields.begin(), fields.size()));
  finish_along(direction, std::span(fields.begin(), fields.size()));
}

void Layout::extend(Field& field, Direction direction) const {
  const auto copy_into = [&](int layer, Index from) {
    if (direction == along_r) {
      // The rows follow each other at one distance, whichever z and theta they have.
      const Index row = storage_.count(along_r);
      for (Index ghost = layer - storage_.low[along_r]; ghost < storage_.size(); ghost += row)
        field[ghost] = field[ghost + from];
    } else {
      visit_rows(storage_.slab(direction, layer),
                 [&](Index first, int run) { std::copy_n(&field[first + from], run, &field[first]); });
    }
  };
  if (ends_below(direction)) copy_into(-1, stride(direction));
  if (ends_above(direction)) copy_into(cells_.count(direction), -stride(direction));
}

void Layout::sum(std::span<double> values) const {
  if (is_serial()) return;
  const Timed timed(reduction_task, static_cast<double>(values.size_bytes()));
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM, communicator_);
}

void Layout::sum_around(std::span<double> values) const {
  if (partition_.pieces(along_theta) == 1) return;
  const Timed timed(reduction_task, static_cast<double>(values.size_bytes()));
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM, *ring_);
}

void Layout::sum_around(std::span<float> values) const {
  if (partition_.pieces(along_theta) == 1) return;
  const Timed timed(reduction_task, static_cast<double>(values.size_bytes()));
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_FLOAT, MPI_SUM, *ring_);
}

double Layout::sum(double value) const {
  sum(std::span(&value, 1));
  return value;
}

double Layout::maximum(double value) const {
  if (!is_serial()) MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, communicator_);
  return value;
}

}  // namespace kilnflow::mesh
