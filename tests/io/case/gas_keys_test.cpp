// Gases, flows and sites as suppliers and plants state them.
#include "physics/gas/atmosphere.hpp"
#include "physics/gas/thermo.hpp"
#include "solver/plant/network.hpp"
#include "tests/io/case/samples.hpp"

namespace kilnflow::io::samples {
namespace {

using physics::Composition;

constexpr const char* lone_burner =
    "units:\n"
    "  burner: {type: burner, fuel: {gas: CH4, volume-flow: 100 Nm3/h, temperature: 25 degC}, excess-air: 10 %}\n";

physics::ProcessStream fuel_of(const Overrides& overrides) {
  return valid(lone_burner, overrides).network->at_inlet(0);
}

Composition moles_of(const std::string& gas, Overrides overrides = {}) {
  overrides.push_back("gases.air=" + gas);
  return physics::to_mole_fractions(inlet(valid(flame, overrides), 1).stream.composition);
}

TEST(Gases, ALaboratorysAnalysisHasItsHeatingValue) {
  const auto heat = [](const std::string& analysis) {
    return fuel_of({"units.burner.fuel.gas=supplied", "gases.supplied.mole-fractions=" + analysis}).chemical_heat();
  };
  const double by_formulas = heat(
      "{CH4: 89.5 %, C2H6: 5.1 %, C3H8: 1.9 %, i-C4H10: 0.35 %, n-C4H10: 0.45 %, i-C5H12: 0.12 %, n-C5H12: 0.1 %, "
      "C6+: 0.08 %, He: 0.05 %, N2: 1.35 %, CO2: 1 %}");
  EXPECT_NEAR(by_formulas, 1067.7e3, 0.003 * 1067.7e3);  // 38.44 MJ/Nm3
  EXPECT_NEAR(heat("{Methane: 89.5 %, C₂H₆: 5.1 %, C3: 1.9 %, iso-Butane: 0.35 %, nC4H10: 0.45 %, iC5: 0.12 %, "
                   "n-pentane: 0.1 %, n-hexane: 0.03 %, Hexanes plus: 0.05 %, helium: 0.05 %, N2: 1.35 %, "
                   "carbon dioxide: 1 %}"),
              by_formulas, 1e-6);
  EXPECT_TRUE(only(read(flame, {"boundaries.fuel.gas=C6+"}).notes, "C6+ is taken as C6H14"));
  expect_refusals(flame, {{{"gases.mix.mole-fractions={C4H10: 0.5, n-butane: 0.5}"}, "both of these are C4H10"},
                          {{"gases.mix.mole-fractions={propene: 0.5, metane: 0.5}"}, "did you mean \"methane\"?"}});
}

TEST(Gases, AmmoniaBurnsToNitrogenAndWater) {
  EXPECT_NEAR(fuel_of({"units.burner.fuel.gas=NH3"}).chemical_heat(), 392.7e3, 0.003 * 392.7e3);  // 316.8 kJ/mol
}

TEST(Gases, AStandardVolumeNamesItsState) {
  const Overrides standard{"units.burner.fuel.volume-flow=100 Sm3/h"};
  EXPECT_NEAR(fuel_of(standard).mass_flow, 0.018847, 1e-6);
  EXPECT_TRUE(only(read(lone_burner, standard).notes, "15 degC and 101325 Pa"));
  const Overrides feet{"units.burner.fuel.volume-flow=379.48 scfh"};  // a pound-mole
  EXPECT_NEAR(fuel_of(feet).mass_flow * 3600, 16.043 * 0.45359237, 1e-3);
  EXPECT_TRUE(only(read(lone_burner, feet).notes, "60 degF and 14.696 psia"));
  EXPECT_EQ(read(lone_burner).notes, Overrides{});
}

TEST(Gases, AGrossFiringRateIsByTheHigherHeatingValue) {
  constexpr double flow = 1e6 / 890.58e3 * 0.016043;  // kg/s of methane
  EXPECT_NEAR(inlet(valid(flame, {"boundaries.fuel.gross-firing-rate=1 MW"}), 0).stream.mass_flow, flow, 1e-4 * flow);
  for (const Overrides& overrides :
       {Overrides{"units.burner.fuel.gross-firing-rate=1 MW"},
        Overrides{"units.burner.fuel.volume-flow=null", "units.burner.gross-firing-rate=1 MW"}}) {
    EXPECT_NEAR(fuel_of(overrides).mass_flow, flow, 1e-4 * flow);
    EXPECT_NEAR(valid(read(lone_burner, overrides).resolved).network->at_inlet(0).mass_flow, flow, 1e-4 * flow);
  }
}

// Water saturates at 3169.9 Pa at 25 degC and at 1228.2 Pa at 10 degC (IAPWS).
TEST(Gases, AirTakesItsHumidity) {
  const auto water = [](const std::string& gas, const Overrides& overrides = {}) {
    return moles_of(gas, overrides)[physics::H2O];
  };
  EXPECT_NEAR(water("{relative-humidity: 60 %, temperature: 25 degC}") / (0.6 * 3169.9 / 101325), 1.0, 0.01);
  EXPECT_NEAR(water("{dew-point: 10 degC}", {"site.pressure=72 kPa"}) / (1228.2 / 72e3), 1.0, 0.01);
  EXPECT_NEAR(water("{humidity-ratio: 10 g/kg}"), 0.01 / (0.01 + 0.62195), 1e-5);
  const Composition oxygen = moles_of("{mole-fractions: {O2: 1}, dew-point: 25 degC, pressure: 2 bar}");
  EXPECT_NEAR(oxygen[physics::O2], 1.0 - 3169.9 / 2e5, 2e-4);
  expect_refusals(flame, {{{"gases.air={relative-humidity: 60 %}"}, "needs \"temperature\""},
                          {{"gases.air={mole-fractions: {O2: 0.9, H2O: 0.1}, dew-point: 280 K}"}, "hold H2O already"},
                          {{"gases.air={dew-point: 99 degC, pressure: 0.5 bar}"}, "the vapour alone"}});
}

TEST(Site, AnAltitudeGivesThePressureOfTheStandardAtmosphere) {
  EXPECT_NEAR(valid(flame, {"site.altitude=3000 m"}).domain.pressure, 70108.5, 1.0);
  EXPECT_NEAR(fuel_of({"site.altitude=1000 m"}).pressure, 89874.6, 1.0);
  EXPECT_NEAR(valid(read(lone_burner, {"site.altitude=1000 m"}).resolved).network->at_inlet(0).pressure, 89874.6, 1.0);
}

TEST(Site, GaugePressuresCountFromIt) {
  EXPECT_EQ(fuel_of({"units.burner.fuel.pressure=2 barg"}).pressure, 301325.0);
  EXPECT_EQ(fuel_of({"units.burner.fuel.pressure=2 barg", "site.pressure=72 kPa"}).pressure, 272000.0);
  const auto at_outlet = [](const char* pressure) {
    const solver::Case problem = valid(flame, {"site.pressure=72 kPa", "domain.pressure=50 mbar(g)", pressure});
    return problem.domain.pressure + std::get<solver::Outlet>(problem.boundaries.back().condition).pressure;
  };
  EXPECT_EQ(at_outlet("boundaries.exit.pressure=10 mbar(g)"), 73000.0);
  EXPECT_EQ(at_outlet("boundaries.exit.pressure=10 mbar"), 78000.0);
  expect_refusals(flame, {{{"domain.pressure=72 kPa", "boundaries.exit.pressure=-1 mbarg"}, "add site"}});
}

// Nu follows Ra^(1/3) in still air, and Re^0.8 in a strong wind.
TEST(Site, ThinAirCoolsAShellLess) {
  const auto flux = [](const std::string& shell, const char* site) {
    const solver::Case problem = valid(flame, {site, "boundaries.lining.layers=[{thickness: 0.2, conductivity: 1}]",
                                               "boundaries.lining.shell=" + shell});
    return std::get<physics::Lining>(wall(problem, 2).thermal).shell.flux(500.0, 4.0);
  };
  const auto ratio = [&](const std::string& shell) {
    return flux(shell, "site.pressure=0.5 atm") / flux(shell, "site=null");
  };
  EXPECT_NEAR(ratio("{emissivity: 0}"), std::cbrt(0.25), 1e-12);
  EXPECT_NEAR(ratio("{emissivity: 0, wind: 100}"), std::pow(0.5, 0.8), 1e-3);
  EXPECT_LT(ratio("null"), 0.9);
}

TEST(Gases, ATraceOfOxygenMakesNoPremixedGas) {
  for (const std::string model : {"equilibrium-pdf", "eddy-dissipation", "flame-sheet"}) {
    const auto warnings = [&](const std::string& analysis) {
      return read(flame,
                  {"gases.fuel.mole-fractions=" + analysis, "boundaries.fuel.gas=fuel", "models.combustion=" + model})
          .warnings;
    };
    EXPECT_EQ(warnings("{H2: 58 %, CH4: 26 %, CO: 6 %, C2H4: 2 %, CO2: 2 %, O2: 0.5 %, N2: 5.5 %}"), Overrides{});
    EXPECT_TRUE(only(warnings("{CH4: 10 %, O2: 19 %, N2: 71 %}"), "burns on entry"));
  }
}

}  // namespace
}  // namespace kilnflow::io::samples
