#pragma once

#include <optional>

#include "solver/fv/archive.hpp"
#include "solver/steady/level.hpp"

/// A level's mesh and unknowns in an archive. All of this is collective.
namespace kilnflow::solver {

void store_fields(const Level& level, Archive& archive);

/// None if the archive holds no fields.
[[nodiscard]] std::optional<mesh::Faces> stored_mesh(Archive& archive);

/// Gives a new level the stored unknowns, and guesses the others. From another mesh they are interpolated, with the
/// stored domain stretched to the level's length and radius. The level is not updated.
void load_fields(Level& level, Archive& archive);

}  // namespace kilnflow::solver
