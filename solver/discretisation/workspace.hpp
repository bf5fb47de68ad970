#pragma once

#include <vector>

#include "solver/discretisation/defects.hpp"
#include "solver/discretisation/equation.hpp"
#include "solver/linear/elliptic_solver.hpp"
#include "solver/linear/line_solver.hpp"
#include "solver/setup/region.hpp"

namespace kilnflow::solver {

/// Memory that the equations of one mesh use in turn, so that the iteration allocates nothing.
struct Workspace {
  explicit Workspace(const Region& region)
      : lines(region.grid),
        elliptic(region.grid),
        flow(region.grid.field()),
        conductance(region.grid.field()),
        slope(region.grid.field()),
        defects(region, conductance) {
    for (const Direction component : region.components()) {
      equations.emplace_back(region.grid);
      spare[component] = region.grid.field();
    }
  }

  std::vector<Equation> equations;  // one for each velocity; the scalars borrow the first
  LineSolver lines;
  EllipticSolver elliptic;
  Field flow;
  Field conductance;
  Field slope;
  std::array<Field, 3> spare;  // one for each velocity
  Defects defects;
};

}  // namespace kilnflow::solver
