#include "io/formats/hdf5_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "io/formats/collective.hpp"

namespace kilnflow::io::hdf5 {
namespace {

/// Claims disk space for the first `bytes` of a file, or for all that it has, leaving its content as it is. HDF5 1.10
/// cannot close a file after a failed write, and Open MPI may not report one, so a full disk must show beforehand.
void reserve_space(const std::string& path, off_t bytes = 0) {
  const int file = open(path.c_str(), O_RDWR | O_CREAT, 0666);
  const int error = file < 0 ? errno : posix_fallocate(file, 0, bytes > 0 ? bytes : lseek(file, 0, SEEK_END));
  if (file >= 0) ::close(file);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot write " + path);
}

Handle file_access() {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // the exceptions carry the cause
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
  check(H5Pset_file_locking(access, false, true));
  return access;
}

}  // namespace

Handle create_file(const std::string& path, std::size_t bytes, std::size_t user_block) {
  reserve_space(path, static_cast<off_t>(bytes));
  const Handle creation(H5Pcreate(H5P_FILE_CREATE));
  check(H5Pset_userblock(creation, user_block));
  return Handle(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, file_access()));
}

Handle create_dataset(hid_t group, const std::string& name, hid_t type, std::span<const hsize_t> shape) {
  const Handle space(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
  const Handle linking(H5Pcreate(H5P_LINK_CREATE));
  check(H5Pset_create_intermediate_group(linking, 1));
  const Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  check(H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY));
  check(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
  return Handle(H5Dcreate2(group, name.c_str(), type, space, linking, creation, H5P_DEFAULT));
}

Handle open_to_read(const std::string& path) { return Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, file_access())); }

SharedFile::SharedFile(const std::string& path, MPI_Comm communicator) : communicator_(communicator) {
  on_first_rank(communicator, [&] { reserve_space(path); });  // creating the file gave the space back
  on_every_rank(communicator, [&] {
    const Handle access = file_access();
    transfer_ = Handle(H5Pcreate(H5P_DATASET_XFER));
    if (size_of(communicator) > 1) {  // one rank spares itself the start of MPI-IO
      check(H5Pset_fapl_mpio(access, communicator, MPI_INFO_NULL));
      check(H5Pset_dxpl_mpio(transfer_, H5FD_MPIO_COLLECTIVE));
    }
    file_ = Handle(H5Fopen(path.c_str(), H5F_ACC_RDWR, access));
  });
}

void SharedFile::write(const std::string& name, hid_t type, hid_t memory_space, hid_t file_space, const void* values) {
  on_every_rank(communicator_, [&] {
    const Handle dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT));
    check(H5Dwrite(dataset, type, memory_space, file_space, transfer_, values));
  });
}

void SharedFile::close() {
  on_every_rank(communicator_, [&] { file_.close(); });
}

}  // namespace kilnflow::io::hdf5
