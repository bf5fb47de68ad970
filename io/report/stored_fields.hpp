#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "io/formats/hdf5_handle.hpp"
#include "io/report/source_files.hpp"

namespace kilnflow::io::report {

/// A place or a size along z, theta and r.
using Cell = std::array<hsize_t, 3>;
inline constexpr std::size_t along_z = 0, along_theta = 1, along_r = 2;

/// fields.h5, read in parts by one process without MPI. Faults of HDF5 throw std::runtime_error.
class StoredFields {
 public:
  struct Dataset {
    std::string name;
    std::string units;
    hdf5::Handle handle;
  };

  /// Refuses a file whose mesh has other than `cells`.
  StoredFields(Path file, const Cell& cells);

  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] const Cell& cells() const { return cells_; }
  [[nodiscard]] const std::vector<double>& faces(std::size_t direction) const { return faces_[direction]; }
  /// The cell that holds a position, or the nearest.
  [[nodiscard]] std::size_t cell_at(std::size_t direction, double position) const;
  [[nodiscard]] const std::vector<Dataset>& fields() const { return fields_; }
  [[nodiscard]] std::string resolved_case() const;

  /// A block of a field, r fastest.
  [[nodiscard]] static std::vector<double> read(const Dataset& field, const Cell& start, const Cell& count);
  /// All of a dataset that grows more slowly than the mesh, such as "walls/z"; empty if there is none.
  [[nodiscard]] std::vector<double> read_whole(const std::string& name) const;

 private:
  Path path_;
  Cell cells_;
  hdf5::Handle file_;
  std::array<std::vector<double>, 3> faces_;
  std::vector<Dataset> fields_;
};

}  // namespace kilnflow::io::report
