// A swirling ring vortex of hot air in a closed cone, whose wall cuts the cells at every height.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/solver/case_builder.hpp"
#include "tests/solver/exact_flow.hpp"
#include "tests/solver/field_error.hpp"

namespace kilnflow::solver::manufactured {
namespace {

/// The stream function is r^2 bowl^2 sin^2(kz) / 2, and the bowl vanishes on the cone.
ExactFlow vortex_in_cone(double taper) {
  const auto rim = [=](const Vector& p) { return radius + taper * p[2]; };
  const auto bowl = [=](const Vector& p) { return 1.0 - (p[0] * p[0] + p[1] * p[1]) / std::pow(rim(p), 2); };
  const auto swell = [](const Vector& p) { return std::pow(std::sin(wave_number * p[2]), 2); };
  return {.temperature = [=](const Vector& p) { return wall_temperature + 500.0 * std::max(bowl(p), -0.4) * swell(p); },
          .pressure = [=](const Vector& p) { return 5e-3 * std::cos(wave_number * p[2] + 0.5) * (0.5 + bowl(p)); },
          .mass_velocity =
              [=](const Vector& p, int axis) {
                const double b = bowl(p);
                const double outwards = -2.0 * b * (1.0 - b) * taper / rim(p) * swell(p) -
                                        0.5 * b * b * wave_number * std::sin(2.0 * wave_number * p[2]);
                const double turning = b * swell(p) / rim(p);
                const Vector shape{outwards * p[0] - turning * p[1], outwards * p[1] + turning * p[0],
                                   b * (3.0 * b - 2.0) * swell(p)};
                return 0.5 * peak_mass_velocity * shape[axis];
              }};
}

Errors errors_in_cone(double taper, int cells) {
  const ExactFlow flow = vortex_in_cone(taper);
  const double widest = radius + taper * length;
  Case problem = CaseBuilder(length, widest)
                     .graded(cells, 1.5, 0.7)
                     .side_wall({.thermal = WallTemperature{physics::Table(wall_temperature)}})
                     .turbulence({.model = TurbulenceModel::laminar})
                     .stirred({air, 500.0}, flow.sources())
                     .controls({.tolerance = 1e-7})
                     .problem();
  problem.domain.contour = physics::Table({{0.0, radius}, {length, widest}});
  const Solution solution = solve(problem, MPI_COMM_WORLD);
  EXPECT_EQ(solution.status, Status::converged) << cells << " cells: " << solution.failure;
  std::cout << cells << " cells each way: " << solution.iterations << " iterations\n";
  Errors errors;
  for (const auto& [name, exact] : flow.fields()) {
    const auto quantity = std::ranges::find(solution.fields.quantities, name, &Quantity::name);
    errors[name] = error_of(solution.fields, *quantity, exact, cells);
  }
  return errors;
}

TEST(ManufacturedSolution, IsOfSecondOrderInACone) {
  for (const double taper : {0.07, 0.36, 0.9}) {
    SCOPED_TRACE(taper);
    expect_order(errors_in_cone(taper, 32), errors_in_cone(taper, 96), 3.0, 1.8);
  }
}

}  // namespace
}  // namespace kilnflow::solver::manufactured
