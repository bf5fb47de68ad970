// "Printed" values are those of Zaiets (2017) and Koshelnik (2010). "Recomputed" ones come from separate programs.
#include <array>

#include "physics/units/exchangers/common_flue.hpp"
#include "physics/units/exchangers/effectiveness.hpp"
#include "physics/units/exchangers/regenerator_unit.hpp"
#include "tests/physics/units/exchanger_checks.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// Constant coefficients, and inlets at 300 and 301 K. The arguments are the reduced lengths and periods.
Cycle hausen(double flue_length, double flue_period, double air_length, double air_period, int cells = 100) {
  const Regenerator regenerator{.zones = {{.area = 1.0, .thickness = 1e-3, .brick = {1.0, Table(1000.0), Table(1e9)}}},
                                .flue_period = flue_period,
                                .air_period = air_period,
                                .flue_film = {.convection = 1.0},
                                .air_film = {.convection = 1.0},
                                .cells = cells,
                                .steps = cells};
  return cyclic_state(regenerator, plain_gas(1.0 / air_length, 300.0), plain_gas(1.0 / flue_length, 301.0));
}

double symmetric(double length, double period, int cells = 100) {
  return hausen(length, period, length, period, cells).air.mean_temperature - 300.0;
}

TEST(Regenerator, MeetsHausensSymmetricSolution) {
  constexpr std::array periods{1e-4, 1.0, 2.0, 5.0, 10.0, 20.0};
  // The reduced length, and the effectiveness for each period by a spectral method.
  constexpr std::array<std::array<double, 7>, 6> table{{
      {1, 0.33333, 0.32208, 0.29298, 0.18769, 0.09985, 0.05000},
      {2, 0.50000, 0.49116, 0.46646, 0.34711, 0.19875, 0.10000},
      {5, 0.71429, 0.71094, 0.70119, 0.63849, 0.46924, 0.24991},
      {10, 0.83333, 0.83219, 0.82891, 0.80857, 0.73755, 0.49356},
      {20, 0.90909, 0.90875, 0.90779, 0.90220, 0.88594, 0.81143},
      {40, 0.95238, 0.95229, 0.95203, 0.95056, 0.94672, 0.93451},
  }};
  for (const auto& row : table) {
    for (std::size_t column = 0; column < periods.size(); ++column) {
      EXPECT_NEAR(symmetric(row[0], periods[column]), row[column + 1], 5e-5) << row[0] << ' ' << periods[column];
    }
  }
  EXPECT_NEAR(symmetric(12.0, 1.2), 0.855943, 5e-5);
}

TEST(Regenerator, IsOfSecondOrder) {
  for (const auto& [cells, error] : {std::pair{10, 1.02e-3}, {20, 2.53e-4}, {40, 6.31e-5}, {80, 1.58e-5}}) {
    EXPECT_NEAR(std::abs(symmetric(10.0, 10.0, cells) - 0.737547), error, 0.01 * error + 5e-7);
  }
}

TEST(Regenerator, MeetsTheUnbalancedSolutions) {
  constexpr std::array<std::array<double, 7>, 3> table{{{10, 5, 10, 5, 0.808568, 0.968581, 0.617366},
                                                        {20, 6, 15, 3, 0.984385, 0.997357, 0.965423},
                                                        {8, 4, 12, 9, 0.603680, 0.936094, 0.295558}}};
  for (const auto& row : table) {
    const Cycle cycle = hausen(row[0], row[1], row[2], row[3], 200);
    EXPECT_NEAR(cycle.air.mean_temperature - 300.0, row[4], 5e-5);
    EXPECT_NEAR(cycle.air.first_temperature() - 300.0, row[5], 5e-5);
    EXPECT_NEAR(cycle.air.last_temperature() - 300.0, row[6], 5e-5);
    EXPECT_NEAR(cycle.flue.reduced_length, row[0], 1e-6);
    EXPECT_NEAR(cycle.air.reduced_period, row[3], 1e-6);
  }
}

