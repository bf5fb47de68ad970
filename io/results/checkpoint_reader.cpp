#include "io/results/checkpoint_reader.hpp"

#include <fmt/format.h>

#include <tuple>
#include <utility>

#include "io/formats/checksum.hpp"
#include "io/formats/collective.hpp"
#include "io/formats/hdf5_file.hpp"
#include "io/formats/selection.hpp"
#include "io/results/run_record.hpp"

namespace kilnflow::io {

using hdf5::check;
using hdf5::Handle;

CheckpointReader::CheckpointReader(std::string path, MPI_Comm communicator)
    : path_(std::move(path)), communicator_(communicator) {
  const Checksum checksum = verify_checksum(path_, communicator);
  on_every_rank(communicator, [&] {
    file_ = hdf5::open_to_read(path_);
    if (read_checksum(path_) != checksum) {
      throw std::runtime_error(
          fmt::format("{} was replaced while it was read; wait for the run that writes it", path_));
    }
    label_ = {.resolved_case = hdf5::read_text_dataset(file_, "case"),
              .case_digest = checksum.case_digest,
              .started_from = hdf5::read_text_attribute(file_, "started_from"),
              .attempts = hdf5::read_integer_attribute(file_, "attempts"),
              .version = hdf5::read_text_attribute(file_, "version")};
    is_of_this_build_ =
        label_.version == program_version() && hdf5::read_text_attribute(file_, "commit") == program_commit();
  });
}

bool CheckpointReader::has(const std::string& name) const { return H5Lexists(file_, name.c_str(), H5P_DEFAULT) > 0; }

bool CheckpointReader::numbers(const std::string& name, std::vector<double>& values) {
  if (!has(name)) return false;
  const Handle dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT));
  values.resize(H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset))));
  if (!values.empty()) check(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
  return true;
}

bool CheckpointReader::read(const std::string& name, const Selection& part) const {
  const Handle dataset(H5Dopen2(file_, name.c_str(), H5P_DEFAULT));
  const Handle stored(H5Dget_space(dataset));
  std::vector<hsize_t> shape(H5Sget_simple_extent_ndims(stored));
  check(H5Sget_simple_extent_dims(stored, shape.data(), nullptr));
  if (shape != part.whole) return false;
  check(H5Dread(dataset, part.type(), part.memory_space(), part.file_space(), H5P_DEFAULT, part.values));
  return true;
}

bool CheckpointReader::block(const std::string& name, const Block& block) {
  if (!has(name)) return false;
  if (read(name, Selection::of(block))) return true;
  throw std::runtime_error(fmt::format("{} in {} does not fit the mesh that is stored with it", name, path_));
}

void CheckpointReader::bytes(const std::string& name, std::span<std::byte> values) {
  const std::string stored = "memory/" + name;
  if (is_of_this_build_ && has(stored)) std::ignore = read(stored, Selection::of(values, communicator_));
}

}  // namespace kilnflow::io
