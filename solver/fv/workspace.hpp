#pragma once

#include <optional>
#include <vector>

#include "solver/domain/region.hpp"
#include "solver/fv/defects.hpp"
#include "solver/fv/scratch.hpp"
#include "solver/linear/elliptic_solver.hpp"
#include "solver/linear/equation.hpp"
#include "solver/linear/line_solver.hpp"

namespace kilnflow::solver {

/// Whether memory counts for more than iterations on a mesh of this size.
[[nodiscard]] bool is_large(const mesh::Triple& cells);

/// Memory that the equations of one mesh use in turn, so that the iteration allocates nothing.
/// With an arena, `lines` and the brief scratch fields lose their values in every elliptic solve, which lays its own
/// arrays over them.
struct Workspace {
  explicit Workspace(const Region& region, bool has_arena = false);

  void list_work_arrays(mesh::WorkArrays& arrays);
  /// As `EllipticSolver::solve`. Throws std::logic_error during a brief lease, on any mesh, since a large one would
  /// lose that field.
  void solve_elliptic(Field& values, double reduction);

  std::vector<Equation> equations;  // one for each velocity; the scalars use the first
  LineSolver lines;
  EllipticSolver elliptic;
  ScratchPool scratch;
  Defects defects;
  std::optional<mesh::Arena> arena;
};

}  // namespace kilnflow::solver