TEST(Checker, ConductsAsThePeriodicSolutionHasIt) {
  EXPECT_NEAR(conduction_factor(BrickShape::plate, 0.1, 0.1), 0.11285, 1e-5);
  EXPECT_NEAR(conduction_factor(BrickShape::plate, 0.5, 0.5), 0.24562, 1e-5);
  EXPECT_NEAR(conduction_factor(BrickShape::plate, 2.0, 1.0), 0.30000, 1e-5);
  EXPECT_NEAR(conduction_factor(BrickShape::plate, 5.0, 5.0), 0.32444, 1e-5);
  // Hausen's forms for long periods.
  EXPECT_NEAR(conduction_factor(BrickShape::cylinder, 2.0, 2.0), 1.0 / 4.0 - 1.0 / 96.0, 1e-5);
  EXPECT_NEAR(conduction_factor(BrickShape::sphere, 2.0, 2.0), 1.0 / 5.0 - 1.0 / 175.0, 1e-5);
}

// Zaiets, table 3.8.
constexpr std::array times{1.0, 1000.0, 2000.0, 3000.0, 4000.0, 5000.0, 6000.0, 6600.0};
constexpr std::array printed_flue{89.0, 119.0, 162.0, 209.0, 260.0, 313.0, 367.0, 399.0};

TEST(CommonFlue, SwingsAsPrinted) {
  std::vector<Table::Point> history;
  history.reserve(times.size());
  for (std::size_t index = 0; index < times.size(); ++index)
    history.emplace_back(times[index], kelvin(printed_flue[index]));
  // The source averages temperatures, which is exact for a constant heat capacity.
  const FlueSwing plain = block_flue({plain_gas(1.0, 300.0).gas.thermo, 1.0, Table(history)}, 6588.0, 3600.0);
  EXPECT_NEAR(celsius(plain.least), 164.3, 0.3);
  EXPECT_NEAR(celsius(plain.greatest), 303.4, 0.3);
  EXPECT_NEAR(celsius(plain.time_mean), 229.6, 0.3);
  EXPECT_NEAR(celsius(plain.flow_mean), 230.1, 0.3);
  const FlueSwing real = block_flue({Thermo::of(dome_gas().composition), 1.0, Table(history)}, 6588.0, 3600.0);
  EXPECT_NEAR(celsius(real.least), 165.0, 2.0);
  EXPECT_NEAR(celsius(real.greatest), 305.0, 2.0);
  EXPECT_NEAR(celsius(real.mixed_temperature), 231.5, 0.3);
  for (const FlueSwing::Instant& instant : real.history) {
    if (instant.time == 2988.0) continue;
    EXPECT_EQ(instant.mass_flow, instant.time < 2988.0 ? 2.0 : 1.0);
  }
}

TEST(StoveBlock, ReproducesTheFittedStove) {
  constexpr std::array recomputed{86.7, 121.5, 162.9, 209.4, 259.6, 312.6, 367.2, 400.5};
  const ProcessStream one_stove = dome_gas().with_flow(dome_gas().mass_flow * 3600.0 / 6600.0);
  const Cycle cycle = cyclic_state(fitted_stove(), GasFlow::of(cold_blast()), GasFlow::of(one_stove));
  for (std::size_t index = 0; index < times.size(); ++index) {
    EXPECT_NEAR(celsius(cycle.flue.outlet(times[index])), recomputed[index], 5.0);
    EXPECT_NEAR(celsius(cycle.flue.outlet(times[index])), printed_flue[index], 8.0);
  }
  EXPECT_NEAR(cycle.flue.heat / cycle.air.heat, 1.0, 1e-8);

  const UnitResult result = evaluated(StoveBlock(fitted_stove(), 3), {cold_blast(), dome_gas()});
  expect_sound({cold_blast(), dome_gas()}, result);
  EXPECT_NEAR(celsius(result.outlets[0].temperature), 1176.1, 5.0);
  EXPECT_NEAR(celsius(figure(result, "blast_start")), 1300.3, 5.0);
  EXPECT_NEAR(celsius(figure(result, "blast_time_mean")), 1176.1, 5.0);
  EXPECT_NEAR(celsius(figure(result, "blast_end")), 1035.1, 5.0);
  EXPECT_NEAR(figure(result, "heat_per_cycle") / 386.2e9, 1.0, 0.005);
  EXPECT_NEAR(figure(result, "flue_per_stove") * 3600.0, 140184.0, 1e-6);
  EXPECT_EQ(figure(result, "changeover"), 600.0);
  EXPECT_TRUE(result.warnings.empty());
}

