#include <algorithm>
#include <numbers>

#include "physics/radiation/grey_gas.hpp"
#include "solver/run/solve.hpp"
#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

using std::numbers::pi;

constexpr double methane_molar_mass = 16.043;               // kg/kmol
constexpr double oxygen_per_methane = 2 * 31.998 / 16.043;  // kg/kg
constexpr double normal_molar_volume = 22.414;              // m3/kmol
constexpr const char* plain_air = "gases.air.mass-fractions={O2: 25 %, N2: 75 %}";

double flow(const Overrides& overrides, std::size_t index) {
  return inlet(valid(flame, overrides), index).stream.mass_flow;
}

TEST(CaseFile, ReadsTheBenchmarkKiln) {
  const solver::Case problem = valid(project_file("cases/kiln-benchmark.yaml"));
  EXPECT_EQ(problem.domain.length, 60.0);
  ASSERT_EQ(problem.mesh.r.size(), 2U);
  EXPECT_EQ(problem.mesh.r[1].cells, 32);
  EXPECT_EQ(problem.mesh.r[1].stretch, 25.0);
  EXPECT_EQ(problem.boundaries[1].name, "secondary-air");
  EXPECT_EQ(inlet(problem, 1).stream.mass_flow, 28.4);
  EXPECT_EQ(inlet(problem, 1).stream.temperature, 800.0);
  EXPECT_EQ(inlet(problem, 1).stream.composition[physics::O2], 0.233);
  EXPECT_NEAR(inlet(problem, 1).turbulence_length, 0.2716, 1e-12);
  EXPECT_EQ(std::get<solver::WallTemperature>(wall(problem, 2).thermal).along_z(17.0), 1400.0);
  EXPECT_EQ(problem.turbulence.prandtl, 1.0);
  EXPECT_EQ(problem.radiation.absorption, 0.2);
}

TEST(CaseFile, ShowcaseHasASlowNozzleAndNoWarning) {
  const std::string text = project_file("cases/kiln.yaml");
  EXPECT_TRUE(read(text).warnings.empty());
  const solver::Case problem = valid(text);
  const physics::Stream& fuel = inlet(problem, 0).stream;
  EXPECT_LT(fuel.mass_flow / (problem.density(fuel) * problem.area(problem.boundaries[0])), 200.0);
  EXPECT_LT(std::ranges::count(text, '\n'), 40);
}

TEST(CaseFile, TurnsEachKindOfFlowIntoAMassFlow) {
  const double normal_density = methane_molar_mass / normal_molar_volume;
  EXPECT_NEAR(flow({"boundaries.fuel.normal-volume-flow=360 Nm3/h"}, 0), 0.1 * normal_density, 1e-5);
  EXPECT_NEAR(flow({"boundaries.fuel.volume-flow=360 Nm3/h"}, 0), 0.1 * normal_density, 1e-5);
  EXPECT_NEAR(flow({"boundaries.fuel.velocity=10"}, 0), 10 * pi * 0.0036 * normal_density * 273.15 / 300, 1e-5);
  EXPECT_NEAR(flow({"boundaries.fuel.firing-rate=5 MW"}, 0), 5 / 50.03, 1e-4);
  EXPECT_DOUBLE_EQ(inlet(valid(pipe), 0).stream.mass_flow, 1000 * 2 * pi * 0.01);
}

TEST(CaseFile, ExcessAirCountsTheOxygenOfEveryInlet) {
  const double stoichiometric = 0.1 * oxygen_per_methane / 0.25;
  EXPECT_NEAR(flow({plain_air, "boundaries.air.excess-air=10 %"}, 1), 1.1 * stoichiometric, 1e-3);
  EXPECT_NEAR(flow({plain_air, "boundaries.air.excess-air=-0.2"}, 1), 0.8 * stoichiometric, 1e-3);
  EXPECT_NEAR(flow({plain_air, "boundaries.air.air-ratio=1.1",
                    "boundaries.lance={type: inlet, side: r-max, z: [0, 1], gas: O2, mass-flow: 0.1, temperature: 300}",
                    "boundaries.lining.z=[1, 10]"},
                   1),
              1.1 * stoichiometric - 0.4, 1e-3);
}

