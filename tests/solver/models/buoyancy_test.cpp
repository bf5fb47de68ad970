#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tests/physics/gases.hpp"
#include "tests/solver/case_builder.hpp"

namespace kilnflow::solver {
namespace {

constexpr int cells = 20;
constexpr double gravity = 2.0;

/// Air that is heated evenly on its way up or down a wide shaft without friction.
Solution heated_shaft(double slope) {
  Solution solution = CaseBuilder(1.0, 2.0)
                          .inlet(Side::z_min, 0.0, 2.0, {74.0, 300.0, physics::dry_air()})
                          .far_outlet()
                          .slip_side()
                          .graded(cells, 1.0, 1.0)
                          .under_gravity(gravity, slope)
                          .turbulence({.model = TurbulenceModel::k_epsilon})
                          .stirred({}, {.heat = [](double, double, double) { return 2e5; }})
                          .controls({.tolerance = 1e-6})
                          .solved();
  EXPECT_EQ(solution.status, Status::converged) << solution.failure;
  return solution;
}

double on_axis(const Solution& solution, const std::string& name, std::size_t layer) {
  return std::ranges::find(solution.fields.quantities, name, &Quantity::name)->values.at(layer * cells);
}

// To first order the flow of k changes by the integral of (mu_t/Pr_t) (g/rho) drho/dz, with z upwards.
TEST(Buoyancy, MakesTurbulenceWhereDenseGasLiesAboveAndDestroysItElse) {
  const Solution up = heated_shaft(0.5 * std::numbers::pi);
  const Solution down = heated_shaft(-0.5 * std::numbers::pi);
  double production = 0.0;
  for (std::size_t layer = 1; layer < cells; ++layer) {
    const double viscosity = 0.5 * (on_axis(up, "eddy_viscosity", layer) + on_axis(down, "eddy_viscosity", layer));
    production += viscosity / Turbulence{}.prandtl * gravity *
                  std::log(on_axis(up, "density", layer - 1) / on_axis(up, "density", layer));
  }
  constexpr std::size_t last = cells - 1;
  const double mass_flux = on_axis(up, "density", last) * on_axis(up, "velocity_z", last);
  EXPECT_NEAR((on_axis(down, "k", last) - on_axis(up, "k", last)) / (2.0 * production / mass_flux), 1.0, 0.1);
}

}  // namespace
}  // namespace kilnflow::solver
