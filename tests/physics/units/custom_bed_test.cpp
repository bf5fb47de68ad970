// A material that the user describes, and co-current flow.
#include "physics/walls/refractories.hpp"
#include "tests/physics/units/kiln_checks.hpp"

namespace kilnflow::physics::kiln {
namespace {

using Reaction = CustomSolid::Reaction;

/// Of three compounds, and all the first.
CustomSolid solid_with(std::vector<Reaction> reactions) {
  return {.compounds = {{"a", 1.0, Table(1000.0)},
                        {"b", 0.0, Table(900.0)},
                        {"c", 0.0, Table({{300.0, 800.0}, {1500.0, 1200.0}})}},
          .reactions = std::move(reactions)};
}

std::array<double, 3> shares_after(const CustomSolid& solid, double time, int steps) {
  const CustomBed bed(std::make_shared<const CustomSolid>(solid), 300.0);
  const Minerals left = held(bed, bed.feed(), 500.0, time, steps).compounds;
  return {left[CustomBed::slot(0)], left[CustomBed::slot(1)], left[CustomBed::slot(2)]};
}

KilnSettings kiln_of(const CustomSolid& solid) {
  KilnSettings kiln;
  kiln.length = 40.0;
  kiln.slope = 0.03;
  kiln.rotation = 0.15;
  kiln.custom = std::make_shared<const CustomSolid>(solid);
  kiln.lining = {{.lining = {{refractory("fireclay", 0.2)}}, .inner_diameter = 3.0}};
  kiln.cells = 80;
  return kiln;
}

Composition gas_with(std::initializer_list<std::pair<Species, double>> amounts) {
  Composition gas{};
  for (const auto& [species, amount] : amounts) gas[species] = amount;
  return gas;
}

TEST(CustomBed, ReactionsInSeriesAndSideBySideHaveTheirExactSolutions) {
  // The later reaction is stated first.
  const auto chain = shares_after(solid_with({{.of = 1, .compounds = {0, 0, 1}, .pre_exponential = 0.03},
                                              {.of = 0, .compounds = {0, 1, 0}, .pre_exponential = 0.01}}),
                                  100.0, 50);
  EXPECT_NEAR(chain[0], std::exp(-1.0), 1e-12);
  EXPECT_NEAR(chain[1], 0.01 / 0.02 * (std::exp(-1.0) - std::exp(-3.0)), 1e-4);
  const auto branches = shares_after(solid_with({{.of = 0, .compounds = {0, 1, 0}, .pre_exponential = 30.0},
                                                 {.of = 0, .compounds = {0, 0, 1}, .pre_exponential = 10.0}}),
                                     100.0, 1);
  EXPECT_NEAR(branches[1], 0.75, 1e-12);
  EXPECT_NEAR(branches[2], 0.25, 1e-12);
}

TEST(CustomBed, TheOrderAndTheActivationEnergySetTheRate) {
  const double rate = 1e3 * std::exp(-70e3 / (8.314462618 * celsius(500.0)));
  Reaction reaction{.of = 0, .compounds = {0, 1, 0}, .pre_exponential = 1e3, .activation_energy = 70e3, .order = 2.0};
  EXPECT_NEAR(shares_after(solid_with({reaction}), 100.0, 100)[0], 1.0 / (1.0 + 100.0 * rate), 1e-4);
  reaction.order = 0.0;
  EXPECT_NEAR(shares_after(solid_with({reaction}), 25.0, 100)[0], 1.0 - 25.0 * rate, 1e-4);
}

TEST(CustomBed, AtRoomTemperatureAReactionTakesItsStatedHeat) {
  const Reaction reaction{.of = 0,
                          .compounds = {0, 0.8, 0},
                          .gases = gas_with({{H2O, 0.15}, {CO, 0.05}}),
                          .heat = 650e3,
                          .pre_exponential = 1.0};
  const CustomBed bed(std::make_shared<const CustomSolid>(solid_with({reaction})), reference_temperature);
  const BedState product = held(bed, bed.feed(), 25.0, 100.0, 1);
  EXPECT_NEAR(bed.heat_between(bed.feed(), product), 650e3, 1e-3);
  EXPECT_NEAR(product.mass, 0.8, 1e-12);
}

TEST(CustomKiln, BalancesWithGasesGivenTakenAndBurntInEitherDirection) {
  const Reaction char_burns{.of = 1,
                            .compounds = {0, 0, 0},
                            .gases = gas_with({{O2, -2.664}, {CO2, 3.664}}),
                            .heat = -32.8e6,
                            .pre_exponential = 50.0,
                            .activation_energy = 90e3};
  const Reaction waste_splits{.of = 0,
                              .compounds = {0, 0.02, 0.9},
                              .gases = gas_with({{CH4, 0.02}, {H2O, 0.06}}),
                              .heat = 300e3,
                              .pre_exponential = 1e5,
                              .activation_energy = 100e3};
  CustomSolid solid = solid_with({char_burns, waste_splits});
  solid.moisture = 0.1;
  for (const bool is_co_current : {false, true}) {
    KilnSettings kiln = kiln_of(solid);
    kiln.is_co_current = is_co_current;
    kiln.dust = {.raised = 0.05, .lost = 0.01};
    const UnitResult result =
        balanced_result(KilnUnit(kiln), {gas_stream({}, 4.0, 293.15), gas_stream(dry_air(), 12.0, 1500.0)});
    EXPECT_LT(figure(result, "compounds.a"), 0.01);
    const double split = 4.0 * 0.9 * 0.99 - figure(result, "compounds.a") * figure(result, "output");
    const double burnt_char = 0.02 * split - figure(result, "compounds.b") * figure(result, "output");
    const ProcessStream& flue = result.outlets[1];
    EXPECT_NEAR(flue.mass_flow * flue.composition[O2],
                12.0 * dry_air()[O2] - 2.664 * burnt_char - 0.02 * split * oxygen_demand(pure(CH4)), 1e-9);
  }
}

TEST(CustomKiln, TakesNoMoreGasThanThereIs) {
  const Reaction oxidation{.of = 0, .compounds = {0, 1.5, 0}, .gases = gas_with({{O2, -0.5}}), .pre_exponential = 0.01};
  for (const bool is_co_current : {false, true}) {
    KilnSettings kiln = kiln_of(solid_with({oxidation}));
    kiln.is_co_current = is_co_current;
    const UnitResult result =
        balanced_result(KilnUnit(kiln), {gas_stream({}, 4.0, 293.15), gas_stream(dry_air(), 2.0, 800.0)});
    EXPECT_NEAR(figure(result, "output"), 4.0 + 2.0 * dry_air()[O2], 1e-6);
  }
}

TEST(CustomKiln, LeavesTheFlameItsOxygen) {
  const Reaction oxidation{.of = 0, .compounds = {0, 1.5, 0}, .gases = gas_with({{O2, -0.5}}), .pre_exponential = 0.01};
  KilnSettings kiln = kiln_of(solid_with({oxidation}));
  kiln.heating = KilnSettings::Heating::flame;
  kiln.flame.length = 15.0;
  kiln.excess_air = 0.2;
  const UnitResult result = balanced_result(
      KilnUnit(kiln),
      {gas_stream({}, 4.0, 293.15), gas_stream(pure(CH4), 0.1, 293.15), gas_stream(dry_air(), 0.0, 300.0)});
  EXPECT_NEAR(figure(result, "output"), 4.0 + 0.2 * 0.1 * oxygen_demand(pure(CH4)), 1e-6);
}

/// The kiln is insulated and very long, and argon has one heat capacity.
TEST(CoCurrentKiln, EndsAtTheMixingTemperatureAndIsTheWorseExchanger) {
  KilnSettings kiln = kiln_of(solid_with({}));
  kiln.lining.front().lining.layers = {{1.0, Table(1e-9)}};
  kiln.length = 2000.0;
  const std::vector inlets{gas_stream({}, 1.0, 300.0), gas_stream(pure(Ar), 3.0, 1200.0)};
  const double gas_capacity = 3.0 * Thermo::of(pure(Ar)).heat_capacity(500.0);
  const double mixed = (1000.0 * 300.0 + gas_capacity * 1200.0) / (1000.0 + gas_capacity);
  EXPECT_NEAR(balanced_result(KilnUnit(kiln), inlets).outlets[0].temperature, 1200.0, 5.0);
  kiln.is_co_current = true;
  const UnitResult result = balanced_result(KilnUnit(kiln), inlets);
  EXPECT_NEAR(result.outlets[0].temperature, mixed, 0.01);
  EXPECT_NEAR(result.outlets[1].temperature, mixed, 0.01);
}

}  // namespace
}  // namespace kilnflow::physics::kiln
