// The expected values are those of Trubaev, Kuznetsov and Besedin (2008) where it prints them, and else recomputed
// from its equations by a separate program, or exact.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "physics/units/kiln/kiln_unit.hpp"
#include "tests/physics/units/kiln_checks.hpp"

namespace kilnflow::physics::kiln {
namespace {

using Heating = KilnSettings::Heating;

TEST(KilnMaterial, CalcinationTakesThePrintedHeat) {
  const Caloric stone = Caloric::of(only(CaCO3));
  const Caloric lime = Caloric::of(only(CaO));
  const PrescribedStages material(limestone_conversion(only(CaCO3), celsius(900.0)), celsius(20.0));
  EXPECT_NEAR(stone.enthalpy(celsius(450.0)) - stone.formation, 460.4e3, 100.0);
  EXPECT_NEAR(lime.enthalpy(celsius(1000.0)), 899.8e3, 100.0);
  EXPECT_NEAR(material.gas_heat({1.0}, celsius(1000.0)), 1106.9e3, 0.02 * 1106.9e3);
  const double gas = carbon_dioxide_in(only(CaCO3));
  EXPECT_NEAR(gas, 0.4397, 1e-4);
  const auto needed = [&](double from, double to) {
    return (1.0 - gas) * lime.enthalpy(celsius(to)) + material.gas_heat({gas}, celsius(to)) -
           stone.enthalpy(celsius(from));
  };
  EXPECT_NEAR(needed(450.0, 1000.0), 2309e3, 10e3);
  EXPECT_NEAR(needed(450.0, 1000.0), 2298e3, 0.01 * 2298e3);
  EXPECT_NEAR(needed(450.0, 1000.0), 2305e3, 0.01 * 2305e3);
  EXPECT_NEAR(needed(900.0, 900.0), 1653.0e3, 16.5e3);
  EXPECT_NEAR(needed(950.0, 950.0), 1645.2e3, 16.5e3);
}

TEST(KilnMaterial, TheLimeKilnOfTable54Balances) {
  ConversionTable conversion = limestone_conversion(only(CaCO3), celsius(900.0));
  conversion.moisture = 0.1 / (0.1 + conversion.stages.front().minerals[CaCO3]);
  const PrescribedStages material(conversion, celsius(20.0));
  const auto sensible = [](const Composition& gas, double degrees) {
    return Thermo::of(gas).enthalpy(celsius(degrees)) - Thermo::of(gas).enthalpy(normal_temperature);
  };
  Composition air{};  // for a kilogram of methane
  air[O2] = 1.1 * oxygen_demand(pure(CH4));
  air[N2] = air[O2] * 79.0 * molar_mass(N2) / (21.0 * molar_mass(O2));
  const Composition change = combustion_change(pure(CH4));
  Composition flue = air;
  add_scaled(flue, 1.0, pure(CH4));
  add_scaled(flue, 1.0, change);
  const BedState feed = material.at(material.feed().progress);
  const double released = material.gas_heat(feed.gases, celsius(600.0));
  const double lime = material.enthalpy(cooled(material, 1000.0, 800.0));
  const double heating_value = -Thermo::of(change).enthalpy(normal_temperature);
  const double fuel = (lime + released + 600e3 - material.enthalpy(material.feed())) /
                      (heating_value + sensible(air, 20.0) - sensible(flue, 600.0));
  EXPECT_NEAR(fuel / 16.043 * 22.414, 0.204, 0.00204);
  const auto expect = [](double found, double printed) {
    EXPECT_NEAR(1e-3 * found, printed, std::max(0.02 * std::abs(printed), 3.0));
  };
  expect(fuel * heating_value, 7304.0);
  expect(material.enthalpy(material.feed()), -3405.0);
  expect(fuel * sensible(air, 20.0), 55.0);
  expect(lime, 709.0);
  expect((fuel * flue[CO2] + feed.carbon_dioxide()) * sensible(pure(CO2), 600.0), 742.0);
  expect((fuel * flue[H2O] + feed.water()) * sensible(pure(H2O), 600.0), 513.0);
  expect(fuel * flue[O2] * sensible(pure(O2), 600.0), 34.0);
  expect(fuel * flue[N2] * sensible(pure(N2), 600.0), 1356.0);
}

TEST(KilnMaterial, TheWetKilnHasTheCompositionOfTable55) {
  using Row = std::array<double, 11>;
  constexpr Row degrees{0, 100, 600, 700, 800, 900, 1000, 1100, 1200, 1300, 1450};
  std::map<std::size_t, Row> printed{{Water, {1.037}},
                                     {CaCO3, {1.201, 1.201, 1.201, 1.033, .865, .396, .120}},
                                     {AS2H2, {.200, .200}},
                                     {AS2, {0, 0, .172}},
                                     {CaO, {0, 0, 0, 0, .020, .148, .222, .168, .087, .027}},
                                     {SiO2, {.121, .121, .121, .173, .143, .075, .045, .024, .015, .004}},
                                     {Fe2O3, {.034, .034, .034, .034}},
                                     {CS, {0, 0, 0, 0, .003, .074, .053}},
                                     {C2S, {0, 0, 0, .039, .145, .241, .364, .369, .211, .211, .211}},
                                     {C3S, {0, 0, 0, 0, 0, 0, 0, .186, .436, .518, .534}},
                                     {CA, {0, 0, 0, .051, .074, .037, .012}},
                                     {C3A, {0, 0, 0, 0, 0, .072, .084, .096, .096, .096, .152}},
                                     {C12A7, {0, 0, 0, 0, 0, 0, .028, .041, .041, .041}},
                                     {C2AS, {0, 0, 0, .123, .084, .075, .067, .058, .050}},
                                     {CF, {0, 0, 0, 0, .046, .009}},
                                     {C2F, {0, 0, 0, 0, 0, .046, .058, .058, .049}},
                                     {C4AF, {0, 0, 0, 0, 0, 0, 0, 0, .015, .103, .103}}};
  constexpr Row dioxide{.866, .866, .866, .792, .718, .512, .390, .338, .338, .338, .338};
  constexpr Row steam{1.341, .303, .275, .275, .275, .275, .275, .275, .275, .275, .275};
  constexpr Row enthalpy{-4839, -2110, -1052, -852, -537, 86, 473, 670, 775, 870, 1032};
  constexpr Row received{0, 2824, 3901, 4152, 4525, 5339, 5852, 6111, 6216, 6311, 6473};
  ConversionTable conversion = meal(0.4);
  conversion.drying = Drying::prescribed;
  const PrescribedStages material(conversion, celsius(0.0));
  double heat = 0.0;
  for (std::size_t column = 0; column < degrees.size(); ++column) {
    SCOPED_TRACE(degrees[column]);
    const BedState state = material.at(celsius(degrees[column]));
    for (std::size_t each = 0; each < mineral_count; ++each) {
      EXPECT_NEAR(state.compounds[each], printed[each][column], 0.003) << mineral_name(each);
    }
    EXPECT_NEAR(0.338 + state.carbon_dioxide(), dioxide[column], 0.003);
    EXPECT_NEAR(0.275 + state.water(), steam[column], 0.003);
    EXPECT_NEAR(1e-3 * material.enthalpy(state), enthalpy[column], 3.0);
    if (column > 0) heat += material.heat_between(material.at(celsius(degrees[column - 1])), state);
    EXPECT_NEAR(1e-3 * heat, received[column], 10.0);
  }
}

TEST(KilnMaterial, ClinkerHasBoguesPhasesAndItsHeatOfFormation) {
  const Minerals clinker = conversion_of({.oxides = {0.67, 0.22, 0.06, 0.05, 0.0}}).stages.back().minerals;
  EXPECT_NEAR(clinker[C3S], 0.5814, 0.001);
  EXPECT_NEAR(clinker[C2S], 0.1921, 0.001);
  EXPECT_NEAR(clinker[C3A], 0.0744, 0.001);
  EXPECT_NEAR(clinker[C4AF], 0.1522, 0.001);
  const PrescribedStages material(meal(0.0), celsius(0.0));
  EXPECT_NEAR(material.enthalpy(material.at(celsius(1450.0))) - material.enthalpy(material.feed()), 3276e3, 5e3);
  EXPECT_NEAR(material.enthalpy(cooled(material, 1450.0, 0.0)) - material.enthalpy(material.feed()), 1804e3, 5e3);
}

TEST(KilnMaterial, EveryStageOfEveryUsualMixConservesItsOxides) {
  for (const double saturation : {0.85, 0.88, 0.91, 0.94}) {
    for (const double silica : {1.8, 2.1, 2.4, 2.7}) {
      for (const double alumina : {1.0, 1.4, 1.9, 2.3}) {
        for (const auto& [coarse, precalcined] :
             {std::pair{false, 0.0}, {true, 0.0}, {false, 0.3}, {false, 0.92}, {true, 1.0}}) {
          const Oxides oxides = oxides_from_moduli(saturation, silica, alumina, 0.015);
          EXPECT_NEAR(oxides[Al2O3] / oxides[Fe2O3], alumina, 1e-12);
          const ConversionTable conversion =
              conversion_of({.oxides = oxides, .coarse = coarse, .precalcined = precalcined});
          EXPECT_NEAR(conversion.stages.front().minerals[CaCO3], (1.0 - precalcined) * oxides[CaO] / 0.56028, 1e-4);
          for (const Stage& stage : conversion.stages) {
            EXPECT_GE(std::ranges::min(stage.minerals), 0.0);
            for (std::size_t oxide = 0; oxide < oxide_count; ++oxide) {
              EXPECT_NEAR(oxides_in(stage.minerals)[oxide], oxides[oxide], 1e-11);
            }
          }
        }
      }
    }
  }
}

TEST(KilnMaterial, OxidesThatCannotFormClinkerAreRefused) {
  for (const Oxides& oxides : {Oxides{0.50, 0.39, 0.06, 0.05}, {0.80, 0.12, 0.05, 0.03}, {0.66, 0.22, 0.03, 0.09}}) {
    EXPECT_THROW((void)conversion_of({.oxides = oxides}), UnitError);
  }
}

/// By Lea and Parker (1935), with 420 kJ for each kilogram of liquid.
TEST(KilnMaterial, ClinkerTakesUpTheHeatOfItsMeltAndGivesItBack) {
  const Oxides oxides{0.66, 0.22, 0.06, 0.03, 0.03};
  const PrescribedStages solid(conversion_of({.oxides = oxides}), celsius(20.0));
  const PrescribedStages molten(conversion_of({.oxides = oxides, .melt_heat = 420e3}), celsius(20.0));
  const auto clinker = [](const PrescribedStages& material) { return material.solid(material.finished()); };
  for (const auto& [degrees, liquid] : {std::pair{1200.0, 0.0},
                                        {1338.0, 6.1 * 0.03 + 0.02},
                                        {1450.0, 3.0 * 0.06 + 2.25 * 0.03 + 0.02},
                                        {2200.0, 1.0}}) {
    const BedState cooling = cooled(solid, 2200.0, degrees);
    EXPECT_NEAR(molten.enthalpy(cooling) - solid.enthalpy(cooling), 420e3 * liquid, 1e-6);
    EXPECT_NEAR(clinker(molten).enthalpy(celsius(degrees)) - clinker(solid).enthalpy(celsius(degrees)), 420e3 * liquid,
                1e-6);
  }
  const ConversionTable rich_in_iron = conversion_of({.oxides = {0.67, 0.23, 0.05, 0.05, 0.0}});
  EXPECT_NEAR(rich_in_iron.melt.share(celsius(1338.0)), (8.2 - 5.22) * 0.05, 1e-12);
}

}  // namespace
}  // namespace kilnflow::physics::kiln
