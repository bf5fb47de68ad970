#include "io/results/hdf5_fields.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <span>
#include <system_error>

#include "io/results/collective.hpp"
#include "io/results/hdf5_handle.hpp"
#include "io/results/wall_table.hpp"

namespace kilnflow::io {
namespace {

using hdf5::check;
using hdf5::Handle;
using Shape = std::array<hsize_t, 3>;

Shape shape_of(const std::array<int, 3>& values) {
  return {static_cast<hsize_t>(values[0]), static_cast<hsize_t>(values[1]), static_cast<hsize_t>(values[2])};
}

Shape mesh_shape(const solver::Fields& fields) {
  return {fields.z.size() - 1, fields.theta.size() - 1, fields.r.size() - 1};
}

/// An upper bound on the file's size.
off_t bytes_needed(const solver::Fields& fields, const solver::WallFaces& walls, const RunRecord& record) {
  constexpr std::size_t bytes_per_object = 4096;
  const auto [z, theta, r] = mesh_shape(fields);
  const std::size_t doubles =
      fields.quantities.size() * z * theta * r + z + theta + r + (walls.quantities.size() + 6) * walls.corners.size();
  return static_cast<off_t>(doubles * sizeof(double) + 2 * record.resolved_case.size() +
                            (fields.quantities.size() + walls.quantities.size() + 12) * bytes_per_object);
}

/// Claims disk space for the first `bytes` of a file, or for all that it has, leaving its content as it is. HDF5 1.10
/// cannot close a file after a failed write, and Open MPI may not report one, so a full disk must show beforehand.
void reserve_space(const std::string& path, off_t bytes = 0) {
  const int file = open(path.c_str(), O_RDWR | O_CREAT, 0666);
  const int error = file < 0 ? errno : posix_fallocate(file, 0, bytes > 0 ? bytes : lseek(file, 0, SEEK_END));
  if (file >= 0) close(file);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot write " + path);
}

Handle create_dataset(hid_t group, const std::string& name, const std::string& units, std::span<const hsize_t> shape) {
  const Handle space(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
  const Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  check(H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY));
  check(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
  Handle dataset(H5Dcreate2(group, name.c_str(), H5T_IEEE_F64LE, space, H5P_DEFAULT, creation, H5P_DEFAULT));
  hdf5::write_attribute(dataset, "units", units);
  return dataset;
}

/// Values in rows of `width`.
void write_whole(hid_t group, const solver::Quantity& quantity, hsize_t width = 1) {
  const std::array<hsize_t, 2> shape{quantity.values.size() / width, width};
  const Handle dataset =
      create_dataset(group, quantity.name, quantity.units, std::span(shape).first(width > 1 ? 2 : 1));
  if (quantity.values.empty()) return;
  check(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, quantity.values.data()));
}

void write_mesh(hid_t file, const solver::Fields& fields) {
  const Handle group(H5Gcreate2(file, "mesh", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  write_whole(group, {"z", "m", fields.z});
  write_whole(group, {"r", "m", fields.r});
  write_whole(group, {"theta", "rad", fields.theta});
}

void write_walls(hid_t file, const solver::WallFaces& walls) {
  const Handle group(H5Gcreate2(file, "walls", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  std::array<solver::Quantity, 3> extents{{{"z", "m"}, {"r", "m"}, {"theta", "rad"}}};
  for (std::size_t direction = 0; direction < extents.size(); ++direction) {
    std::vector<double>& ends = extents[direction].values;
    for (const auto& [least, greatest] : walls.corners)
      ends.insert(ends.end(), {least[direction], greatest[direction]});
    write_whole(group, extents[direction], 2);
  }
  for (const solver::Quantity& quantity : walls.quantities) write_whole(group, quantity);
}

/// Everything but the cell values. One rank does this, because parallel HDF5 cannot write text of variable length.
void lay_out_file(const std::string& path, const solver::Solution& solution, const solver::WallFaces& walls,
                  const RunRecord& record) {
  reserve_space(path, bytes_needed(solution.fields, walls, record));
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  check(H5Pset_file_locking(access, false, true));  // many cluster file systems have no locks
  Handle file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access));
  hdf5::write_attribute(file, "format", result_format);
  hdf5::write_attribute(file, "version", std::string(program_version()));
  hdf5::write_attribute(file, "status", std::string(status_name(solution.status)));
  hdf5::write_text_dataset(file, "case", record.resolved_case);
  write_mesh(file, solution.fields);
  write_walls(file, walls);
  Handle group(H5Gcreate2(file, "fields", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  for (const solver::Quantity& quantity : solution.fields.quantities) {
    create_dataset(group, quantity.name, quantity.units, mesh_shape(solution.fields));
  }
  group.close();
  file.close();
  reserve_space(path);  // creating the file gave the space back
}

void write_block(hid_t file, const solver::Fields& fields, const solver::Quantity& quantity) {
  const Shape start = shape_of(fields.start);
  const Shape count = shape_of(fields.count);
  const Handle dataset(H5Dopen2(file, ("fields/" + quantity.name).c_str(), H5P_DEFAULT));
  const Handle in_memory(H5Screate_simple(3, count.data(), nullptr));
  const Handle in_file(H5Dget_space(dataset));
  check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
  const Handle transfer(H5Pcreate(H5P_DATASET_XFER));
  check(H5Pset_dxpl_mpio(transfer, H5FD_MPIO_COLLECTIVE));
  check(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, in_memory, in_file, transfer, quantity.values.data()));
}

}  // namespace

void write_hdf5_fields(const std::string& path, const solver::Solution& solution, const RunRecord& record,
                       MPI_Comm communicator) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // the exceptions carry the cause
  const solver::WallFaces walls = gather_wall_faces(solution.wall_faces, communicator);
  on_first_rank(communicator, [&] { lay_out_file(path, solution, walls, record); });

  // The ranks agree after each collective call, so that they fail, and close the file, together.
  Handle file;
  on_every_rank(communicator, [&] {
    const Handle access(H5Pcreate(H5P_FILE_ACCESS));
    check(H5Pset_fapl_mpio(access, communicator, MPI_INFO_NULL));
    file = Handle(H5Fopen(path.c_str(), H5F_ACC_RDWR, access));
  });
  for (const solver::Quantity& quantity : solution.fields.quantities) {
    on_every_rank(communicator, [&] { write_block(file, solution.fields, quantity); });
  }
  on_every_rank(communicator, [&] { file.close(); });
}

}  // namespace kilnflow::io
