#include "solver/linear/rank_group.hpp"

#include <algorithm>
#include <numeric>

#include "mesh/split.hpp"
#include "mesh/timing.hpp"

namespace kilnflow::solver {
namespace {

using mesh::along_r;
using mesh::along_z;

void pack(const mesh::Field& field, const mesh::Box& box, double* values) {
  box.slab(along_r, 0).visit([&](mesh::Index first) {
    values = std::copy_n(field.data() + first, box.count(along_r), values);
  });
}

void unpack(const double* values, const mesh::Box& box, mesh::Field& field) {
  box.slab(along_r, 0).visit([&](mesh::Index first) {
    std::copy_n(values, box.count(along_r), field.data() + first);
    values += box.count(along_r);
  });
}

}  // namespace

RankGroup::RankGroup(const mesh::Layout& layout) {
  int rank = 0;
  MPI_Comm_rank(layout.communicator(), &rank);
  const int ranks = layout.partition().pieces(along_z);
  const int group = std::min(rank / 2, ranks / 2 - 1);
  const bool leads = rank == 2 * group;
  const bool is_last = rank == (group == ranks / 2 - 1 ? ranks - 1 : 2 * group + 1);
  group_ = mesh::split(layout.communicator(), group);
  leaders_ = mesh::split(layout.communicator(), leads ? 0 : 1);
  part_box_ = layout.cells().grown(along_r, 0, 1).grown(along_z, 0, is_last ? 1 : 0);
  part_values_.resize(static_cast<std::size_t>(part_box_.size()));
  if (leads) {
    mesh::Partition partition = layout.partition();
    std::vector<int>& cuts = partition.cuts[along_z];
    for (std::size_t piece = 0; piece < cuts.size() / 2; ++piece) cuts[piece] = cuts[2 * piece];
    cuts.resize(static_cast<std::size_t>(ranks / 2));
    cuts.push_back(layout.partition().cells(along_z));
    whole_box_ = joined_.emplace(*leaders_, partition, 1).cells().grown(along_r, 0, 1).grown(along_z, 0, 1);
    whole_values_.resize(static_cast<std::size_t>(whole_box_.size()));
  }
  int members = 0;
  MPI_Comm_size(*group_, &members);
  counts_.resize(static_cast<std::size_t>(members));
  offsets_.resize(counts_.size());
  const auto count = static_cast<int>(part_values_.size());
  MPI_Gather(&count, 1, MPI_INT, counts_.data(), 1, MPI_INT, 0, *group_);
  std::exclusive_scan(counts_.begin(), counts_.end(), offsets_.begin(), 0);
}

void RankGroup::gather(const mesh::Field& part, mesh::Field* whole) {
  const mesh::Timed timed(mesh::halo_task, static_cast<double>(part_values_.size() * sizeof(double)));
  pack(part, part_box_, part_values_.data());
  MPI_Gatherv(part_values_.data(), static_cast<int>(part_values_.size()), MPI_DOUBLE, whole_values_.data(),
              counts_.data(), offsets_.data(), MPI_DOUBLE, 0, *group_);
  if (whole != nullptr) unpack(whole_values_.data(), whole_box_, *whole);
}

void RankGroup::scatter(const mesh::Field* whole, mesh::Field& part) {
  const mesh::Timed timed(mesh::halo_task, static_cast<double>(part_values_.size() * sizeof(double)));
  if (whole != nullptr) pack(*whole, whole_box_, whole_values_.data());
  MPI_Scatterv(whole_values_.data(), counts_.data(), offsets_.data(), MPI_DOUBLE, part_values_.data(),
               static_cast<int>(part_values_.size()), MPI_DOUBLE, 0, *group_);
  unpack(part_values_.data(), part_box_, part);
}

}  // namespace kilnflow::solver
