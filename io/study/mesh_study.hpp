#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/study/study_results.hpp"
#include "physics/numerics/grid_convergence.hpp"

namespace kilnflow::io {

/// One result on three meshes, each from the finest to the coarsest.
struct MeshConvergence {
  std::size_t column = 0;
  std::array<std::size_t, 3> cases{};
  std::array<long, 3> cells{};
  std::array<double, 3> values{};
  physics::GridConvergence estimate;
};

[[nodiscard]] std::string_view name_of(physics::GridConvergence::Behaviour behaviour);

/// Whether the study varies `mesh.refine` or a number of cells.
[[nodiscard]] bool is_mesh_study(const Study& study);

/// For every three successive meshes among the converged cases that differ in nothing else, the finest first. What
/// keeps meshes from being compared is added to the results' warnings.
[[nodiscard]] std::vector<MeshConvergence> mesh_convergence(const Study& study, StudyResults& results);

}  // namespace kilnflow::io
