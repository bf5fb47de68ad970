#pragma once

#include <span>
#include <string>

#include "solver/model/tracks.hpp"

namespace kilnflow::io {

/// The tracks as lines in space, in one file for ParaView. Throws std::runtime_error if the file is not whole.
void write_tracks(const std::string& path, std::span<const solver::FuelTracks> fuels);

}  // namespace kilnflow::io
