#include "io/report/stored_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <utility>

namespace kilnflow::io::report {
namespace {

using hdf5::check;
using hdf5::Handle;

std::vector<std::string> names_in(hid_t group) {
  std::vector<std::string> names;
  const auto keep = [](hid_t /*group*/, const char* name, const H5L_info_t* /*link*/, void* list) {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return herr_t{0};
  };
  check(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &names));
  return names;
}

bool has_shape(hid_t dataset, const Cell& cells) {
  const Handle space(H5Dget_space(dataset));
  Cell shape{};
  return H5Sget_simple_extent_ndims(space) == 3 && H5Sget_simple_extent_dims(space, shape.data(), nullptr) == 3 &&
         shape == cells;
}

}  // namespace

StoredFields::StoredFields(Path file, const Cell& cells) : path_(std::move(file)), cells_(cells) {
  require_file(path_);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // the exceptions carry the cause
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  check(H5Pset_file_locking(access, false, true));
  check(H5Pset_sieve_buf_size(access, 0));  // a section takes one short line from each layer
  file_ = Handle(H5Fopen(path_.c_str(), H5F_ACC_RDONLY, access));

  const std::array names{"z", "theta", "r"};
  for (std::size_t direction = 0; direction < names.size(); ++direction) {
    const std::vector<double>& faces = faces_[direction] = read_whole(fmt::format("mesh/{}", names[direction]));
    const auto falls = [](double face, double next) { return !(face < next && std::isfinite(next - face)); };
    if (faces.size() < 2 || std::ranges::adjacent_find(faces, falls) != faces.end()) {
      refuse(path_, fmt::format("/mesh/{} is not a rising list of faces", names[direction]));
    }
    if (faces.size() - 1 != cells[direction]) {
      refuse(path_, fmt::format("it has {} cells along {} and summary.json has {}, so they are of different runs",
                                faces.size() - 1, names[direction], cells[direction]));
    }
  }
  const Handle group(H5Gopen2(file_, "fields", H5P_DEFAULT));
  for (const std::string& name : names_in(group)) {
    Handle dataset(H5Dopen2(group, name.c_str(), H5P_DEFAULT));
    if (!has_shape(dataset, cells)) refuse(path_, fmt::format("/fields/{} does not have the mesh's shape", name));
    std::string units = hdf5::read_text_attribute(dataset, "units");
    fields_.push_back({name, std::move(units), std::move(dataset)});
  }
  if (fields_.empty()) refuse(path_, "it holds no fields");
}

std::size_t StoredFields::cell_at(std::size_t direction, double position) const {
  const std::vector<double>& faces = faces_[direction];
  return std::upper_bound(faces.begin() + 1, faces.end() - 1, position) - faces.begin() - 1;
}

std::string StoredFields::resolved_case() const { return hdf5::read_text_dataset(file_, "case"); }

std::vector<double> StoredFields::read(const Dataset& field, const Cell& start, const Cell& count) {
  std::vector<double> values(count[0] * count[1] * count[2]);
  const Handle in_memory(H5Screate_simple(3, count.data(), nullptr));
  const Handle in_file(H5Dget_space(field.handle));
  check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
  check(H5Dread(field.handle, H5T_NATIVE_DOUBLE, in_memory, in_file, H5P_DEFAULT, values.data()));
  return values;
}

std::vector<double> StoredFields::read_whole(const std::string& name) const {
  if (H5Lexists(file_, name.c_str(), H5P_DEFAULT) <= 0) return {};
  const Handle dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT));
  const hssize_t count = H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset)));
  constexpr std::uintmax_t best_compression = 1000;  // users may repack the file
  if (count < 0 || count / best_compression > std::filesystem::file_size(path_) / sizeof(double)) {
    refuse(path_, fmt::format("/{} is larger than the file", name));
  }
  std::vector<double> values(count);
  if (count > 0) check(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
  return values;
}

}  // namespace kilnflow::io::report
