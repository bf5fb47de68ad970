#include <gtest/gtest.h>

#include <cmath>

#include "solver/fv/scratch.hpp"
#include "solver/models/pollutants/nitric_oxide.hpp"
#include "solver/models/pollutants/soot.hpp"
#include "tests/physics/gases.hpp"
#include "tests/solver/case_builder.hpp"

namespace kilnflow::solver {
namespace {

TEST(Scratch, ReturnsAtTheEndOfItsScopeAndIsThenPoisoned) {
  const mesh::Layout layout(MPI_COMM_SELF, mesh::Partition::whole({3, 2, 1}));
  ScratchPool pool(layout, 1, true);
  const double* memory = nullptr;
  {
    Scratch first(pool);
    const Scratch second(pool);
    first.fill(1.0);
    memory = first.data();
    EXPECT_NE(second.data(), memory);
    EXPECT_TRUE(pool.has_brief_lease());
  }
  const Scratch lasting(pool, Scratch::lasting);
  EXPECT_FALSE(pool.has_brief_lease());
  const Scratch again(pool);
  EXPECT_EQ(again.data(), memory);
  EXPECT_TRUE(std::isnan(again[0]));
  EXPECT_EQ(pool.size(), 3);
}

struct Models {
  CombustionModel combustion;
  TurbulenceModel turbulence;
  RadiationModel radiation;
  int cells_in_theta;
};

/// A swirling flame under gravity, around a solid, with every equation that the models allow.
class WorkArrays : public testing::TestWithParam<Models> {
 protected:
  static Solution solved(Controls controls) {
    controls.max_iterations = 25;
    Case problem = CaseBuilder(3.0, 0.3)
                       .inlet(Side::z_min, 0.0, 0.012, {0.01, 300.0, physics::pure(physics::CH4)})
                       .inlet(Side::z_min, 0.012, 0.12, {0.22, 600.0, physics::dry_air()})
                       .side_wall({.thermal = WallTemperature{physics::Table(1100.0)}})
                       .far_outlet()
                       .refine(GetParam().cells_in_theta > 1 ? 0.3 : 0.6)
                       .under_gravity(9.81, 0.05)
                       .burning(GetParam().combustion)
                       .turbulence({.model = GetParam().turbulence, .round_jet = true, .schmidt = 0.7})
                       .radiating({.model = GetParam().radiation, .weighted_gases = true, .order = 4})
                       .with(std::make_shared<NoxSettings>())
                       .with(std::make_shared<SootSettings>())
                       .controls(controls)
                       .problem();
    problem.mesh.theta_cells = GetParam().cells_in_theta;
    std::get<Inlet>(problem.boundaries[1].condition).swirl_number = 0.2;
    problem.solids.push_back({.name = "body", .z = {2.0, 2.3}, .shape = Ring{.outer = {0.05, 0.05}}});
    return solve(problem, MPI_COMM_SELF);
  }

  static void expect_the_plain_result(const Controls& controls) {
    static_assert(!Controls{}.always_shares_memory);
    const Solution plain = solved({.poisons_scratch = false});
    const Solution other = solved(controls);
    ASSERT_EQ(plain.iterations, 25);
    const auto differs = std::ranges::mismatch(other.history.residuals, plain.history.residuals).in2;
    ASSERT_TRUE(differs == plain.history.residuals.end())
        << "from residual " << differs - plain.history.residuals.begin() << " on; " << other.failure;
    for (std::size_t field = 0; field < plain.fields.quantities.size(); ++field) {
      EXPECT_TRUE(other.fields.quantities.at(field).values == plain.fields.quantities[field].values)
          << plain.fields.quantities[field].name;
    }
  }
};

TEST_P(WorkArrays, CarryNothingFromOneLeaseToTheNext) { expect_the_plain_result({.poisons_scratch = true}); }

TEST_P(WorkArrays, CanShareTheirMemoryAsOnALargeMesh) {
  expect_the_plain_result({.always_shares_memory = true, .poisons_scratch = false});
}

INSTANTIATE_TEST_SUITE_P(Flames, WorkArrays,
                         testing::Values(Models{CombustionModel::equilibrium_pdf, TurbulenceModel::k_epsilon,
                                                RadiationModel::discrete_ordinates, 6},
                                         Models{CombustionModel::eddy_dissipation, TurbulenceModel::k_omega_sst,
                                                RadiationModel::smart, 1},
                                         Models{CombustionModel::flame_sheet, TurbulenceModel::realizable_k_epsilon,
                                                RadiationModel::p1, 1}));

}  // namespace

}  // namespace kilnflow::solver
