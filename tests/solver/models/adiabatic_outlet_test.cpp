#include <gtest/gtest.h>

#include <iostream>

#include "physics/gas/thermo.hpp"
#include "tests/physics/gases.hpp"
#include "tests/solver/case_builder.hpp"

namespace kilnflow::solver {
namespace {

using namespace physics;

/// The furnace is 40 diameters long, so that whatever can burn has met its oxygen before the outlet.
class AdiabaticOutlet : public testing::TestWithParam<CombustionModel> {
 protected:
  CaseBuilder& burner(const Stream& core, const Stream& ring) {
    return furnace_.inlet(Side::z_min, 0.0, 0.015, core).inlet(Side::z_min, 0.015, 0.1, ring);
  }

  void expect_all_inlets_mixed_and_burnt() {
    const Solution solution = furnace_.far_outlet().burning(GetParam()).refine(0.5).solved();
    ASSERT_EQ(solution.status, Status::converged) << solution.failure;
    const Stream fed = mixed(furnace_.problem().inlet_streams());
    const Stream expected = burnt(fed);
    const BoundaryResult& exit = solution.boundaries.back();
    const double temperature = exit.temperature.value_or(0.0);
    std::cout << "outlet at " << temperature << " K for " << expected.temperature << " K\n";
    // The energy balance may leave 1e-4 of the firing rate, and as much of the fuel may be astray.
    EXPECT_NEAR(temperature, expected.temperature, 0.5);
    EXPECT_NEAR(exit.mass_flow / fed.mass_flow, 1.0, 1e-6);
    Composition leaving{};
    for (const auto& [name, fraction] : exit.mass_fractions) leaving[find_species(name).value_or(N2)] = fraction;
    for (std::size_t species = 0; species < species_count; ++species) {
      EXPECT_NEAR(leaving[species], expected.composition[species], 5e-5) << species_name(species);
    }
  }

 private:
  CaseBuilder furnace_{16.0, 0.2};
};

TEST_P(AdiabaticOutlet, LeanMethane) {
  burner({0.01, 300.0, pure(CH4)}, {0.25, 700.0, dry_air()});
  expect_all_inlets_mixed_and_burnt();
}

TEST_P(AdiabaticOutlet, RichBlend) {
  burner({0.02, 300.0, by_moles({{CH4, 5}, {H2, 3}, {CO, 1}, {N2, 1}})}, {0.15, 500.0, dry_air()});
  expect_all_inlets_mixed_and_burnt();
}

TEST_P(AdiabaticOutlet, TwoFuelsAndTwoOxidisers) {
  burner({0.008, 300.0, by_moles({{C3H8, 9}, {H2S, 1}})}, {0.2, 900.0, dry_air()})
      .inlet(Side::z_min, 0.12, 0.14, {0.03, 400.0, by_moles({{CO, 25}, {H2, 5}, {CO2, 20}, {N2, 50}})})
      .inlet(Side::z_min, 0.16, 0.2, {0.05, 350.0, by_moles({{O2, 35}, {N2, 65}})});
  expect_all_inlets_mixed_and_burnt();
}

TEST_P(AdiabaticOutlet, PremixedStream) {
  burner({0.03, 320.0, by_moles({{CH4, 3}, {O2, 1}, {N2, 4}})}, {0.2, 600.0, dry_air()});
  expect_all_inlets_mixed_and_burnt();
}

TEST_P(AdiabaticOutlet, StagedAirAndSteamThroughTheSide) {
  burner({0.01, 300.0, pure(CH4)}, {0.12, 800.0, dry_air()})
      .inlet(Side::r_max, 1.5, 1.6, {0.15, 300.0, dry_air()})
      .inlet(Side::r_max, 4.0, 4.1, {0.03, 450.0, pure(H2O)});
  expect_all_inlets_mixed_and_burnt();
}

TEST_P(AdiabaticOutlet, RadiationAndUnequalDiffusionOnlyMoveHeatAbout) {
  burner({0.003, 300.0, pure(H2)}, {0.2, 400.0, dry_air()}).radiating(0.5).turbulence({.prandtl = 0.9, .schmidt = 0.6});
  expect_all_inlets_mixed_and_burnt();
}

INSTANTIATE_TEST_SUITE_P(Combustion, AdiabaticOutlet,
                         testing::Values(CombustionModel::flame_sheet, CombustionModel::eddy_dissipation),
                         [](const auto& test) {
                           return test.param == CombustionModel::flame_sheet ? "FlameSheet" : "EddyDissipation";
                         });

}  // namespace
}  // namespace kilnflow::solver
