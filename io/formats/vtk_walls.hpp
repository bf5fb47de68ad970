#pragma once

#include <span>
#include <string>

#include "solver/model/solution.hpp"

/// The wall faces for ParaView: quadrilaterals, or lines in the sheet of a mesh with one cell in theta.
namespace kilnflow::io {

/// Writes this rank's faces, of which there may be none, as a .vtp file.
void write_wall_piece(const std::string& path, const solver::Solution& solution);

/// The text of the .pvtp file that joins the pieces, which are named by their paths from its folder.
[[nodiscard]] std::string wall_index(const solver::WallFaces& faces, std::span<const std::string> pieces);

}  // namespace kilnflow::io
