#include "io/results/hdf5_fields.hpp"

#include <array>
#include <span>

#include "io/formats/collective.hpp"
#include "io/formats/hdf5_file.hpp"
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
std::size_t bytes_needed(const solver::Fields& fields, const solver::WallFaces& walls, const RunRecord& record) {
  constexpr std::size_t bytes_per_object = 4096;
  const auto [z, theta, r] = mesh_shape(fields);
  const std::size_t doubles =
      fields.quantities.size() * z * theta * r + z + theta + r + (walls.quantities.size() + 6) * walls.corners.size();
  return doubles * sizeof(double) + 2 * record.resolved_case.size() +
         (fields.quantities.size() + walls.quantities.size() + 12) * bytes_per_object;
}

Handle create_dataset(hid_t group, const std::string& name, const std::string& units, std::span<const hsize_t> shape) {
  Handle dataset = hdf5::create_dataset(group, name, H5T_IEEE_F64LE, shape);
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

/// Everything but the cell values.
void lay_out_file(const std::string& path, const solver::Solution& solution, const solver::WallFaces& walls,
                  const RunRecord& record) {
  Handle file = hdf5::create_file(path, bytes_needed(solution.fields, walls, record));
  hdf5::write_attribute(file, "format", result_format);
  hdf5::write_attribute(file, "version", std::string(program_version()));
  hdf5::write_attribute(file, "commit", std::string(program_commit()));
  hdf5::write_attribute(file, "ranks", record.ranks);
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
}

}  // namespace

void write_hdf5_fields(const std::string& path, const solver::Solution& solution, const RunRecord& record,
                       MPI_Comm communicator) {
  const solver::WallFaces walls = gather_wall_faces(solution.wall_faces, communicator);
  on_first_rank(communicator, [&] { lay_out_file(path, solution, walls, record); });

  hdf5::SharedFile file(path, communicator);
  const solver::Fields& fields = solution.fields;
  const Shape count = shape_of(fields.count);
  const Handle in_memory = hdf5::part_of(count, Shape{}, count);
  const Handle in_file = hdf5::part_of(mesh_shape(fields), shape_of(fields.start), count);
  for (const solver::Quantity& quantity : fields.quantities) {
    file.write("fields/" + quantity.name, H5T_NATIVE_DOUBLE, in_memory, in_file, quantity.values.data());
  }
  file.close();
}

}  // namespace kilnflow::io
