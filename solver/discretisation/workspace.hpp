#pragma once

#include <vector>

#include "solver/discretisation/equation.hpp"
#include "solver/linear/elliptic_solver.hpp"
#include "solver/linear/line_solver.hpp"

namespace kilnflow::solver {

/// Memory that the equations of one mesh use in turn, so that the iteration allocates nothing.
struct Workspace {
  explicit Workspace(const Grid& grid)
      : lines(grid), elliptic(grid), flow(grid.field()), conductance(grid.field()), slope(grid.field()) {
    for (const Direction direction : grid.resolved()) {
      equations.emplace_back(grid);
      spare[direction] = grid.field();
    }
  }

  std::vector<Equation> equations;  // one for each velocity; the scalars borrow the first
  LineSolver lines;
  EllipticSolver elliptic;
  Field flow;
  Field conductance;
  Field slope;
  std::array<Field, 3> spare;  // one for each resolved direction
};

}  // namespace kilnflow::solver
