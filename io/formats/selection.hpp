#pragma once

#include <mpi.h>

#include <array>
#include <vector>

#include "io/formats/hdf5_handle.hpp"
#include "solver/fv/archive.hpp"

namespace kilnflow::io {

/// This rank's part of a dataset, and where it lies in memory.
struct Selection {
  std::vector<hsize_t> whole;
  std::vector<hsize_t> start;
  std::vector<hsize_t> count;
  std::vector<hsize_t> in_memory;  // the shape of an array that begins with the part
  void* values;
  bool holds_bytes;  // else doubles

  /// In the order (z, theta, r).
  [[nodiscard]] static Selection of(const solver::Archive::Block& block) {
    const auto ordered = [](const mesh::Triple& triple) {
      return std::vector<hsize_t>{static_cast<hsize_t>(triple[mesh::along_z]),
                                  static_cast<hsize_t>(triple[mesh::along_theta]),
                                  static_cast<hsize_t>(triple[mesh::along_r])};
    };
    const mesh::Box& box = block.box;
    const mesh::Triple count{box.count(mesh::along_z), box.count(mesh::along_r), box.count(mesh::along_theta)};
    const mesh::Index layer = box.stride[mesh::along_z];
    const mesh::Index row = box.stride[mesh::along_theta] > 0 ? box.stride[mesh::along_theta] : layer;
    return {.whole = ordered(block.whole),
            .start = ordered(block.start),
            .count = ordered(count),
            .in_memory = ordered({count[mesh::along_z], static_cast<int>(row), static_cast<int>(layer / row)}),
            .values = block.values + box.at(box.low[mesh::along_z], box.low[mesh::along_r], box.low[mesh::along_theta]),
            .holds_bytes = false};
  }

  /// The ranks' bytes follow each other. Collective.
  [[nodiscard]] static Selection of(std::span<std::byte> bytes, MPI_Comm communicator) {
    const unsigned long long own = bytes.size();
    unsigned long long end = 0;
    unsigned long long all = 0;
    MPI_Scan(&own, &end, 1, MPI_UNSIGNED_LONG_LONG, MPI_SUM, communicator);
    MPI_Allreduce(&own, &all, 1, MPI_UNSIGNED_LONG_LONG, MPI_SUM, communicator);
    static std::byte nothing;  // HDF5 wants a place even for that
    return {{all}, {end - own}, {own}, {own + 1}, own > 0 ? bytes.data() : &nothing, true};
  }

  [[nodiscard]] hid_t type() const { return holds_bytes ? H5T_NATIVE_UCHAR : H5T_NATIVE_DOUBLE; }
  [[nodiscard]] hdf5::Handle file_space() const { return hdf5::part_of(whole, start, count); }
  [[nodiscard]] hdf5::Handle memory_space() const {
    return hdf5::part_of(in_memory, std::vector<hsize_t>(count.size(), 0), count);
  }
};

}  // namespace kilnflow::io
