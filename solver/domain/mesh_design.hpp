#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mesh/grid.hpp"
#include "solver/domain/problem.hpp"

namespace kilnflow::solver {

struct MeshDesign {
  mesh::Faces faces;
  mesh::Faces edges;  // the positions at which a boundary begins or ends; every mesh has faces there
  std::vector<std::string> warnings;

  [[nodiscard]] mesh::Triple cells() const;
};

/// The case's own mesh: as given, or graded towards its inlets and walls.
[[nodiscard]] MeshDesign design_mesh(const Problem& problem, bool is_laminar);

[[nodiscard]] std::optional<mesh::Partition> divide_mesh(const Problem& problem, const MeshDesign& design, int ranks);

struct MeshLevel {
  mesh::Faces faces;
  mesh::Partition partition;
};

/// The meshes through which a run climbs, the coarsest first and the case's own last.
[[nodiscard]] std::vector<MeshLevel> nested_meshes(const Problem& problem, const MeshDesign& design,
                                                   const mesh::Partition& partition);

}  // namespace kilnflow::solver
