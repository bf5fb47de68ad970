#pragma once

#include <vector>

#include "mesh/grid.hpp"
#include "solver/domain/mesh_fault.hpp"
#include "solver/domain/problem.hpp"

namespace kilnflow::solver {

/// What keeps a case from being solved on this mesh.
[[nodiscard]] std::vector<MeshFault> check_mesh(const Problem& problem, const mesh::Faces& faces);

}  // namespace kilnflow::solver