double blast_of(const Regenerator& stove) {
  return evaluated(StoveBlock(stove, 3), {cold_blast(), dome_gas()}).outlets[0].temperature;
}

TEST(StoveBlock, ChangesNeitherWithTheCellsNorWithZonesOfOneBrick) {
  Regenerator stove = fitted_stove();
  stove.zones = {{.area = 6500.0, .thickness = 0.0203}, {.area = 19500.0, .thickness = 0.0203}};
  EXPECT_NEAR(blast_of(stove), blast_of(fitted_stove()), 1e-6);
  stove.cells = stove.steps = 120;
  EXPECT_NEAR(blast_of(stove), blast_of(fitted_stove()), 0.05);
}

// With short periods a regenerator is a counter-flow exchanger, whose zones add their conductances.
TEST(Regenerator, AddsUpItsZones) {
  const Regenerator regenerator{.zones = {{.area = 100.0, .thickness = 1e-4, .brick = {2e6, Table(1000.0), Table(1e5)}},
                                          {.area = 300.0, .thickness = 3e-4, .brick = {1e6, Table(500.0), Table(1e5)}}},
                                .flue_period = 1.0,
                                .air_period = 1.0,
                                .flue_film = {.convection = 30.0},
                                .air_film = {.convection = 15.0}};
  const GasFlow air = plain_gas(1000.0, 300.0), flue = plain_gas(1300.0, 900.0);
  EXPECT_NEAR(cyclic_state(regenerator, air, flue).air.mixed_temperature,
              exchange_by_conductance(400.0 * 10.0, Arrangement::counter_flow, air, flue).air_temperature, 0.01);
}

TEST(Checker, TakesItsFilmFromTheChannels) {
  const CheckerZone zone{.channel_diameter = 0.04, .free_section = 2.0};
  EXPECT_NEAR(FilmLaw{}.coefficient(zone, plain_gas(100.0, 300.0), 300.0), 3.66 * 0.03 / 0.04, 1e-12);
  EXPECT_NEAR(FilmLaw{}.coefficient(zone, plain_gas(1e5, 300.0), 300.0),
              0.021 * 1e4 * std::pow(2.0 / 3.0, 0.43) * 0.03 / 0.04, 1e-9);
}

TEST(StoveBlock, GivesTheSameFromAnyStart) {
  const StoveBlock block(fitted_stove(), 3);
  UnitState state;
  static_cast<void>(block.evaluate({{cold_blast().with_flow(0.0), dome_gas().with_temperature(900.0)}}, state));
  EXPECT_NEAR(block.evaluate({{cold_blast(), dome_gas()}}, state).outlets[0].temperature, blast_of(fitted_stove()),
              1e-6);
}

// Koshelnik, table 1. The film coefficients and the useful share were fitted to the first section.
TEST(Regenerator, ReproducesThePrintedSections) {
  const Regenerator chamber{.zones = {{.area = 14.0 * 18.9, .thickness = 0.46 / 18.9}},
                            .flue_period = 1800.0,
                            .air_period = 1800.0,
                            .flue_film = {.convection = 10.5, .reference_flow = 0.625, .radiation = 12.0},
                            .air_film = {.convection = 10.5, .reference_flow = 0.625},
                            .useful_share = 0.974};
  const Composition flue = flue_gas(7.4, 14.8, 4.5);
  const std::vector inlets{by_volume(humid_air(0.0), 0.625, 50.0), by_volume(flue, 0.688, 1250.0),
                           by_volume(humid_air(0.0), 0.560, 50.0), by_volume(flue, 0.616, 1225.0)};
  const RegeneratorUnit unit({{"first", chamber}, {"third", chamber}});
  const UnitResult result = evaluated(unit, inlets);
  const auto degrees = [&](const char* name) { return celsius(figure(result, name)); };
  for (const auto& [name, printed] : {std::pair{"first_flue_time_mean", 551.0},
                                      {"first_air_time_mean", 920.0},
                                      {"third_flue_time_mean", 525.0},
                                      {"third_air_time_mean", 917.0}}) {
    EXPECT_NEAR(degrees(name), printed, 8.0) << name;
  }
  for (const auto& [name, recomputed] : {std::pair{"first_flue_time_mean", 550.9},
                                         {"first_air_time_mean", 920.1},
                                         {"first_flue_end", 597.1},
                                         {"first_air_end", 879.5},
                                         {"third_flue_time_mean", 526.6},
                                         {"third_air_time_mean", 915.4},
                                         {"third_flue_end", 568.3},
                                         {"third_air_end", 878.9}}) {
    EXPECT_NEAR(degrees(name), recomputed, 5.0) << name;
  }
  EXPECT_NEAR(degrees("common_flue_greatest"), (0.688 * 597.1 + 0.616 * 568.3) / 1.304, 5.0);
  EXPECT_NEAR(imbalance(inlets, result) / figure(result, "first_duty"), 0.0, 1e-8);
  EXPECT_EQ(unit.ports().outlets[1].name, "third-air");
  EXPECT_EQ(unit.ports().outlets[2].carries, (std::vector<std::size_t>{1, 3}));
}

