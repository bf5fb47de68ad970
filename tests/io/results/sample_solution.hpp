#pragma once

#include <cmath>
#include <numbers>

#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// Three cells along z and two along r. The temperature counts the cells, and the velocity is (1, 0, 2) in x, y and z.
/// The walls are the cylinder and the outer ring of z-min, whose temperatures count the faces from 400 K.
inline solver::Solution sample_solution(int theta_cells = 1) {
  solver::Solution solution{.status = solver::Status::converged, .cells = 6L * theta_cells, .iterations = 1};
  solution.has_heat = true;
  solution.axial = {{"z", "m", {0.5, 1.5, 3.0}}, {"u_axis", "m/s", {0.1, 1.0 / 3.0, 1e-20}}};
  solution.history = {.equations = {"mass", "enthalpy"}, .rows = {{1, 2}, {1, 6}}, .residuals = {1.0, 0.5, 1e-5, 2e-5}};

  solver::Fields& fields = solution.fields;
  fields = {.z = {0.0, 1.0, 2.0, 4.0}, .r = {0.0, 0.5, 2.0}, .count = {3, theta_cells, 2}};
  const double step = 2.0 * std::numbers::pi / theta_cells;
  for (int face = 0; face <= theta_cells; ++face) fields.theta.push_back(face * step);
  fields.quantities = {{"temperature", "K"}, {"velocity_z", "m/s"}, {"velocity_r", "m/s"}, {"velocity_theta", "m/s"}};
  for (int cell = 0; cell < solution.cells; ++cell) {
    const int sector = cell / 2 % theta_cells;
    const double angle = theta_cells == 1 ? 0.0 : (sector + 0.5) * step;
    fields.quantities[0].values.push_back(300.0 + cell);
    fields.quantities[1].values.push_back(2.0);
    fields.quantities[2].values.push_back(std::cos(angle));
    fields.quantities[3].values.push_back(-std::sin(angle));
  }

  solver::WallFaces& walls = solution.wall_faces;
  walls.quantities = {{"temperature", "K"}};
  for (int j = 0; j < theta_cells; ++j) {
    const double from = fields.theta[j], to = fields.theta[j + 1];
    walls.corners.push_back({{{0.0, 2.0, from}, {4.0, 2.0, to}}});
    walls.corners.push_back({{{0.0, 0.5, from}, {0.0, 2.0, to}}});
    walls.quantities[0].values.insert(walls.quantities[0].values.end(), {400.0 + 2 * j, 401.0 + 2 * j});
  }
  return solution;
}

}  // namespace kilnflow::io
