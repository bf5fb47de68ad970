#include <gtest/gtest.h>

#include <cmath>

#include "physics/gas/species.hpp"
#include "solver/run/model_list.hpp"
#include "solver/steady/convergence.hpp"
#include "solver/steady/convergence_check.hpp"
#include "solver/steady/divergence_guard.hpp"
#include "solver/steady/oscillation_meter.hpp"
#include "solver/steady/outer_loop.hpp"
#include "tests/physics/gases.hpp"
#include "tests/solver/case_builder.hpp"

namespace kilnflow::solver {
namespace {

/// Hot air in a cold pipe, from its first guess.
class OnALevel : public testing::Test {
 protected:
  Field& unknown(const std::string& name) { return *std::ranges::find(level.unknowns(), name, &Unknown::name)->field; }
  Outcome converged(OuterLoop* loop = nullptr) {
    History history{.equations = level.equations()};
    return converge(
        level,
        {.tolerance = 1e-4, .max_iterations = 500, .final_mesh = true, .underrelaxation = 1.0, .outer_loop = loop},
        history, {});
  }
  void SetUp() override { level.guess(); }

  Case problem = CaseBuilder(2.0, 0.1)
                     .inlet(Side::z_min, 0.0, 0.1, {0.2, 800.0, physics::dry_air()})
                     .side_wall({.thermal = WallTemperature{physics::Table(400.0)}})
                     .far_outlet()
                     .graded(8, 1.0, 1.0)
                     .problem();
  MeshDesign design = design_mesh(problem);
  Level level{problem, models_of(problem), MPI_COMM_SELF, {design.faces, mesh::Partition::whole(design.cells())}};
  BoundaryTotals totals{level.context()};
  At cell = level.grid().cells().at(3, 2, 0);
};

TEST_F(OnALevel, ResidualsHaveTheNamesThatTheModelsDeclared) {
  EXPECT_EQ(level.equations(), (std::vector<std::string>{"mass", "momentum", "k", "epsilon", "enthalpy"}));
  EXPECT_EQ(level.iterate(1.0).size(), level.equations().size());
}

TEST_F(OnALevel, SmallResidualsAreNotEnoughWhileHeatIsMissing) {
  EXPECT_TRUE(ConvergenceCheck(level, totals, 1e-4, false).is_met(1e-5));
  ConvergenceCheck check(level, totals, 1e-4, true);
  EXPECT_FALSE(check.is_met(1e-5));  // the wall takes heat that the guessed gas has not lost
  ASSERT_EQ(converged().status, Status::converged);
  EXPECT_TRUE(check.is_met(1e-5));
  EXPECT_FALSE(check.is_met(1e-3));
}

TEST(ConvergenceCheck, AsksMoreOfAFrozenGasAndCountsTheElements) {
  EXPECT_TRUE(ConvergenceCheck::is_closed({.energy = 1e-5}, false));
  EXPECT_FALSE(ConvergenceCheck::is_closed({.energy = 1e-5}, true));
  EXPECT_FALSE(ConvergenceCheck::is_closed({.elements = 1e-5}, false));
  EXPECT_FALSE(ConvergenceCheck::is_closed({.mass = NAN}, false));
}

TEST_F(OnALevel, AStepBackNamesTheFieldAndThePlaceAndRestoresThem) {
  DivergenceGuard guard(level);
  const double before = unknown("k")[cell];
  unknown("k")[cell] = NAN;
  EXPECT_FALSE(is_finite(level));
  EXPECT_TRUE(guard.has_diverged(NAN));
  EXPECT_EQ(guard.step_back(), "k grew without bound at z = 0.875 m, r = 0.03125 m");
  EXPECT_NEAR(unknown("k")[cell] / before, 1.0, 1e-3);
  for (int more = 0; more < 5; ++more) {
    EXPECT_FALSE(guard.gives_up());
    guard.step_back();
  }
  EXPECT_TRUE(guard.gives_up());
}

TEST_F(OnALevel, ACellThatHasLostMoreHeatThanItHadIsReset) {
  DivergenceGuard guard(level);
  EXPECT_FALSE(guard.reset_lost_cells());
  unknown("enthalpy")[cell] = -1e6;  // air at 800 K holds 0.82 MJ/kg
  level.update(false);
  ASSERT_TRUE(guard.has_diverged(0.1));
  EXPECT_TRUE(guard.reset_lost_cells());
  EXPECT_FALSE(guard.has_diverged(0.1));
  EXPECT_EQ(unknown("enthalpy")[cell + 1], 0.0);
}

TEST_F(OnALevel, TheMeterGivesTheRangeOfTheSamplesSinceItsReset) {
  OscillationMeter meter(level.context(), totals);
  for (const double gain : {0.0, 1.1e4, 0.0, 0.0, 0.0}) {  // air takes 1.10 kJ/(kg K) at 800 K
    EXPECT_TRUE(meter.oscillations().empty());
    unknown("enthalpy")[cell] = gain;
    level.update(true);
    meter.sample();
  }
  const std::vector<Oscillation> found = meter.oscillations();
  const auto peak = std::ranges::find(found, "peak_temperature", &Oscillation::name);
  EXPECT_NEAR(peak->lowest, 800.0, 0.01);
  EXPECT_NEAR(peak->highest, 810.0, 0.1);
  meter.reset();
  EXPECT_TRUE(meter.oscillations().empty());
}

class AgreesTheThirdTime final : public OuterLoop {
 public:
  bool is_due(double /*residual*/, bool settled) override { return settled; }
  bool exchange(Level& /*level*/, BoundaryTotals& /*totals*/, double /*residual*/, bool /*settled*/) override {
    return ++exchanges == 3;
  }
  [[nodiscard]] double disturbance() const override { return 0.0; }
  [[nodiscard]] bool has_stopped() const override { return false; }

  int exchanges = 0;
};

TEST_F(OnALevel, ConvergenceWaitsForTheOuterLoop) {
  AgreesTheThirdTime loop;
  EXPECT_EQ(converged(&loop).status, Status::converged);
  EXPECT_EQ(loop.exchanges, 3);
}

}  // namespace

}  // namespace kilnflow::solver
