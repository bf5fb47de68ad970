// The reference values come from an independent program with the simple properties of `reference_properties`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "physics/units/cooler/grate.hpp"
#include "physics/units/mean_position.hpp"
#include "tests/physics/units/cooler_examples.hpp"

namespace kilnflow::physics {
namespace {

using testing::HasSubstr;

double celsius(double kelvin) { return kelvin - 273.15; }

CoolerProperties reference_properties() {
  const auto enthalpy = [](double t) {
    const double x = celsius(t) / 1000.0;
    return celsius(t) * (1000.2 + x * (49.0 + x * (75.9 - 34.0 * x)));
  };
  const auto air = [](double t) {
    const double x = celsius(t) / 1000.0;
    return AirState{1.293 * 273.15 / t, 1000.2 + x * (98.0 + x * (227.7 - 136.0 * x)),
                    1.75e-5 * std::pow(t / 273.15, 0.68), 0.0248 * std::pow(t / 273.15, 0.77)};
  };
  return {vdz_clinker_enthalpy, enthalpy, air, 1.293};
}

CoolerResult reference(const Cooler& cooler, const CoolerFeed& feed) {
  CoolerResult result = solve(cooler, feed, reference_properties());
  EXPECT_LT(result.imbalance, 1e-10);
  return result;
}

/// "key: message" of the error.
std::string refusal(const std::function<void()>& attempt) {
  try {
    attempt();
  } catch (const UnitError& error) {
    return error.key() + ": " + error.what();
  }
  return "accepted";
}
std::string refusal(const Cooler& cooler, const CoolerFeed& feed = dry_process_feed) {
  return refusal([&] { std::ignore = solve(cooler, feed, product_properties()); });
}
/// The two numbers of the message's last "A to B".
std::pair<double, double> range_in(const std::string& message) {
  const std::size_t middle = message.rfind(" to ");
  return {std::stod(message.substr(message.rfind(' ', middle - 1))), std::stod(message.substr(middle + 4))};
}

TEST(PackedBed, GivesTheFrictionFactorsAndNusseltNumbers) {
  const std::array reynolds{100.0, 300.0, 1000.0};
  const std::array<std::array<double, 3>, 3> friction{
      {{49.687, 38.437, 34.500}, {95.250, 81.750, 77.025}, {216.069, 144.009, 107.595}}};
  const std::array<std::array<double, 3>, 3> nusselt{
      {{15.901, 32.120, 69.409}, {10.600, 27.861, 62.421}, {17.480, 31.925, 63.625}}};
  for (int law = 0; law < 3; ++law) {
    const PackedBed bed{1.0, static_cast<BedFriction>(law), static_cast<BedHeatTransfer>(law)};
    const auto air = bed.of_air({.density = 1.0, .heat_capacity = 0.7, .viscosity = 1.0, .conductivity = 1.0});
    for (int point = 0; point < 3; ++point) {
      const double flux = reynolds[point];
      const auto flow = bed.of_flow(flux, 0.4);
      const double factor = PackedBed::pressure_gradient(air.friction, flow.friction) * 2.0 / (flux * flux);
      EXPECT_NEAR(factor / friction[law][point], 1.0, 1e-4);
      EXPECT_NEAR(PackedBed::coefficient(air.heat, flow.heat) / nusselt[law][point], 1.0, 1e-4);
    }
  }
  EXPECT_NEAR(perforated_plate_loss(0.025), 4479.0, 0.5);
}

TEST(PackedBed, GivesTheSingleValues) {
  const CoolerProperties properties = reference_properties();
  const PackedBed bed{.diameter = 0.01};
  const auto flow = bed.of_flow(1.0, 0.4);
  for (const auto& [t, air_enthalpy, clinker_enthalpy, transfer, gradient] :
       {std::array{20.0, 20024.0, 14813.0, 44408.0, 1490.3}, std::array{500.0, 519712.0, 458688.0, 61358.0, 4247.3},
        std::array{1200.0, 1331453.0, 1240093.0, 77350.0, 8780.3}}) {
    const auto air = bed.of_air(properties.air(t + 273.15));
    EXPECT_NEAR(properties.air_enthalpy(t + 273.15) / air_enthalpy, 1.0, 1e-4);
    EXPECT_NEAR(properties.clinker_enthalpy(t + 273.15) / clinker_enthalpy, 1.0, 1e-4);
    EXPECT_NEAR(bed.surface(0.4) * PackedBed::coefficient(air.heat, flow.heat) / transfer, 1.0, 1e-4);
    EXPECT_NEAR(PackedBed::pressure_gradient(air.friction, flow.friction) / gradient, 1.0, 1e-4);
  }
}

/// A cubic metre of bed with the given conductance, which constant transport properties keep the same everywhere.
Cooler unit_cube(double conductance, double air_flow, CoolerProperties& properties) {
  Cooler cooler{.width = 1.0,
                .bed = {.diameter = 0.01, .heat_transfer = BedHeatTransfer::timofeev},
                .sections = {{1.0, AirAmount{air_flow, AirAmount::Basis::mass_flow}, 1.0}}};
  AirState state{1.0, 1000.0, 2e-5, 1.0};
  state.conductivity = conductance / cooler.bed.surface(cooler.porosity) /
                       PackedBed::coefficient(cooler.bed.of_air(state).heat, cooler.bed.of_flow(air_flow, 0.4).heat);
  properties.air = [state](double) { return state; };
  return cooler;
}

TEST(Cooler, SolvesOneCell) {
  CoolerProperties properties = reference_properties();
  Cooler cooler = unit_cube(1000.0, 0.5, properties);
  cooler.columns = cooler.rows = 1;
  // A density that falls as 1/T makes the pressure drop a thermometer for the cell's mean air temperature.
  const AirState state = properties.air(0.0);
  properties.air = [state](double t) { return AirState{1.0 / t, 1000.0, state.viscosity, state.conductivity}; };
  const CoolerResult result = solve(cooler, {1.0, 1473.15, 293.15}, properties);

  EXPECT_NEAR(result.vent.heat / 485161.0, 1.0, 1e-4);
  EXPECT_NEAR(celsius(result.clinker.temperature) / 782.09, 1.0, 1e-4);
  EXPECT_NEAR(celsius(result.vent.temperature) / 914.85, 1.0, 1e-4);
  const double z =
      1000.0 * (1473.15 - result.clinker.temperature - (result.vent.temperature - 293.15)) / result.vent.heat;
  EXPECT_NEAR(mean_position(z) / 0.41937, 1.0, 1e-4);
  const double per_kelvin =
      PackedBed::pressure_gradient(cooler.bed.of_air(state).friction, cooler.bed.of_flow(0.5, 0.4).friction);
  EXPECT_NEAR(celsius(result.sections[0].pressure_drop / per_kelvin) / 539.58, 1.0, 1e-4);
}

TEST(Cooler, WeighsACellWithoutAJumpOrOverflow) {
  EXPECT_EQ(mean_position(0.0), 0.5);
  for (const double z : {-1e300, -1e4, -24.01, -23.99, -3.0, 0.01, 0.25, 3.0, 10.0, 18.0, 23.99, 24.01, 1e4}) {
    EXPECT_NEAR(mean_position(z), 0.5 + 0.5 / std::tanh(z / 2.0) - 1.0 / z, 1e-10);
  }
}

CoolerResult cross_flow(double clinker_units, double air_units, double mixing_length, int cells) {
  const auto linear = [](double t) { return 1000.0 * t; };
  CoolerProperties properties{linear, linear, {}, 1.0};
  Cooler cooler = unit_cube(1000.0 * clinker_units, clinker_units / air_units, properties);
  cooler.mixing_length = mixing_length;
  cooler.columns = cooler.rows = cells;
  return solve(cooler, {1.0, 1300.0, 300.0}, properties);
}

TEST(Cooler, MeetsTheExactSolutionsOfCrossFlow) {
  struct Exact {
    double clinker_units, air_units, unmixed, unmixed_error, mixed, mixed_error, clinker_corner, air_corner;
  };
  const auto level = [](double temperature) { return (temperature - 300.0) / 1000.0; };
  for (const Exact& exact : {Exact{1, 1, 0.523778, 2.3e-5, 0.531464, 3.1e-4, 0.654254, 0.345746},
                             Exact{2, 1, 0.267591, 3.7e-5, 0.282454, 6.3e-4, 0.394297, 0.182585},
                             Exact{2, 4, 0.565157, 2.4e-5, 0.612111, 1.7e-3, 0.851936, 0.729961},
                             Exact{5, 5, 0.249096, 8.2e-5, 0.370367, 5.0e-3, 0.563917, 0.436083},
                             Exact{10, 10, 0.177287, 1.2e-4, 0.367896, 6.2e-3, 0.544890, 0.455110}}) {
    const auto run = [&](double mixing, int cells) {
      return cross_flow(exact.clinker_units, exact.air_units, mixing, cells);
    };
    const CoolerResult unmixed = run(Cooler::unlimited, 30), finer = run(Cooler::unlimited, 60), mixed = run(0.0, 30);
    const double unmixed_error = level(unmixed.clinker.temperature) - exact.unmixed;
    const double mixed_error = level(mixed.clinker.temperature) - exact.mixed;
    EXPECT_LT(std::abs(unmixed_error), 1.5 * exact.unmixed_error);
    EXPECT_LT(std::abs(mixed_error), 1.5 * exact.mixed_error);
    EXPECT_NEAR(unmixed_error / (level(finer.clinker.temperature) - exact.unmixed), 4.0, 0.4);
    EXPECT_NEAR(mixed_error / (level(run(0.0, 60).clinker.temperature) - exact.mixed), 2.0, 0.1);
    const double ratio = exact.air_units / exact.clinker_units;
    EXPECT_NEAR(level(mixed.vent.temperature), ratio * (1.0 - exact.mixed), 1.5 * ratio * exact.mixed_error);
    EXPECT_LT(std::max(unmixed.imbalance, mixed.imbalance), 1e-10);

    // The last cell's values stand half a cell from the corner, so the two grids are extrapolated to it.
    const auto corner = [&](double CoolerResult::Column::*member) {
      return level(2.0 * finer.columns.back().*member - unmixed.columns.back().*member);
    };
    EXPECT_NEAR(corner(&CoolerResult::Column::top_temperature), exact.clinker_corner, 2e-4);
    EXPECT_NEAR(corner(&CoolerResult::Column::air_temperature), exact.air_corner, 2e-4);
  }
}

struct Row {
  double air, height, drop, clinker, air_out;
};

void expect_sections(const CoolerResult& result, const std::vector<Row>& rows) {
  ASSERT_EQ(result.sections.size(), rows.size());
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const CoolerResult::Section& section = result.sections[index];
    EXPECT_NEAR(section.air_flow / (1.293 * result.clinker.mass_flow) / rows[index].air, 1.0, 3e-3) << index;
    EXPECT_NEAR(section.bed_height / rows[index].height, 1.0, 3e-3) << index;
    EXPECT_NEAR(section.pressure_drop / rows[index].drop, 1.0, 3e-3) << index;
    EXPECT_NEAR(celsius(section.clinker_temperature), rows[index].clinker, 0.5) << index;
    EXPECT_NEAR(celsius(section.air_temperature), rows[index].air_out, 0.5) << index;
  }
}

TEST(Cooler, ReproducesTheWetProcessExample) {
  Cooler cooler = wet_process_cooler();
  const CoolerResult result = reference(cooler, wet_process_feed);
  expect_sections(result, {{0.7, 0.1, 1505, 641.1, 681.9},
                           {0.7, 0.14, 1418, 314.0, 376.9},
                           {0.5, 0.2806, 1200, 175.9, 216.4},
                           {0.6801, 0.3191, 1800, 80.0, 112.5}});
  EXPECT_NEAR(celsius(result.offtakes[0].temperature), 465.8, 0.5);
  EXPECT_NEAR(1.8 * 1.293 * reference_properties().air_enthalpy(result.offtakes[0].temperature), 1123e3, 1e3);
  EXPECT_NEAR(result.vent.mass_flow / (1.293 * wet_process_feed.clinker_flow), 0.780, 0.002);
  EXPECT_NEAR(celsius(result.vent.temperature), 119.9, 0.5);
  EXPECT_NEAR(result.efficiency, 0.879, 1e-3);
  EXPECT_NEAR(result.sections[0].channel_share, 0.34, 0.005);
  EXPECT_NEAR(result.sections[0].lift_ratio, 0.95, 0.005);

  cooler.columns = 120;
  expect_sections(reference(cooler, wet_process_feed), {{0.7, 0.1, 1509, 643.7, 679.2},
                                                        {0.7, 0.14, 1425, 316.9, 376.8},
                                                        {0.5, 0.2791, 1200, 178.0, 217.8},
                                                        {0.6986, 0.3042, 1800, 80.0, 112.1}});
}

TEST(Cooler, ReproducesTheVariationsOfThatExample) {
  const auto expect = [](void (*change)(Cooler&), double first, double second, double drop) {
    Cooler cooler = wet_process_cooler();
    cooler.sections.resize(2);
    cooler.offtakes.clear();
    change(cooler);
    const CoolerResult result = reference(cooler, wet_process_feed);
    EXPECT_NEAR(celsius(result.sections[0].clinker_temperature), first, 0.5);
    EXPECT_NEAR(celsius(result.sections[1].clinker_temperature), second, 0.5);
    EXPECT_NEAR(result.sections[0].pressure_drop, drop, 3e-3 * drop);
  };
  expect([](Cooler& cooler) { cooler.mixing_length = Cooler::unlimited; }, 534.7, 127.1, 1400);
  expect([](Cooler& cooler) { cooler.channel_width = 0.0; }, 504.2, 203.2, 2457);
  expect([](Cooler& cooler) { cooler.channel_width = 0.2; }, 823.2, 507.3, 520);
  expect([](Cooler& cooler) { cooler.bed.friction = BedFriction::ergun; }, 629.3, 304.6, 392);
  expect([](Cooler& cooler) { cooler.bed.heat_transfer = BedHeatTransfer::wakao; }, 577.5, 256.5, 1591);
  expect([](Cooler& cooler) { cooler.porosity = 0.45; }, 611.3, 286.8, 994);
  expect([](Cooler& cooler) { cooler.bed.diameter = 0.02; }, 693.5, 364.5, 513);
  expect([](Cooler& cooler) { cooler.granule_conductivity = 0.64; }, 652.9, 325.1, 1451);
  expect([](Cooler& cooler) { cooler.grate_loss = 1500.0; }, 534.2, 225.9, 3033);
}

TEST(Cooler, ReproducesTheDryProcessExample) {
  Cooler cooler = dry_process_cooler();
  const CoolerResult result = reference(cooler, dry_process_feed);
  expect_sections(result, {{0.28, 0.6, 7380, 1024.6, 1258.6},
                           {0.36, 0.6, 4335, 575.0, 987.1},
                           {0.40, 0.6, 2363, 286.4, 560.1},
                           {0.40, 0.6, 1278, 143.6, 272.8},
                           {0.41, 0.6, 846, 75.3, 132.2}});
  EXPECT_NEAR(celsius(result.offtakes[0].temperature), 997.0, 0.5);
  EXPECT_NEAR(0.85 * 1.293 * reference_properties().air_enthalpy(result.offtakes[0].temperature), 1195e3, 1e3);
  EXPECT_NEAR(celsius(result.vent.temperature), 251.4, 0.5);
  EXPECT_NEAR(result.efficiency, 0.776, 1e-3);
  EXPECT_NEAR(result.residence_time / 60.0, 32.5, 0.05);
  EXPECT_NEAR(result.sections[0].lift_ratio, 0.65, 0.005);

  cooler.columns = cooler.rows = 60;
  const CoolerResult finer = reference(cooler, dry_process_feed);
  for (std::size_t index = 0; index < result.sections.size(); ++index) {
    EXPECT_NEAR(finer.sections[index].clinker_temperature, result.sections[index].clinker_temperature, 0.45);
    EXPECT_NEAR(finer.sections[index].air_temperature, result.sections[index].air_temperature, 0.45);
  }
  cooler = dry_process_cooler();
  for (const auto& [length, hood] :
       {std::pair{0.0, 885.4}, {1.0, 935.9}, {10.0, 1052.6}, {Cooler::unlimited, 1089.9}}) {
    cooler.mixing_length = length;
    EXPECT_NEAR(celsius(reference(cooler, dry_process_feed).offtakes[0].temperature), hood, 0.5);
  }
}

TEST(Cooler, GivesOneAnswerHoweverASectionIsSpecified) {
  const CoolerResult given = solve(dry_process_cooler(), dry_process_feed, product_properties());
  const CoolerResult::Section& known = given.sections[1];
  const double drop = known.pressure_drop, leaving = known.clinker_temperature;
  for (const CoolerSection& section :
       {CoolerSection{3.0, {}, 0.6, drop, {}}, CoolerSection{3.0, AirAmount{0.36}, {}, drop, {}},
        CoolerSection{3.0, {}, 0.6, {}, leaving}, CoolerSection{3.0, {}, {}, drop, leaving},
        CoolerSection{3.0, AirAmount{known.air_flow, AirAmount::Basis::mass_flow}, 0.6},
        CoolerSection{3.0, AirAmount{12.5, AirAmount::Basis::normal_volume_flow}, 0.6}}) {
    Cooler cooler = dry_process_cooler();
    cooler.sections[1] = section;
    const CoolerResult result = solve(cooler, dry_process_feed, product_properties());
    EXPECT_NEAR(result.sections[1].bed_height, 0.6, 1e-6);
    EXPECT_NEAR(result.sections[1].air_flow, known.air_flow, 1e-5);
    EXPECT_NEAR(result.offtakes[0].temperature, given.offtakes[0].temperature, 1e-4);
  }
}

TEST(Cooler, CutsOfftakesFromTheHotEnd) {
  Cooler cooler = dry_process_cooler();
  cooler.offtakes = {{"first", AirAmount{0.28}}, {.name = "second", .up_to = 5.0}, {.name = "rest", .up_to = 20.0}};
  const CoolerResult result = solve(cooler, dry_process_feed, product_properties());
  for (const int index : {0, 1}) {
    EXPECT_NEAR(result.offtakes[index].mass_flow, result.sections[index].air_flow, 1e-9);
    EXPECT_NEAR(result.offtakes[index].temperature, result.sections[index].air_temperature, 1e-6);
  }
  EXPECT_NEAR(result.vent.mass_flow, 0.0, 1e-9);
  EXPECT_NEAR(result.vent.temperature, result.columns.back().air_temperature, 1e-2);
}

TEST(Cooler, IsSmoothInItsInlets) {
  const auto hood = [](int step) {
    CoolerFeed feed = dry_process_feed;
    feed.clinker_temperature += 0.05 * step;
    return solve(dry_process_cooler(), feed, product_properties()).offtakes[0].temperature;
  };
  EXPECT_GT(hood(1), hood(0));
  for (int step = 1; step < 10; ++step) EXPECT_NEAR(hood(step - 1) + hood(step + 1), 2.0 * hood(step), 1e-5);
}

TEST(Cooler, GivesOneAnswerFromAnyStart) {
  Cooler seeks_air = dry_process_cooler();
  seeks_air.sections.back() = {.length = 6.0, .bed_height = 0.6, .clinker_temperature = 360.0};
  UnitState state;  // of another feed, of another cooler, and of one with other cells
  for (const auto& [cooler, usual] : {std::pair{dry_process_cooler(), dry_process_feed},
                                      {seeks_air, dry_process_feed},
                                      {wet_process_cooler(), wet_process_feed}}) {
    for (const auto& [flow, warmer] : {std::pair{1.0, 0.0}, {1.0, 0.01}, {0.5, -300.0}, {1.02, 20.0}}) {
      const CoolerFeed feed{flow * usual.clinker_flow, usual.clinker_temperature + warmer, usual.air_temperature};
      const CoolerResult cold = solve(cooler, feed, product_properties());
      const CoolerResult warm = solve(cooler, feed, product_properties(), state);
      EXPECT_NEAR(warm.offtakes[0].temperature, cold.offtakes[0].temperature, 1e-5);
      EXPECT_NEAR(warm.vent.temperature, cold.vent.temperature, 1e-5);
      EXPECT_NEAR(warm.residence_time / cold.residence_time, 1.0, 1e-7);
    }
  }
}

TEST(Cooler, StaysWithinItsSlack) {
  for (const double slack : {5.0, 0.1, 1e-3}) {
    UnitState state;
    for (const double warmer : {0.0, 100.0, 101.0, 101.01}) {
      CoolerFeed feed = dry_process_feed;
      feed.clinker_temperature += warmer;
      const CoolerResult exact = solve(dry_process_cooler(), feed, product_properties());
      feed.slack = slack;
      const CoolerResult rough = solve(dry_process_cooler(), feed, product_properties(), state);
      EXPECT_NEAR(rough.offtakes[0].temperature, exact.offtakes[0].temperature, slack);
      EXPECT_NEAR(rough.clinker.temperature, exact.clinker.temperature, slack);
      EXPECT_LT(rough.imbalance, 1e-10);
    }
  }
}

TEST(Cooler, KeepsRandomOutletsBetweenTheInlets) {
  std::mt19937 generator(5);  // NOLINT(cert-msc51-cpp): the trials must repeat
  const auto uniform = [&](double low, double high) { return low + (high - low) * (generator() / 4294967296.0); };
  const auto spread = [&](double low, double high) { return low * std::pow(high / low, uniform(0, 1)); };
  const CoolerProperties properties = product_properties();
  for (int trial = 0; trial < 3000; ++trial) {
    Cooler cooler{
        .width = uniform(1, 6),
        .bed = {spread(0.001, 0.05), static_cast<BedFriction>(generator() % 3),
                static_cast<BedHeatTransfer>(generator() % 3)},
        .porosity = uniform(0.3, 0.5),
        .channel_width = trial % 3 == 0 ? 0.0 : uniform(0, 0.3),
        .mixing_length = std::array{0.0, spread(0.1, 10), Cooler::unlimited}[generator() % 3],
        .grate_loss = trial % 2 == 0 ? 0.0 : spread(10, 5000),
        .dust = trial % 4 == 1 ? 0.2 : 0.0,
        .columns = static_cast<int>(spread(1, 31)),
        .rows = static_cast<int>(spread(1, 31)),
        .sections = {blown(uniform(1, 8), spread(0.05, 3), spread(0.05, 1)),
                     {.length = uniform(1, 8), .bed_height = spread(0.05, 1), .pressure_drop = spread(100, 8000)}},
        .offtakes = {{"hood", AirAmount{0.04}}}};
    CoolerFeed feed{spread(5, 120), uniform(400, 1800), uniform(240, 380)};
    if (trial % 5 == 0) std::swap(feed.clinker_temperature, feed.air_temperature);
    if (trial % 50 == 1) feed.air_temperature = feed.clinker_temperature;
    SCOPED_TRACE(trial);
    CoolerResult result;
    EXPECT_EQ(refusal([&] { result = solve(cooler, feed, properties); }), "accepted");
    EXPECT_LT(result.imbalance, 1e-8);
    const auto [low, high] = std::minmax(feed.clinker_temperature, feed.air_temperature);
    for (const CoolerResult::Column& column : result.columns) {
      for (const double t : {column.clinker_temperature, column.bottom_temperature, column.air_temperature}) {
        ASSERT_TRUE(t >= low && t <= high) << t;
      }
      ASSERT_TRUE(column.air_flux > 0.0 && std::isfinite(column.air_flux));
    }
    EXPECT_TRUE(result.efficiency >= 0.0 && result.efficiency <= 1.0);
  }
}

TEST(Cooler, RefusesWhatHasNoAnswer) {
  EXPECT_THAT(refusal(dry_process_cooler(), {0.0, 1600.0, 300.0}), HasSubstr("clinker: no clinker enters"));
  const auto with = [](const CoolerSection& section) {
    Cooler cooler = dry_process_cooler();
    cooler.sections[2] = section;
    return refusal(cooler);
  };
  EXPECT_THAT(with(blown(4, 0.0, 0.6)), HasSubstr("sections.2: length, air"));
  EXPECT_THAT(with({4.0, AirAmount{0.4}}), HasSubstr("sections.2: the section is under-specified"));
  EXPECT_THAT(with({4.0, AirAmount{0.4}, 0.6, 2000.0}), HasSubstr("sections.2: the section is over-specified"));
  EXPECT_THAT(with({4.0, AirAmount{0.4}, {}, {}, 500.0}), HasSubstr("replace one of them"));
  Cooler cooler = dry_process_cooler();
  cooler.offtakes.push_back({"mill", AirAmount{1.1}});
  EXPECT_THAT(refusal(cooler), testing::AllOf(HasSubstr("offtakes.mill"), HasSubstr("(1 Nm3/kg)")));
  cooler.offtakes.back() = {.name = "mill", .up_to = 2.0};
  EXPECT_THAT(refusal(cooler), HasSubstr("behind the offtakes before it"));
}

TEST(Cooler, GivesARangeThatCanBeReached) {
  const auto expect_range = [](CoolerSection section, std::optional<double> CoolerSection::*target, double offset) {
    const auto attempt = [&](double value) {
      Cooler cooler = dry_process_cooler();
      section.*target = value + offset;
      cooler.sections = {section};
      cooler.offtakes.clear();
      return refusal(cooler);
    };
    const std::string message = attempt(10.0);
    ASSERT_THAT(message, HasSubstr("cannot be reached"));
    const auto [low, high] = range_in(message);
    for (const double inside : {low + 0.1, high - 0.1}) EXPECT_EQ(attempt(inside), "accepted") << message;
    for (const double outside : {low - 0.1, high + 0.1}) EXPECT_THAT(attempt(outside), HasSubstr("sections.0."));
  };
  expect_range({.length = 2.0, .air = AirAmount{0.3}}, &CoolerSection::pressure_drop, 0.0);
  expect_range({.length = 2.0, .bed_height = 0.6}, &CoolerSection::clinker_temperature, 273.15);
  expect_range({.length = 2.0, .pressure_drop = 5000.0}, &CoolerSection::clinker_temperature, 273.15);
}

TEST(Cooler, FitsAParameterToAMeasuredTemperature) {
  using enum CoolerFit::Parameter;
  const auto fit = [](const CoolerFit& wanted) {
    Cooler cooler = dry_process_cooler();
    (wanted.parameter == channel_width ? cooler.channel_width : cooler.mixing_length) = 0.0;
    return fitted(cooler, wanted, dry_process_feed, reference_properties());
  };
  EXPECT_NEAR(fit({mixing_length, "hood", 935.9 + 273.15}).mixing_length, 1.0, 0.01);
  EXPECT_NEAR(fit({mixing_length, "clinker", 75.3 + 273.15}).mixing_length, 3.0, 0.03);
  EXPECT_NEAR(fit({channel_width, "vent", 251.4 + 273.15}).channel_width, 0.1, 0.001);
  const auto [low, high] = range_in(refusal([&] { fit({mixing_length, "hood", 1500.0}); }));
  EXPECT_NEAR(low, 885.4, 0.5);
  EXPECT_NEAR(high, 1089.9, 0.5);
}

}  // namespace
}  // namespace kilnflow::physics