Regenerator random_chamber(Dice& dice) {
  Regenerator chamber{.air_period = dice.spread(10.0, 1e4), .cells = dice.whole(3, 40), .steps = dice.whole(2, 40)};
  chamber.flue_period = chamber.air_period;
  for (int zone = dice.whole(1, 3); zone > 0; --zone) {
    const Table heat_capacity(
        {{300.0, dice.between(600.0, 1000.0)}, {850.0, dice.between(900.0, 1600.0)}, {1500.0, 1200.0}});
    const Brick brick{dice.between(1500.0, 3500.0), heat_capacity,
                      Table({{300.0, dice.spread(0.5, 8.0)}, {1500.0, 2.0}})};
    chamber.zones.push_back({dice.spread(10.0, 1000.0), dice.spread(1e-3, 0.05),
                             static_cast<BrickShape>(dice.whole(1, 3)), brick, dice.between(0.01, 0.15),
                             dice.spread(0.1, 3.0)});
  }
  if (dice.chance(0.6))
    chamber.flue_film = {.convection = dice.spread(5.0, 100.0), .radiation = dice.between(0.0, 20.0)};
  if (dice.chance(0.6)) chamber.air_film = {.convection = dice.spread(5.0, 100.0), .reference_flow = 1.0};
  chamber.useful_share = std::min(dice.between(0.7, 1.2), 1.0);
  return chamber;
}

TEST(Regenerator, BallsFollowWakaoAndErgun) {
  const BallBed balls{.diameter = 0.02, .cross_section = 0.5, .porosity = 0.4};
  const GasFlow gas = plain_gas(500.0, 300.0);  // Re = 1000 and Pr = 2/3
  EXPECT_NEAR(balls.coefficient(gas, 300.0), (2.0 + 1.1 * std::cbrt(2.0 / 3.0) * std::pow(1e3, 0.6)) * 1.5, 1e-9);

  constexpr double depth = 0.6;
  const Regenerator bed{.zones = {{.area = depth * 0.5 * 180.0,
                                   .thickness = 0.02 / 6.0,
                                   .shape = BrickShape::sphere,
                                   .channel_diameter = 0.009,
                                   .balls = balls}},
                        .flue_period = 60.0,
                        .air_period = 60.0};
  const ProcessStream air{{0.5, 300.0, dry_air()}};
  const double density = Thermo::of(dry_air()).density(300.0, normal_pressure);
  const double reynolds = 0.02 / transport(dry_air(), 300.0).viscosity;
  const double drop = (150.0 * 0.6 / reynolds + 1.75) * 0.6 / 0.064 * depth / (density * 0.02);
  const UnitResult result = evaluated(RegeneratorUnit({{"", bed}}), {air, air});
  EXPECT_NEAR((normal_pressure - result.outlets.front().pressure) / drop, 1.0, drop / normal_pressure);
}

TEST(Regenerator, RandomOnesAreSound) {
  Dice dice(7);
  for (int trial = 0; trial < 600; ++trial) {
    SCOPED_TRACE(trial);
    Regenerator chamber = random_chamber(dice);
    const std::vector<ProcessStream> inlets = dice.streams(trial, 1.0);
    EXPECT_NO_THROW(expect_sound(inlets, evaluated(RegeneratorUnit({{"", chamber}}), inlets)));
    chamber.flue_period *= dice.between(0.3, 3.0);
    EXPECT_NO_THROW(expect_sound(inlets, evaluated(StoveBlock(chamber, 4), inlets)));
  }
}

}  // namespace
}  // namespace kilnflow::physics::exchangers
