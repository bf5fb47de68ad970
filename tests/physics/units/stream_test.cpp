#include "physics/units/stream.hpp"

#include <gtest/gtest.h>

#include <array>

#include "physics/units/fittings.hpp"

namespace kilnflow::physics {
namespace {

constexpr double argon_capacity = 2.5 * molar_gas_constant / 39.95e-3;  // J/(kg K), at any temperature

ProcessStream solid(const Material& material, double flow, double temperature) {
  return {{flow, temperature}, normal_pressure, std::make_shared<const Material>(material)};
}

Material made_of(Mineral mineral) {
  Minerals minerals{};
  minerals[mineral] = 7.0;
  return Material::of_minerals("meal", minerals);
}

ProcessStream dusty_gas() {
  return mixed_streams(std::array{ProcessStream{{6.0, 1200.0, dry_air()}}, solid(made_of(CaCO3), 3.0, 350.0),
                                  solid(made_of(CaO), 1.0, 1100.0)});
}

TEST(ProcessStream, GasAndSolidMixToTheMeanByTheirHeatCapacities) {
  const ProcessStream gas{{2.0, 1000.0, pure(Ar)}, 2e5};
  const ProcessStream dust = solid(Material::of_heat_capacity("dust", Table(800.0), 273.15), 0.5, 300.0);
  const ProcessStream both = mixed_streams(std::array{gas, dust});
  const double capacity = 2.0 * argon_capacity + 0.5 * 800.0;
  EXPECT_NEAR(both.temperature, (2.0 * argon_capacity * 1000.0 + 0.5 * 800.0 * 300.0) / capacity, 1e-8);
  EXPECT_NEAR(both.heated_by(50.0 * capacity).temperature, both.temperature + 50.0, 1e-8);
  EXPECT_DOUBLE_EQ(both.mass_flow, 2.5);
  EXPECT_NEAR(both.solid_share(), 0.2, 1e-15);
  EXPECT_EQ(both.solid, dust.solid);
  EXPECT_EQ(both.pressure, 2e5);
  EXPECT_NEAR(both.normal_volume_flow(), 2.0 / 39.95e-3 * 22.41397e-3, 1e-6);
  EXPECT_TRUE(both.is_laden_gas());
  EXPECT_FALSE(gas.is_laden_gas() || dust.is_laden_gas());
}

TEST(ProcessStream, MixingKeepsEveryCompoundAndBothHeats) {
  Minerals alite{};
  alite[C3S] = 1.0;
  const Melt melt{Table({{1000.0, 0.0}, {2000.0, 1.0}}), 4e5};
  const std::array parts{dusty_gas(), ProcessStream{{0.1, 300.0, pure(CH4)}},
                         solid(Material::of_minerals("clinker", alite, {.melt = melt}), 20.0, 1700.0),
                         solid(Material::of_heat_capacity("steel", Table(4e6), 298.15, 8000.0), 2.0, 900.0)};
  const ProcessStream all = mixed_streams(parts);
  double sensible = 0.0;
  double chemical = 0.0;
  for (const ProcessStream& part : parts) {
    sensible += part.sensible_heat();
    chemical += part.chemical_heat();
  }
  EXPECT_NEAR(all.sensible_heat() / sensible, 1.0, 1e-11);
  EXPECT_NEAR(all.chemical_heat() / chemical, 1.0, 1e-12);
  EXPECT_NEAR(all.mineral_flows()[CaCO3], 3.0, 1e-13);
  EXPECT_NEAR(all.mineral_flows()[CaO], 1.0, 1e-13);
  EXPECT_NEAR(all.mineral_flows()[C3S], 20.0, 1e-13);
  EXPECT_NEAR(all.solid_part().mass_flow, 26.0, 1e-13);
}

TEST(ProcessStream, ItsDustHoldsTheHeatOfCalcination) {
  EXPECT_NEAR(dusty_gas().chemical_heat(), -3.0 * 1.78e6, 3.0 * 5e3);  // 178 kJ/mol
}

TEST(ProcessStream, ItsPartsAddUpToIt) {
  const ProcessStream whole = dusty_gas();
  const ProcessStream gas = whole.gas_part();
  EXPECT_NEAR(gas.mass_flow, 6.0, 1e-14);
  EXPECT_NEAR(gas.composition[O2], dry_air()[O2], 1e-15);
  EXPECT_EQ(gas.solid, nullptr);
  EXPECT_NEAR(gas.enthalpy_flow() + whole.solid_part().enthalpy_flow(), whole.enthalpy_flow(), 1e-6);
}

TEST(ProcessStream, ABlendDoesNotGrowAsItGoesRound) {
  ProcessStream loop = dusty_gas();
  for (int pass = 0; pass < 10; ++pass) loop = mixed_streams(std::array{loop, dusty_gas()});
  EXPECT_EQ(loop.solid->added.size(), 1U);
}

TEST(Fittings, PassSolidsOnWithTheGas) {
  UnitState state;
  const Splitter splitter({{.name = "bypass", .share = 0.1}});
  const UnitResult split = splitter.evaluate({.inlets = {dusty_gas()}, .demands = {0.0, 0.0}}, state);
  EXPECT_NEAR(split.outlets[0].mineral_flows()[CaCO3], 0.3, 1e-14);
  EXPECT_NEAR(split.outlets[1].mineral_flows()[CaCO3], 2.7, 1e-14);

  const ProcessStream joined = Mixer({"a", "b"}).evaluate({split.outlets}, state).outlets.front();
  EXPECT_NEAR(joined.temperature, dusty_gas().temperature, 1e-8);

  const ProcessStream air{{0.0, 300.0, dry_air()}};
  const ProcessStream diluted = Leak({.mass_flow = 2.0}).evaluate({{joined, air}}, state).outlets.front();
  EXPECT_NEAR(diluted.solid_share(), 4.0 / 12.0, 1e-14);
  EXPECT_NEAR(diluted.enthalpy_flow(), joined.enthalpy_flow() + air.with_flow(2.0).enthalpy_flow(), 1e-3);
}

}  // namespace
}  // namespace kilnflow::physics