TEST(CaseFile, ConvertsAndNormalisesFractions) {
  const solver::Case problem = valid(flame, {"gases.air.mole-fractions={O2: 21 %, N2: 79 %}"});
  EXPECT_NEAR(inlet(problem, 1).stream.composition[physics::O2], 0.2329, 1e-4);
  const Overrides short_sum{"gases.air.mass-fractions={O2: 0.333, N2: 0.666}"};
  EXPECT_DOUBLE_EQ(inlet(valid(flame, short_sum), 1).stream.composition[physics::O2], 1.0 / 3.0);
  EXPECT_TRUE(only(read(flame, short_sum).warnings, "sum to 0.999"));
}

TEST(CaseFile, SnapsEdgesThatDifferByRoundOff) {
  const solver::Case problem =
      valid(flame, {"boundaries.air.r=[0.0600000000001, 1.0000000000001]",
                    "mesh.r=[{to: 0.0599999999999, cells: 4}, {to: 0.9999999999999, cells: 9}]"});
  EXPECT_EQ(problem.boundaries[0].r.to, problem.mesh.r[0].to);
  EXPECT_EQ(problem.boundaries[1].r.from, problem.mesh.r[0].to);
  EXPECT_EQ(problem.boundaries[1].r.to, 1.0);
  EXPECT_EQ(problem.mesh.r[1].to, 1.0);
}

TEST(CaseFile, ReadsTablesAndLayers) {
  const solver::Case heated = valid(flame, {"boundaries.lining.heat-flux=[[0, 1 kW/m2], {z: 10 m, value: 3 kW/m2}]"});
  EXPECT_DOUBLE_EQ(std::get<solver::WallHeatFlux>(wall(heated, 2).thermal).along_z(5.0), 2000.0);
  const solver::Case lined =
      valid(flame, {"boundaries.lining.layers=[{thickness: 20 cm, conductivity: [[400, 1], [800, 2]]}]",
                    "boundaries.lining.shell.convection=12"});
  const auto& lining = std::get<physics::Lining>(wall(lined, 2).thermal);
  EXPECT_EQ(lining.layers.at(0).thickness, 0.2);
  EXPECT_DOUBLE_EQ(lining.layers.at(0).conductivity(600.0), 1.5);
  EXPECT_EQ(lining.shell.convection, 12.0);
}

TEST(CaseFile, ChoosesModelsFromWhatEnters) {
  const solver::Case burning = valid(flame);
  EXPECT_EQ(burning.turbulence.model, solver::TurbulenceModel::k_epsilon);
  EXPECT_EQ(burning.combustion.model, solver::CombustionModel::equilibrium_pdf);
  EXPECT_EQ(burning.radiation.model, solver::RadiationModel::discrete_ordinates);
  EXPECT_EQ(valid(flame, {"models.turbulence=laminar"}).combustion.model, solver::CombustionModel::equilibrium_pdf);
  const solver::Case inert = valid(flame, {"boundaries.fuel.gas=N2"});
  EXPECT_EQ(inert.combustion.model, solver::CombustionModel::none);
  EXPECT_EQ(inert.radiation.model, solver::RadiationModel::none);
}

TEST(CaseFile, GivesTheGreyGasesToAllModels) {
  EXPECT_TRUE(valid(flame, {"models.radiation=p1"}).radiation.weighted_gases);
  EXPECT_FALSE(valid(flame, {"models.radiation={model: p1, absorption: grey}"}).radiation.weighted_gases);
  EXPECT_TRUE(valid(flame, {"models.radiation=smart"}).radiation.weighted_gases);
  EXPECT_TRUE(valid(flame, {"models.radiation=discrete-ordinates"}).radiation.weighted_gases);
  EXPECT_FALSE(valid(flame, {"models.radiation={model: smart, absorption: 2}"}).radiation.weighted_gases);
}

TEST(CaseFile, EstimatesAbsorptionFromTheBurntMixture) {
  physics::Composition flue{};  // of 0.1 kg of methane and 2 kg of air
  flue[physics::CO2] = 0.1 * 44.009 / methane_molar_mass / 2.1;
  flue[physics::H2O] = 0.1 * 36.03 / methane_molar_mass / 2.1;
  flue[physics::O2] = (0.5 - 0.1 * oxygen_per_methane) / 2.1;
  flue[physics::N2] = 1.5 / 2.1;
  EXPECT_NEAR(valid(flame, {plain_air, "models.radiation.absorption=grey"}).radiation.absorption,
              physics::grey_absorption(flue, 1500.0, 101325.0, 3.6 * 10 * pi / (22 * pi)), 1e-4);
}

