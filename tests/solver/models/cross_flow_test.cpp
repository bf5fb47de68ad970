#include <gtest/gtest.h>

#include <cmath>

#include "solver/models/flow/flow.hpp"
#include "solver/models/turbulence/strain.hpp"
#include "tests/solver/case_builder.hpp"

namespace kilnflow::solver {
namespace {

/// Lays a velocity on a graded mesh with only 12 cells in theta, and looks at the cells that feel no wall.
class GivenFlow : public testing::Test {
 protected:
  static Case make_case() {
    Case problem = CaseBuilder(1.0, 1.0).graded(12, 2.0, 3.0).turbulence({.model = TurbulenceModel::laminar}).problem();
    problem.mesh.theta_cells = 12;
    problem.fluid = Fluid{.density = 1.0, .viscosity = 0.1};
    return problem;
  }

  void impose(const std::function<double(Direction, double r, double theta)>& velocity) {
    for (const Direction normal : mesh::directions) {
      grid.faces(normal).visit([&](At at) {
        const auto [z, r, theta] = grid.face_centre(at, normal);
        context.flow.mass_velocity[normal][at] = velocity(normal, r, theta);
      });
    }
    flow.update_boundaries();
  }

  [[nodiscard]] double largest_strain() const {
    Field strain = grid.field();
    for_each_gradient(context.region, context.flow, [&](At at, const VelocityGradient& gradient) {
      strain[at] = std::abs(gradient.strain_squared()) + square(gradient.expansion());
    });
    return std::sqrt(sum_over(inner, [&](At at) { return strain[at]; }));
  }

  Case problem = make_case();
  MeshDesign design = design_mesh(problem);
  Context context{problem, MPI_COMM_SELF, {design.faces, mesh::Partition::whole(design.cells())}};
  const Grid& grid = context.grid;
  Box inner = grid.cells().grown(along_z, -3, -3).grown(along_r, 0, -3);
  Flow flow{context};
};

TEST_F(GivenFlow, AUniformFlowAcrossTheAxisSolvesTheEquationsToRoundOff) {
  impose([](Direction component, double, double theta) {
    return component == along_z ? 0.5 : (component == along_r ? std::cos(theta - 0.3) : -std::sin(theta - 0.3));
  });
  Momentum(context).assemble();
  inner.visit([&](At at) {
    double inflow = 0.0;
    for (const Direction normal : mesh::directions) {
      EXPECT_NEAR(context.work.equations[normal].residual[at] / grid.volume()(at), 0.0, 1e-10)
          << normal << " at ring " << at.r;
      inflow += context.flow.mass_flow[normal][at] - context.flow.mass_flow[normal][at + grid.stride(normal)];
    }
    EXPECT_NEAR(inflow / grid.volume()(at), 0.0, 1e-10);
  });
  EXPECT_LT(largest_strain(), 1e-10);
}

TEST_F(GivenFlow, SolidBodyRotationHasNoStrainAndNoTorque) {
  impose([](Direction component, double r, double) { return component == along_theta ? 3.0 * r : 0.0; });
  Momentum(context).assemble();
  inner.visit(
      [&](At at) { EXPECT_NEAR(context.work.equations[along_theta].residual[at] / grid.volume()(at), 0.0, 1e-10); });
  EXPECT_LT(largest_strain(), 1e-10);
}

}  // namespace
}  // namespace kilnflow::solver
