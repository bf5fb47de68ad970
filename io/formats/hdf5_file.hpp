#pragma once

#include <mpi.h>

#include <span>
#include <string>

#include "io/formats/hdf5_handle.hpp"

/// One rank lays a file out, since parallel HDF5 cannot write text of variable length, and then all ranks fill it.
/// No file is locked: many cluster file systems have no locks, and a file is replaced whole, never changed.
namespace kilnflow::io::hdf5 {

/// Throws if the disk has no room for `bytes`. HDF5 leaves the first `user_block` of them alone.
[[nodiscard]] Handle create_file(const std::string& path, std::size_t bytes, std::size_t user_block = 0);
/// With its place in the file, but no values yet. The groups in its name are made as needed.
Handle create_dataset(hid_t group, const std::string& name, hid_t type, std::span<const hsize_t> shape);

[[nodiscard]] Handle open_to_read(const std::string& path);

/// A file that has been laid out and closed. Every call is collective, and a failure throws on every rank, so that
/// they close it together.
class SharedFile {
 public:
  SharedFile(const std::string& path, MPI_Comm communicator);

  void write(const std::string& name, hid_t type, hid_t memory_space, hid_t file_space, const void* values);
  void close();

 private:
  MPI_Comm communicator_;
  Handle transfer_;
  Handle file_;
};

}  // namespace kilnflow::io::hdf5
