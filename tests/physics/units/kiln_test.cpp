// The expected values are those of Trubaev, Kuznetsov and Besedin (2008) where it prints them, and else recomputed
// from its equations by a separate program, or exact.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>
#include <random>
#include <tuple>

#include "physics/units/kiln/kiln_unit.hpp"
#include "physics/walls/refractories.hpp"
#include "tests/physics/units/kiln_checks.hpp"

namespace kilnflow::physics::kiln {
namespace {

using std::numbers::pi;
using Heating = KilnSettings::Heating;

constexpr double output = 20.0;  // kg/s

/// 5 m in diameter, lined as in the book's table 6.3.
KilnSettings book_kiln() {
  KilnSettings kiln;
  kiln.slope = std::atan(0.035);
  kiln.rotation = 2.0 * pi / 60.0;
  kiln.conversion = meal(0.4);
  kiln.convection = Kiln::Convection::trubaev;
  kiln.contact = 200.0;
  kiln.lining = {
      {celsius(1000.0), {{refractory("fireclay", 0.2)}}, 4.6},
      {.lining = {{refractory("coating", 0.15), refractory("magnesia-chrome", 0.12)}}, .inner_diameter = 4.46}};
  return kiln;
}

/// kg/s, from the book's table 5.5.
Composition book_gas(double carbon_dioxide = 0.338) {
  Composition flows{};
  flows[CO2] = carbon_dioxide * output;
  flows[H2O] = 0.275 * output;
  flows[N2] = 1.85 * output;
  flows[O2] = 0.08 * output;
  return flows;
}

UnitResult run(const KilnSettings& settings, std::vector<ProcessStream> inlets) {
  return balanced_result(KilnUnit(settings), std::move(inlets));
}

TEST(KilnSection, TheSegmentsAngleGivesItsArea) {
  for (const double fill : {1e-7, 1e-3, 0.08, 0.3, 0.5, 0.9}) {
    EXPECT_NEAR((segment_angle(fill) - std::sin(segment_angle(fill))) / (2.0 * pi), fill, 1e-10 * fill);
  }
}

TEST(KilnSection, ThreeSectionsHaveTheirRecomputedFlows) {
  struct Example {
    double gas, bed, zone_end, mass, dioxide, dust;
    double fill, angle, film, emissivity, storage, wall, shell;
    std::array<double, 8> kilowatts;
  };
  const std::array<Example, 3> examples{{
      {1600,
       850,
       900,
       1.28,
       0.615,
       0.0,
       .07784,
       85.11,
       11.62,
       .2810,
       .1069,
       1297.7,
       267.4,
       {718.7, 38.8, 427.6, 27.1, 360.1, 296.9, 100.5, 1111.7}},
      {1600,
       850,
       900,
       1.38,
       0.615,
       0.1,
       .08392,
       87.45,
       11.69,
       .7284,
       .2,
       1495.3,
       297.6,
       {960.3, 13.4, 1230.9, 27.9, 265.6, 585.4, 122.7, 2109.7}},
      {1900,
       1375,
       1450,
       1.0,
       0.338,
       0.0,
       .08020,
       86.03,
       11.98,
       1.0,
       .2,
       1883.2,
       301.5,
       {391.5, 2.1, 2317.4, 19.1, 0.02, 267.8, 125.8, 2604.4}},
  }};
  const KilnSettings kiln = book_kiln();
  const PrescribedStages material(kiln.conversion, celsius(20.0));
  for (const Example& example : examples) {
    SCOPED_TRACE(example.mass);
    const LiningZone& lining = kiln.lining_at(celsius(example.bed));
    const CrossSection section(kiln, lining.inner_diameter, material.at(celsius(example.zone_end)),
                               example.mass * output, false);
    const Freeboard gas{.flows = book_gas(example.dioxide),
                        .temperature = celsius(example.gas),
                        .dust = example.dust * output,
                        .luminous = example.bed > 1300};
    const ZoneTransfer found = zone_transfer(kiln, lining, section, gas, celsius(example.bed));
    const double film = convection(kiln, section, gas, found.wall_temperature).wall;
    EXPECT_NEAR(section.fill, example.fill, 0.005 * example.fill);
    EXPECT_NEAR(segment_angle(section.fill) * 180.0 / pi, example.angle, 0.005 * example.angle);
    EXPECT_NEAR(film, example.film, 0.015 * example.film);
    EXPECT_NEAR(Glow(gas, 0.9 * section.diameter * std::sqrt(1.0 - section.fill), 25e-6)(gas.temperature),
                example.emissivity, 0.005 * example.emissivity);
    EXPECT_NEAR(found.storage, example.storage, 0.005 * example.storage);
    EXPECT_NEAR(found.wall_temperature, celsius(example.wall), 2.0);
    EXPECT_NEAR(found.shell_temperature, celsius(example.shell), 2.0);
    const double to_wall = film * section.open * (gas.temperature - found.wall_temperature);
    const double to_bed = film * section.chord * (example.gas - example.bed);
    const std::array flows{found.gas_to_wall - to_wall,
                           to_wall,
                           found.gas_to_bed - to_bed,
                           to_bed,
                           found.radiated_to_bed,
                           found.stored_for_bed,
                           found.loss,
                           found.to_bed()};
    for (std::size_t index = 0; index < flows.size(); ++index) {
      const double expected = example.kilowatts[index];
      EXPECT_NEAR(1e-3 * flows[index], expected, std::max((index == 1 || index == 3 ? 0.015 : 0.005) * expected, 0.1))
          << index;
    }
  }
}

TEST(KilnSection, NoHeatFlowsBetweenEqualTemperatures) {
  KilnSettings kiln = book_kiln();
  const CrossSection section(kiln, 4.6, PrescribedStages(kiln.conversion, 300.0).at(1100.0), 25.0, false);
  for (const Kiln::Convection law : {Kiln::Convection::mixed, Kiln::Convection::trubaev, Kiln::Convection::tscheng}) {
    kiln.convection = law;
    const SectionLoad load = section_load(kiln, section, {book_gas(), 1400.0, 2.0}, 1400.0, 1400.0);
    EXPECT_NEAR(load.wall.gain(1400.0), 0.0, 1e-6);
    EXPECT_NEAR(load.bed.gain(1400.0), 0.0, 1e-6);
  }
  EXPECT_EQ(unburnt_share(0.0), 1.0);
  EXPECT_EQ(unburnt_share(0.25), 0.5);
  EXPECT_EQ(unburnt_share(1.0), 0.0);
}

TEST(KilnZones, TheMarchHasItsRecomputedLengths) {
  constexpr std::array cold_gas{2138.1, 2113.3, 2085.5, 1999.3, 1824.4, 1556.9, 1443.9, 1363.6, 1073.8};
  constexpr std::array lengths{0.685, 0.715, 0.790, 2.086, 5.332, 13.02, 7.078, 5.151, 27.21};
  constexpr std::array losses{5.12, 4.25, 4.55, 11.29, 34.00, 67.97, 33.00, 22.00, 95.17};
  const KilnSettings kiln = book_kiln();
  const Bed bed = prescribed_bed(kiln, output, celsius(20.0));
  const PrescribedStages stages(kiln.conversion, celsius(20.0));
  const auto zones_with = [&](double dust) {
    const ZoneMarch march(bed, book_gas(), celsius(1450.0), Table(dust * output), normal_pressure);
    std::vector<BedCell> zones;
    march.march(march.gas_enthalpy(stages.at(celsius(1450.0)), celsius(2180.0)), stages.at(celsius(100.0)), zones);
    return zones;
  };
  const std::vector<BedCell> zones = zones_with(0.0);
  ASSERT_EQ(zones.size(), lengths.size());
  double gas = celsius(2180.0);
  for (std::size_t index = 0; index < zones.size(); ++index) {
    gas = 2.0 * zones[index].gas_temperature - gas;
    EXPECT_NEAR(gas, celsius(cold_gas[index]), 20.0) << index;
    EXPECT_NEAR(zones[index].length(), lengths[index], 0.05 * lengths[index]) << index;
    EXPECT_NEAR(1e-3 * zones[index].loss / output, losses[index], 0.05 * losses[index]) << index;
  }
  double dusty = 0.0;
  for (const BedCell& zone : zones_with(0.1)) dusty += zone.length();
  EXPECT_NEAR(dusty, 37.1, 0.05 * 37.1);
}

TEST(KilnZones, TheChainsDryTheSlurry) {
  KilnSettings kiln = book_kiln();
  kiln.chains = Chains{.length = 45.0, .exponent = 2.0, .factor = 5.0};
  const Bed bed = prescribed_bed(kiln, output, celsius(20.0));
  const ZoneMarch march(bed, book_gas(), celsius(1450.0), Table(), normal_pressure);
  const BedCell chains = march.chain_zone(celsius(200.0));
  EXPECT_NEAR(chains.leaving.temperature, celsius(131.0), 5.0);
  EXPECT_NEAR(2.0 * chains.gas_temperature - celsius(200.0), celsius(995.0), 8.0);
  EXPECT_NEAR(1e-3 * chains.heat / output, 2809.0, 0.005 * 2809.0);
  EXPECT_NEAR(1e-3 * chains.loss / output, 6.3, 0.3);
  Freeboard gas{book_gas(0.866)};
  gas.flows[H2O] = 0.5 * (1.341 + 0.303) * output;
  EXPECT_NEAR(gas.normal_volume_flow() / chains.section.gas_area, 3.938, 0.005 * 3.938);
  const double conductance = chain_conductance(*kiln.chains, chains.section, gas);
  EXPECT_NEAR(conductance / (pi * 4.6 * 4.5), 44.03, 0.005 * 44.03);
  EXPECT_NEAR(chains.heat / (45.0 * conductance), 436.0, 0.005 * 436.0);
}

TEST(KilnZones, LengthsAndOutputAreInversesAndTheZonesAddUp) {
  KilnSettings kiln = book_kiln();
  kiln.heating = Heating::zones;
  kiln.chains = Chains{.length = 45.0};
  kiln.duty.chains_moisture = 0.1;
  kiln.dust = {.raised = 0.1, .lost = 0.01};
  kiln.excess_air = 0.15;
  kiln.output = output;
  kiln.length = 185.0;
  const std::vector inlets{gas_stream({}, 0.0, 293.15), gas_stream(pure(CH4), 0.0, 293.15),
                           gas_stream(dry_air(), 0.0, 650.0)};
  const UnitResult calibrated = run(kiln, inlets);
  EXPECT_NEAR(figure(calibrated, "length"), 185.0, 1e-4);
  EXPECT_NEAR(calibrated.outlets[1].temperature, celsius(200.0), 1e-3);
  EXPECT_NEAR(calibrated.drawn[1] / output, 0.123, 0.012);  // the book's kiln burns 0.338 / 2.743 kg of methane
  EXPECT_EQ(figure(calibrated, "lengths_calibrated"), 1.0);

  kiln.length_factor = figure(calibrated, "length_factor");
  kiln.chains->factor = figure(calibrated, "chain_factor");
  kiln.duty.chains_moisture.reset();
  kiln.output.reset();
  kiln.finds_output = true;
  EXPECT_NEAR(figure(run(kiln, inlets), "output"), output, 1e-4);
}

TEST(KilnZones, ThePinchIsRefusedWithWhatCanBeReached) {
  KilnSettings kiln = book_kiln();
  kiln.conversion = meal(0.0);
  kiln.heating = Heating::zones;
  kiln.excess_air = 0.6;
  kiln.output = output;
  kiln.duty.exit_temperature = celsius(60.0);
  const std::vector inlets{gas_stream({}, 0.0, 293.15), gas_stream(pure(CH4), 0.0, 293.15),
                           gas_stream(dry_air(), 0.0, 900.0)};
  try {
    run(kiln, inlets);
    FAIL() << "a dry kiln cannot cool its gas so far";
  } catch (const UnitError& error) {
    const std::string text = error.what();
    kiln.duty.exit_temperature = celsius(std::stod(text.substr(text.find("leave at ") + 9)) + 1.0);
  }
  EXPECT_EQ(figure(run(kiln, inlets), "lengths_calibrated"), 0.0);
}

TEST(KilnBed, AStationUnderAFlameHasItsRecomputedBalance) {
  KilnSettings kiln = book_kiln();
  kiln.lining.erase(kiln.lining.begin());
  kiln.fill = 0.08;
  kiln.surface_renewal = 0.0;
  const Bed bed = prescribed_bed(kiln, output, celsius(20.0));
  const PrescribedStages stages(kiln.conversion, celsius(20.0));
  BedCell cell{.to = 1e-6};
  bed.enter(cell, stages.at(celsius(1375.0)));
  const auto surface = [](double length, double emissivity) {
    return WallLoad{length * (emissivity * 750e3 + 20.0 * celsius(1700.0)), length * emissivity, length * 20.0};
  };
  cell.load = {surface(cell.section.open, 0.9), surface(cell.section.chord, 0.8)};
  bed.cross(cell);
  bed.cross(cell);
  EXPECT_NEAR(cell.wall_temperature, celsius(1617.3), 0.5);
  EXPECT_NEAR(cell.heat / cell.length(), 988.5e3, 0.002 * 988.5e3);
  EXPECT_NEAR(cell.loss / cell.length(), 102.8e3, 0.002 * 102.8e3);
  EXPECT_NEAR(kiln.emissivity(cell.section.bed_share()), 0.8778, 0.002 * 0.8778);
  EXPECT_NEAR(cell.radiating_temperature(kiln.radiating_share(cell.section.bed_share())), celsius(1575.6), 0.5);
}

TEST(KilnBed, DryMealIsHalfCalcinedByItsHeat) {
  KilnSettings kiln = book_kiln();
  kiln.conversion = meal(0.0);
  kiln.contact = 0.0;
  const Bed bed = prescribed_bed(kiln, 1.0, celsius(0.0));
  BedState state = bed.material().feed();
  double released = 0.0;
  for (int step = 0; step < 250; ++step) {
    BedCell cell{.to = 1.0};
    bed.enter(cell, state);
    cell.load.bed.offered = 1e4;
    bed.cross(cell);
    state = cell.leaving;
    released += cell.released[0];
  }
  EXPECT_NEAR(state.temperature, celsius(881.7), 2.0);
  EXPECT_NEAR(released, 0.316, 0.003);
}

/// Chains alone in an insulated kiln are a counterflow exchanger, and argon has one heat capacity.
TEST(AxialKiln, ConvergesToTheExchangersEffectivenessAtSecondOrder) {
  KilnSettings kiln;
  kiln.length = 10.0;
  kiln.rotation = 0.1;
  kiln.fill = 0.1;
  kiln.conversion = inert_conversion();
  kiln.conversion.heat_capacity = std::make_shared<const Table>(800.0);
  kiln.lining = {{.lining = {{{1.0, Table(1e-9)}}}, .inner_diameter = 1.0}};
  kiln.chains = Chains{.length = 10.0, .exponent = 0.0, .surface = 0.0};
  const double gas_capacity = 0.3 * Thermo::of(pure(Ar)).heat_capacity(500.0);
  const double units = 14.2 * pi * 10.0 / gas_capacity;
  const double ratio = gas_capacity / (0.4 * 800.0);
  const double decay = std::exp(-units * (1.0 - ratio));
  const double exact = 1000.0 - 700.0 * (1.0 - decay) / (1.0 - ratio * decay);
  const auto error = [&](int cells) {
    kiln.cells = cells;
    return run(kiln, {gas_stream({}, 0.4, 300.0), gas_stream(pure(Ar), 0.3, 1000.0)}).outlets[1].temperature - exact;
  };
  EXPECT_NEAR(error(200), 0.0, 0.01);
  EXPECT_NEAR(error(20) / error(40), 4.0, 0.3);
}

TEST(AxialKiln, TheFlueOxygenIsThatOfTheAirRatio) {
  KilnSettings kiln = book_kiln();
  kiln.lining.front().to = 30.0;
  kiln.length = 150.0;
  kiln.cells = 30;
  kiln.heating = Heating::flame;
  kiln.flame.length = 25.0;
  const double fuel = 2.0;
  const double meal_output =
      1.594 * fuel / molar_mass(CH4) * molar_mass(CO2) / carbon_dioxide_in(meal(0.0).stages[0].minerals);
  const std::vector inlets{gas_stream({}, 0.0, 300.0), gas_stream(pure(CH4), fuel, 300.0),
                           gas_stream(dry_air(), 0.0, 900.0)};
  for (const auto& [has_meal, ratio, oxygen] :
       {std::tuple{false, 1.035, 0.008}, {false, 1.094, 0.02}, {true, 1.042, 0.008}, {true, 1.112, 0.02}}) {
    kiln.conversion = has_meal ? meal(0.0) : inert_conversion();
    kiln.output = meal_output;
    kiln.excess_air = ratio - 1.0;
    const UnitResult result = run(kiln, inlets);
    EXPECT_NEAR(figure(result, "flue_oxygen"), oxygen, 1.5e-4);  // the ratios have three decimals
    EXPECT_NEAR(figure(result, "air_ratio"), ratio, 1e-12);
    EXPECT_NEAR(result.drawn[2] / ratio / (fuel / 16.043 * 22.414), 12.3, 0.05);  // kg of air for 1 Nm3
  }
}

TEST(AxialKiln, FastGasIsFoundToCarryFineGrainsOff) {
  KilnSettings kiln = book_kiln();
  kiln.lining.resize(1);
  kiln.length = 20.0;
  kiln.cells = 10;
  kiln.fill = 0.1;
  kiln.conversion = inert_conversion();
  const auto with_grains = [&](double diameter) {
    kiln.grain_diameter = diameter;
    return run(kiln, {gas_stream({}, 10.0, 293.15), gas_stream(dry_air(), 90.0, 293.15 + 1e-3)});
  };
  const UnitResult fine = with_grains(0.5e-3);
  EXPECT_NEAR(figure(fine, "gas_speed"), 90.0 / (1.204 * 0.9 * pi * 2.3 * 2.3), 0.01);
  // Sand of 0.7 mm falls through air at about 5 m/s.
  EXPECT_NEAR(figure(fine, "carried_diameter"), 0.7e-3, 0.1e-3);
  EXPECT_TRUE(warns(fine, "would blow the bed out"));
  EXPECT_FALSE(warns(with_grains(1e-3), "would blow the bed out"));
}

TEST(AxialKiln, RandomKilnsSettleAndBalance) {
  std::mt19937 engine(6);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(engine()) / 4294967296.0;
  };
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    KilnSettings kiln = book_kiln();
    kiln.lining.front().to = 30.0;
    kiln.length = between(50.0, 200.0);
    kiln.cells = 60;
    const int kind = trial % 5;
    kiln.conversion =
        kind == 0
            ? inert_conversion()
            : (kind == 1 ? limestone_conversion(only(CaCO3), celsius(900.0))
                         : conversion_of({.oxides = book_mix, .precalcined = kind == 2 ? between(0.3, 1.0) : 0.0}));
    if (kind != 2) kiln.conversion.moisture = between(0.0, 0.4);
    if (kind != 0 && trial % 2 == 0) {
      const double largest = between(0.004, 0.04);
      const SizeClass size{trial % 4 == 0 ? largest : 0.2 * largest, largest};
      const PrescribedStages stages(kiln.conversion, 300.0);
      Material feed = stages.solid(stages.feed());
      if (kind > 1) feed.burnability = Burnability{};
      kiln.reacting = {.feed = std::make_shared<const Material>(feed),
                       .lumps = std::make_shared<const Lumps>(ShrinkingCore{}, std::vector{size})};
    }
    if (kind == 4) kiln.conversion.melt.heat = 420e3;
    if (kind == 3) kiln.chains = Chains{.length = 0.2 * kiln.length, .factor = between(1.0, 8.0)};
    if (trial % 4 == 0) kiln.dust = {.raised = between(0.02, 0.4), .lost = 0.01};
    kiln.output = between(5.0, 20.0);
    kiln.excess_air = between(0.05, 0.5);
    kiln.heating = trial % 3 == 0 ? Heating::hot_gas : Heating::flame;
    kiln.flame.nozzle_diameter = 0.12;
    if (trial % 3 == 1) kiln.flame.length = between(10.0, 40.0);
    const double fuel = between(0.02, 0.15) * *kiln.output;
    std::vector inlets{gas_stream({}, 0.0, kind == 2 ? 1130.0 : 300.0), gas_stream(pure(CH4), fuel, 300.0),
                       gas_stream(dry_air(), 0.0, between(300.0, 1200.0))};
    if (kiln.heating == Heating::hot_gas)
      inlets = {inlets[0], gas_stream(dry_air(), 25.0 * fuel, between(500.0, 2200.0))};
    UnitResult result;
    EXPECT_NO_THROW(result = run(kiln, inlets));
    EXPECT_GT(figure(result, "product_temperature"), 280.0);
    if (kind < 2 && kiln.heating == Heating::hot_gas) {
      EXPECT_LE(figure(result, "peak_temperature"), inlets[1].temperature);
    }
  }
}

}  // namespace
}  // namespace kilnflow::physics::kiln