TEST(CaseFile, FillsAClosedDomain) {
  const solver::Case problem = valid(closed);
  EXPECT_DOUBLE_EQ(problem.interior.temperature, (4 * 1000.0 + 500.0) / 5);  // the mantle has four times the lid's area
  EXPECT_NEAR(problem.interior.composition[physics::O2], 0.2314, 1e-3);
  EXPECT_EQ(problem.turbulence.model, solver::TurbulenceModel::laminar);
  EXPECT_EQ(valid(closed, {"boundaries={vent: {type: outlet, side: z-max}}"}).interior.temperature, 298.15);
  EXPECT_TRUE(
      valid(closed, {"interior={gas: CO2, frozen: true}", "models.radiation=p1", "boundaries.lid.temperature=0 K"})
          .interior.frozen);
  EXPECT_EQ(valid(closed, {"boundaries.mantle.heat-flux=1", "boundaries.lid.heat-flux=-4"}).boundaries.size(), 2U);
}

TEST(CaseFile, WarnsOfWhatIsLegalButUnlikely) {
  EXPECT_TRUE(only(read(flame, {"boundaries.fuel.velocity=300"}).warnings, "Mach 0.67"));  // sound: 450 m/s in methane
  EXPECT_TRUE(only(read(flame, {"boundaries.air.excess-air=1.2"}).warnings, "air-ratio: 1.2"));
  EXPECT_TRUE(read(flame, {"boundaries.air.excess-air=120 %"}).warnings.empty());
  EXPECT_TRUE(only(read(flame, {"gases.CH4.mass-fractions={CH4: 0.25, O2: 0.75}"}).warnings, "burns on entry"));
  EXPECT_TRUE(only(read(flame, {"boundaries.fuel.gas=N2", "models.combustion=flame-sheet"}).warnings, "nothing burns"));
}

TEST(CaseFile, KeepsNamesAsText) {
  const solver::Case problem =
      valid(replaced(replaced(flame, "fuel:", "NO:"), "CH4", "NO"), {"gases.NO.mass-fractions.H2=1"});
  EXPECT_EQ(problem.boundaries[0].name, "NO");
  EXPECT_EQ(inlet(problem, 0).stream.composition[physics::H2], 1.0);
}

TEST(CaseFile, ReadsFilesAsEditorsSaveThem) {
  std::string windows = "\xEF\xBB\xBF# 20 \xB0 in a code page\r\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : std::string(flame)) {
    windows += letter == '\n' ? "\r\n" : std::string{letter};
    utf16 += {letter, '\0'};
  }
  for (const std::string& text :
       {windows, utf16, replaced(flame, "800 K", "800\u00A0K"), replaced(flame, "0, 60", "0,60")}) {
    const solver::Case problem = valid(text);
    EXPECT_EQ(inlet(problem, 1).stream.temperature, 800.0);
    EXPECT_EQ(problem.boundaries[0].r.to, 0.06);
  }
  EXPECT_TRUE(only(read(replaced(windows, "1400 K", "hot")).errors, "case.yaml:6:50:"));
}

TEST(CaseFile, HalfTheCellsAreEnoughForAQuickLook) {
  const auto warnings = [](const Overrides& overrides) { return solver::preview(valid(flame, overrides)).warnings; };
  for (int outer = 70; outer < 200; outer += 10) {
    EXPECT_EQ(warnings({"mesh.refine=0.5", fmt::format("boundaries.air.r=[60 mm, {} mm]", outer)}), Overrides{});
  }
  const std::string two_cells = "mesh.r=[{to: 60 mm, cells: 2}, {to: 1 m, cells: 20}]";
  EXPECT_TRUE(only(warnings({two_cells}), "only 2 cells across"));
  EXPECT_TRUE(only(warnings({two_cells, "mesh.refine=0.5"}), "only 1 cell across"));
}

}  // namespace
}  // namespace kilnflow::io::samples
