// A tilted vortex of air in a closed can, with flow across the axis and a one-sided temperature.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/solver/case_builder.hpp"
#include "tests/solver/exact_flow.hpp"
#include "tests/solver/field_error.hpp"

namespace kilnflow::solver::manufactured {
namespace {

/// The mass velocity is grad(hump^2 sin^2 kz) x constant: it meets continuity and vanishes on the walls. The hump is a
/// parabola, times the height above a level bed if there is one.
ExactFlow tilted_vortex(std::optional<double> bed_level) {
  const auto bowl = [](const Vector& p) { return parabola(std::hypot(p[0], p[1])); };
  const auto height = [=](const Vector& p) { return bed_level ? (p[1] - *bed_level) / radius : 1.0; };
  const auto hump = [=](const Vector& p) { return bowl(p) * height(p); };
  return {
      .temperature =
          [=](const Vector& p) {
            return wall_temperature + hump(p) * (450.0 + 150.0 * std::cos(wave_number * p[2]) + 200.0 * p[0] / radius);
          },
      .pressure =
          [=](const Vector& p) { return 2e-3 * std::cos(wave_number * p[2] + 0.5) * (0.5 + bowl(p) + p[1] / radius); },
      .mass_velocity =
          [=](const Vector& p, int axis) {
            constexpr Vector constant{4e-4, 2e-4, 3e-4};
            const double outer = 2.0 * hump(p) * std::pow(std::sin(wave_number * p[2]), 2);
            const double radial = -2.0 * height(p) / (radius * radius);
            const Vector gradient{outer * radial * p[0], outer * (radial * p[1] + (bed_level ? bowl(p) / radius : 0.0)),
                                  std::pow(hump(p), 2) * wave_number * std::sin(2.0 * wave_number * p[2])};
            const int next = (axis + 1) % 3;
            const int last = (axis + 2) % 3;
            return gradient[next] * constant[last] - gradient[last] * constant[next];
          }};
}

const Wall cold_wall{.thermal = WallTemperature{physics::Table(wall_temperature)}};

Case can_of(const ExactFlow& flow, int cells) {
  Case problem = CaseBuilder(length, radius)
                     .graded(cells, 2.0, 0.7)
                     .side_wall(cold_wall)
                     .turbulence({.model = TurbulenceModel::laminar})
                     .stirred({air, 600.0}, flow.sources())
                     .controls({.tolerance = 1e-6})
                     .problem();
  problem.mesh.theta_cells = cells;
  return problem;
}

Errors errors_of(const Case& problem, const ExactFlow& flow, bool at_axis_too) {
  const Solution solution = solve(problem, MPI_COMM_WORLD);
  EXPECT_EQ(solution.status, Status::converged) << solution.failure;
  std::cout << solution.fields.theta.size() - 1 << " cells around: " << solution.iterations << " iterations\n";
  Errors errors;
  for (const auto& [name, exact] : flow.fields()) {
    const auto quantity = std::ranges::find(solution.fields.quantities, name, &Quantity::name);
    errors[name] = error_of(solution.fields, *quantity, exact, solution.fields.r.size());
    if (at_axis_too) errors[name + " in the innermost cells"] = error_of(solution.fields, *quantity, exact, 1);
  }
  return errors;
}

TEST(ManufacturedSolution, IsOfSecondOrderInThreeDimensions) {
  const ExactFlow flow = tilted_vortex(std::nullopt);
  expect_order(errors_of(can_of(flow, 20), flow, true), errors_of(can_of(flow, 40), flow, true), 2.0, 1.8);
}

TEST(ManufacturedSolution, IsOfSecondOrderOverABedWithCellsGradedInTheta) {
  constexpr Bed bed{.fill = 0.15};
  const ExactFlow flow = tilted_vortex(-bed.surface_distance() * radius);
  const auto errors_on = [&](int refine) {
    Case problem = can_of(flow, 12);
    problem.mesh.refine = refine;
    problem.mesh.grades_theta = true;
    problem.solids = {{.name = "bed", .z = {0.0, length}, .shape = bed}};
    problem.boundaries = {
        {.side = Side::r_max, .z = {0.0, length}, .theta = {1.0, 1.2}, .condition = cold_wall},
        {.side = Side::r_max, .z = {0.0, length}, .theta = {1.2, 1.0 + full_turn}, .condition = cold_wall},
        {.side = Side::all, .solid = 0, .condition = cold_wall}};
    return errors_of(problem, flow, false);
  };
  expect_order(errors_on(1), errors_on(2), 2.0, 1.7);
}

}  // namespace
}  // namespace kilnflow::solver::manufactured
