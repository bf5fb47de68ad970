#pragma once

#include "mesh/grid.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::solver {

/// What keeps a case from being solved on this mesh.
[[nodiscard]] std::vector<MeshFault> check_mesh(const Case& problem, const mesh::Faces& faces);

}  // namespace kilnflow::solver
