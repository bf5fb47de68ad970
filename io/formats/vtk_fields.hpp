#pragma once

#include <array>
#include <span>
#include <string>

#include "solver/model/solution.hpp"

/// The fields for ParaView. VTK's (i, j, k) is (r, theta, z), so its cells come in the order of fields.h5. A mesh with
/// one cell in theta is shown as the flat sheet y = 0, x >= 0. Blocked cells are hidden.
namespace kilnflow::io {

/// The first and last point of a block along i, j and k.
using VtkExtent = std::array<int, 6>;

struct VtkPiece {
  VtkExtent extent;
  std::string source;  // the path from the folder of the index
};

[[nodiscard]] VtkExtent vtk_extent(const solver::Fields& fields);

/// Writes this rank's block as a .vts file.
void write_vtk_piece(const std::string& path, const solver::Fields& fields);

/// The text of the .pvts file that joins the pieces.
[[nodiscard]] std::string vtk_index(const solver::Fields& fields, std::span<const VtkPiece> pieces);

}  // namespace kilnflow::io
